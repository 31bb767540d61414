/** Cells as typed values. A failure is an `InputError` with the cause alone. */
import { InputError } from '../problem/errors.js';
import { abridged } from '../problem/input.js';
import type { CellType, Scalar } from './contract.js';
import type { Cell } from './grid.js';
import type { Habits } from './habits.js';
import { LIMITS, overLimit } from './limits.js';
import { parseNumber } from './numbers.js';
import { parseClock, wholeMinutes } from './times.js';

const FLAGS = new Map([
  ...['true', 'yes', 'y', 'on', '1', 'x', 'wahr', 'ja', 'vrai', 'oui'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', 'off', '0', 'falsch', 'nein', 'faux', 'non'].map((word) => [word, false] as const),
]);
export const SPREADSHEET_ERROR = /^(#(REF!|N\/A|NAME\?|VALUE!|DIV\/0!|NUM!|NULL!|SPILL!)|#{3,}|Err:\d+)$/;
export const TOTAL = /^((sub-?|grand )?totals?|sum|(zwischen)?summe|gesamt):?$/i;
/** Stands in for a formula whose result was not saved. */
export const UNCALCULATED = '#UNCALCULATED!';

const CURRENCY = /^[$€£]\s?|\s?[$€£]$/;
const QUOTED = /"(?:[^"\\]|\\.)*"/.source;
const NAME_ITEM = new RegExp(`(?:${QUOTED}|[^,;|\\r\\n])+`, 'g');
const PAIR_ITEM = new RegExp(`(?:${QUOTED}|(?<=\\d),(?=\\d+\\s*(?:[,;|\\r\\n]|$))|[^,;|\\r\\n])+`, 'g');
const PAIR = new RegExp(`^(${QUOTED}|[^:=]+)\\s*[:=](.*)$`);

export function partsOf(type: CellType): [scalar: Scalar, shape: string] {
  const space = type.indexOf(' ');
  return (space < 0 ? [type, ''] : [type.slice(0, space), type.slice(space + 1)]) as [Scalar, string];
}

/** Takes a cell that is not empty. */
export function readCell(cell: Cell, type: CellType, habits: Habits): unknown {
  if (typeof cell === 'string' && cell.length > LIMITS.cellLength) {
    throw new InputError(overLimit('characters in a cell', LIMITS.cellLength));
  }
  refuseUncalculated(cell);
  const [scalar, shape] = partsOf(type);
  if (shape === '') return readScalar(cell, scalar, habits);
  const isNone = /^none$/i.test(String(cell));
  if (shape === 'by name') return isNone ? {} : readPairs(String(cell), scalar, habits);
  const items = isNone ? [] : itemsOf(cell, scalar, habits).map((item) => readScalar(item, scalar, habits));
  return shape === 'or list' && items.length === 1 ? items[0] : items;
}

/** Each number or time in a cell, without currency or percent signs. A list that reads in two ways shows none. */
export function figuresIn(cell: Cell, type: CellType): Cell[] {
  const [scalar, shape] = partsOf(type);
  if (scalar !== 'number' && scalar !== 'clock' && scalar !== 'duration') return [];
  if (typeof cell === 'number') return [cell];
  if (cell.length > LIMITS.cellLength) return [];
  const values = () => matches(cell, PAIR_ITEM).map((item) => PAIR.exec(item)?.[2] ?? '');
  const items = shape === '' ? [cell] : shape === 'by name' ? values() : (splitFigures(cell) ?? []);
  return items.map((item) =>
    withPlainDigits(item.trim())
      .replace(CURRENCY, '')
      .replace(/%$/, '')
      .trimEnd()
      .replace(/^\u2212/, '-'),
  );
}

/** A name that a cell could not hold as it is stands in double quotes, as in JSON. */
export function readName(cell: Cell): string {
  const text = String(cell);
  if (SPREADSHEET_ERROR.test(text)) throw new InputError(`the cell holds the spreadsheet error ${abridged(text)}`);
  try {
    return text.startsWith('"') ? JSON.parse(text) : text.normalize();
  } catch {
    return text;
  }
}

function refuseUncalculated(cell: Cell): void {
  if (cell !== UNCALCULATED) return;
  throw new InputError('a formula without a result; open the workbook, recalculate all of it and save it again');
}

/** 12, and also 12.0 or 1.2E+01 as programs write it; but not 012 or 1E1, which are names of their own. */
export function numberInId(cell: Cell): number | undefined {
  const text = withPlainDigits(String(cell));
  const isNumber = /^(0|-?[1-9]\d{0,14})([.,]0{1,2})?$|^-?\d([.,]\d{1,14})?[Ee]\+\d\d$/.test(text);
  const value = isNumber ? Number(text.replace(',', '.')) : undefined;
  return Number.isSafeInteger(value) ? value : undefined;
}

/** East Asian keyboards type digits and marks in a wide form. */
function withPlainDigits(text: string): string {
  return text.replace(/[\uff0b-\uff1a]/g, (wide) => wide.normalize('NFKC'));
}

function readScalar(written: Cell, type: Scalar, habits: Habits): unknown {
  if (type === 'name' || type === 'id') return (type === 'id' ? numberInId(written) : undefined) ?? readName(written);
  const cell = typeof written === 'string' ? withPlainDigits(written) : written;
  const value =
    type === 'flag'
      ? FLAGS.get(String(numberInId(cell) ?? cell).toLowerCase())
      : type === 'number'
        ? readNumber(cell, habits)
        : readTime(cell, type, habits);
  if (value !== undefined) return value;
  const expected = { flag: 'yes or no', number: 'a number', clock: 'a time, as in 6:40', duration: 'a length of time' };
  throw new InputError(`expected ${expected[type]}, found ${abridged(readName(cell))}`);
}

function readNumber(cell: Cell, habits: Habits): number | undefined {
  if (typeof cell === 'number') return cell;
  // Money seldom has three decimals, so the delimiter alone must not make $3,000 three.
  if (CURRENCY.test(cell)) return parseNumber(cell.replace(CURRENCY, ''), { shown: () => habits.shown() });
  if (!cell.endsWith('%')) return parseNumber(cell, habits);
  const percent = parseNumber(cell.slice(0, -1).trimEnd(), habits);
  return percent === undefined ? undefined : Number((percent / 100).toPrecision(15));
}

function readTime(cell: Cell, type: 'clock' | 'duration', habits: Habits): number | undefined {
  const { unit } = habits;
  const minutes = parseClock(cell);
  if (unit === 'clock') return minutes;
  if (minutes === undefined) {
    const value = parseNumber(cell, habits);
    return value === undefined || unit !== 'whole minutes' ? value : wholeMinutes(value, cell, habits.ofTimes(type));
  }
  if (unit === undefined) {
    throw new InputError(`${abridged(cell)} needs the setting timeUnit, to say if plain numbers are hours or minutes`);
  }
  if (unit === 'whole minutes' && !Number.isInteger(minutes)) {
    throw new InputError(`expected whole minutes, found ${abridged(cell)}`);
  }
  return unit === 'hours' ? minutes / 60 : minutes;
}

function itemsOf(cell: Cell, type: Scalar, habits: Habits): Cell[] {
  if (typeof cell === 'number') return [cell];
  if (type === 'name' || type === 'id') return matches(cell, NAME_ITEM);
  const items = splitFigures(cell);
  if (items) return items;
  if ((habits.shown() ?? habits.usual) === ',' && habits.unit !== 'whole minutes') return looseItems(cell);
  throw new InputError(`${abridged(cell)} could be one number or two; put a space after a comma that parts them`);
}

/** Gives nothing for `1,5`, which is one number or two. */
function splitFigures(text: string): string[] | undefined {
  const items = looseItems(text);
  if (items.length > 1) return items;
  const parts = items.flatMap((item) => item.split(','));
  return parts.length !== 2 || text.includes(':') ? parts : undefined;
}

/** A comma between digits may be a decimal one, and a space before AM parts nothing. */
function looseItems(text: string): string[] {
  return text.split(/[;|]|,(?!\d)|\s(?![ap]\.?m\b)/i).filter((item) => item !== '');
}

function readPairs(text: string, type: Scalar, habits: Habits): Record<string, unknown> {
  const pairs = new Map<string, unknown>();
  for (const item of matches(text, PAIR_ITEM)) {
    const [, key, value] = PAIR.exec(item) ?? [];
    if (key === undefined) throw new InputError(`expected a name, a colon and a value, found ${abridged(item)}`);
    const name = readName(key.trim());
    if (name === '__proto__') throw new InputError('the name __proto__ is reserved');
    if (pairs.has(name)) throw new InputError(`${abridged(name)} is given twice`);
    pairs.set(name, readScalar(value.trim(), type, habits));
  }
  return Object.fromEntries(pairs);
}

function matches(text: string, pattern: RegExp): string[] {
  return (text.match(pattern) ?? []).map((item) => item.trim()).filter((item) => item !== '');
}
