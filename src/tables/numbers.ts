/** Numbers as they are written in different countries. */
import { InputError } from '../problem/errors.js';
import { abridged } from '../problem/input.js';
import type { Cell } from './grid.js';

export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** 1.500 or 1,500: one and a half in some countries, and fifteen hundred in others. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/;
const LONGEST = 400;

/** The mark that this cell shows the file to use, if it can be read in only one way. */
export function decimalMarkOf(cell: Cell): DecimalMark | undefined {
  if (typeof cell === 'number' || cell.length > LONGEST || TWO_WAYS.test(cell)) return undefined;
  if (PLAIN.test(cell)) return /[.,]/.exec(cell)?.[0] as DecimalMark | undefined;
  const [, , grouping, mark] = GROUPED.exec(cell) ?? [];
  return (mark ?? { ',': '.', '.': ',' }[grouping]) as DecimalMark | undefined;
}

export interface NumberHabits {
  /** The only mark that the sheet's other numbers use, if any. */
  shown(): DecimalMark | undefined;
  /** A program wrote the file, so digits are not in groups. */
  readonly ungrouped?: boolean;
  /** The mark that goes with the file's delimiter, if that can be trusted. */
  readonly usual?: DecimalMark;
}

/** Gives nothing if the text is no number. */
export function parseNumber(cell: Cell, habits: NumberHabits): number | undefined {
  if (typeof cell === 'number') return cell;
  if (cell.length > LONGEST) return undefined;
  const text = cell.replace(/^\u2212/, '-');
  if (TWO_WAYS.test(text) && !habits.ungrouped) {
    const mark = text.at(-4);
    const [whole, decimal] = [text.replace(/[.,]/, ''), text.replace(',', '.')].map(Number);
    const shown = habits.shown();
    if (mark === (shown ?? habits.usual)) return decimal;
    if (shown) return whole;
    throw new InputError(`${abridged(cell)} could be ${whole} or ${decimal}; write ${whole} or ${text}0`);
  }
  if (PLAIN.test(text)) return Number(text.replace(',', '.'));
  const grouped = GROUPED.exec(text);
  return grouped ? Number(`${grouped[1].replace(/[^\d-]/g, '')}.${grouped[4] ?? 0}`) : undefined;
}
