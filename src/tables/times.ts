/** Times as people and spreadsheets write them. */
import { InputError } from '../problem/errors.js';
import { abridged } from '../problem/input.js';
import type { Cell } from './grid.js';

const DAY = 1440;
const CLOCK = /^(-?)(\d{1,5})(?:[:h]([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?)?\s?(?:([ap])\.?\s?m\.?)?$/i;
/** The dates that spreadsheets put before a time that has none. Later ones are day 0 in some, and day 1 in others. */
const DAY_ZERO = /^(1899-12-30|30[./]12[./]1899|12\/30\/1899|1900-01-00|0?0[./]0?1[./]1900|0?1\/0?0\/1900)[ T]/;
const DATED = /^\d{1,4}[-./]\d{1,2}[-./]\d{1,4}([ T]|$)/;
/** Spreadsheets count time in days. No timetable runs past this many. */
const MOST_DAYS = 3;

/** The minutes of `6:40`, `06:40:00`, `6:40 AM`, `7 pm` or `25:10`. Gives nothing for any other text. */
export function parseClock(cell: Cell): number | undefined {
  if (typeof cell === 'number') return undefined;
  const text = cell.replace(DAY_ZERO, '');
  const [, sign, hours, minutes, seconds = '0', half] = CLOCK.exec(text) ?? [];
  if (minutes === undefined && half === undefined) {
    if (!DATED.test(text) || /^[\d.]+$/.test(text)) return undefined;
    throw new InputError(`${abridged(cell)} has a date; give the time alone, and after midnight go on as in 25:10`);
  }
  if (half && (sign || Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const total = hour * 60 + Number(minutes ?? 0) + Number(seconds.replace(',', '.')) / 60;
  return sign ? 0 - total : total;
}

/** Such as 0.277778: a whole minute as a part of a day, with too many decimals to be meant as anything else. */
export function isSurelyDays(value: number): boolean {
  return isWholeMinuteInDays(value) && Math.abs(value * 1000 - Math.round(value * 1000)) > 1e-6;
}

function isWholeMinuteInDays(value: number): boolean {
  return value >= 0 && value < MOST_DAYS && Math.abs(value * DAY - Math.round(value * DAY)) < 0.01;
}

export interface TimeHabits {
  /** Whether any time in the sheet is surely in days. */
  hasDays(): boolean;
  /** Whether the column holds times of day, and some are written with a colon. */
  hasClocks(): boolean;
}

/** A time that was written as a plain number, where the model counts whole minutes. */
export function wholeMinutes(exact: number, cell: Cell, habits: TimeHabits): number {
  // A formula's result may be a hair off.
  const value = Math.abs(exact - Math.round(exact)) < 1e-9 ? Math.round(exact) : exact;
  const ambiguous = (other: string): never => {
    throw new InputError(`${abridged(cell)} could be minutes or ${other}; write it as in 6:40`);
  };
  if (!Number.isInteger(value)) {
    if (isSurelyDays(value) || (isWholeMinuteInDays(value) && habits.hasDays())) return Math.round(value * DAY);
    throw new InputError(`${abridged(cell)} is not whole minutes, and could be hours or days; write it as in 6:40`);
  }
  if (/^0\d{3}$/.test(String(cell)) && value > 59) ambiguous('a time without its colon');
  if (value > 0 && value < MOST_DAYS && habits.hasDays()) return value * DAY;
  if (value > 0 && value <= 24 && habits.hasClocks()) ambiguous('an hour');
  return value;
}
