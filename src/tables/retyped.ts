/** A spreadsheet that opens a CSV file turns whatever looks like a number, a date or a time into one. */
import { lookOf } from './spellings.js';

const MONTH =
  /(?<![a-z])(jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])(uary?|ruary?|ch|il|[eyiz]|ust|t|(t?em|o)ber)?(?![a-z])/gi;
/** Digits with the marks of numbers, money, dates and times. */
const FIGURES = /^(?=.*\d)[\d\s.,:/'’%$€£¥()+-]+$/;
/** A spreadsheet shows a longer number with an exponent, and saves what it shows. */
const KEPT_NUMBER = /^(0|-?[1-9]\d{0,10})$/;
const TRUTH = /^(true|false|wahr|falsch|vrai|faux)$/i;
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?$/i;
const DATE = /^(\d{1,4})([-./])(\d{1,2})\2(\d{1,4})$/;
const TIME = /^(\d{1,4}):(\d\d)(?::00)?(?: ?([ap])m)?$/i;

/** All that a spreadsheet keeps, and those that it shows with an exponent, in the formats General and 0.00E+00. */
export const DIGITS_KEPT = [15, 6, 5, 3];

/** Whether a spreadsheet might save this name as something else. */
export function isRetyped(name: string): boolean {
  if (name.length > 100 || KEPT_NUMBER.test(name)) return false;
  const bare = name
    .normalize('NFKC')
    .replace(MONTH, '/')
    .replace(/(?<=\d)(e(?=[+-]?\d)|t(?=\d\d:)|\s[ap]$|\s?[ap]m$)/i, '');
  return FIGURES.test(bare) || TRUTH.test(name);
}

/** What a name has in common with the cell that a spreadsheet makes of it, if that keeps so many digits of a number. */
export function remainsOf(name: string, digits: number): string[] {
  // Our own guard against formulas stays in the cell when the file is saved as a workbook.
  const text = lookOf(name).replace(/^'(?=[=+@-])/, '');
  if (NUMBER.test(text)) {
    // Excel cuts off the digits past the fifteenth, and LibreOffice rounds them.
    const cut = text.replace(/(?<=^0*[1-9]\d{14})\d+$/, (rest) => '0'.repeat(rest.length));
    return [...new Set([text, cut].map((form) => `=${Number(form.replace(',', '.')).toPrecision(digits)}`))];
  }
  const date = DATE.exec(text);
  // Countries differ in the order of the parts, and in the digits of the year.
  if (date) return [`/${[date[1], date[3], date[4]].map((part) => Number(part) % 100).sort()}`];
  const [, hours, minutes, half] = TIME.exec(text) ?? [];
  if (hours) return [`:${half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)}:${minutes}`];
  return [`"${TRUTH.test(text) ? text.toLowerCase() : text}`];
}

/** Whether the cell could be a number that was cut to so many digits. */
export function mayBeCutTo(cell: string, digits: number): boolean {
  if (digits === DIGITS_KEPT[0]) return true;
  const value = NUMBER.test(cell) ? Math.abs(Number(cell.replace(',', '.'))) : 0;
  return value >= 1e11 && Number(value.toPrecision(digits)) === value;
}
