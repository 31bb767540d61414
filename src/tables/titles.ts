/** Rows above a table are passed over as titles, and one of them may have been meant as a setting. */
import { abridged } from '../problem/input.js';
import type { Warn } from './findings.js';
import type { GridRow } from './grid.js';

const VALUE = /(-?\d{1,5}(?:[.,:h]\d{1,3})?(?::00)?\s?(?:%|h|hrs?|hours?|mins?|minutes?|days?)?|yes|no|true|false)\.?/;
const STATEMENT = new RegExp(`^(\\p{L}.{0,100}?)(\\s*[:=]\\s*|\\s+)${VALUE.source}$`, 'iu');
const YEAR = /^(19|20)\d\d$/;
/** What a title says about its own file. */
const ABOUT_THE_FILE =
  /\b(date|time|version|rev\w*|draft|year|month|week|page|line|route|depot|ward|printed|saved|updated|exported|created)$/i;

/** `settings` are the names of the model's. Above their own table any label with a value is in doubt, elsewhere only one like theirs. */
export function doubtTitles(
  place: string,
  titles: readonly GridRow[],
  settings: readonly string[],
  isOwnTable: boolean,
  warn: Warn,
): void {
  const words = settings.filter((name) => name !== 'name').flatMap(wordsOf);
  for (const { number, cells } of titles) {
    const texts = cells.filter((cell) => cell !== '').map(String);
    const [label, value] = texts;
    const text = texts.length === 1 ? label : `${label.replace(/\s*[:=]$/, '')}: ${value}`;
    const [, name, parting, figure] = STATEMENT.exec(text.slice(0, 200)) ?? [];
    if (name === undefined || YEAR.test(figure) || (ABOUT_THE_FILE.test(name) && wordsOf(name).length === 1)) continue;
    const isLikeOne = wordsOf(name).some((word) => words.some((known) => word.startsWith(known)));
    const isLabelled = parting.trim() !== '';
    if (isOwnTable ? !isLikeOne && !isLabelled : !isLikeOne || !isLabelled) continue;
    warn(
      `${place}, row ${number}: ${abridged(text)} is taken for a title, and not read; ` +
        'give a setting by its name, in a row of the table settings, and start a remark with #',
    );
  }
}

function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}?\p{Ll}{2,}|\p{Lu}{3,}/gu) ?? [])
    .map((word) => word.toLowerCase())
    .filter(({ length }) => length > 2);
}
