import { InputError } from '../problem/errors.js';

/** Text is trimmed. Only a workbook has numbers. */
export type Cell = string | number;

/** A sheet or a CSV file, as it was saved. */
export interface Grid {
  /** For messages: `day/legs.csv`, or `day.xlsx, sheet legs`. */
  readonly place: string;
  readonly rows: readonly GridRow[];
  /** What parts the cells of a CSV file. */
  readonly delimiter?: string;
  readonly merges?: readonly Merge[];
}

/** Cells of a workbook that show as one, by row numbers and by columns, ends included. */
export interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/** Has at least one cell that is not empty. */
export interface GridRow {
  /** From 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** A time of day stays apart from other numbers, so that a workbook can hold it as a time. */
export type OutputCell = Cell | { readonly minutes: number };

/** An error that already names its file. */
export class PlacedError extends InputError {}

export function refuseAt(place: string, cause: string): never {
  throw new PlacedError(`${place}: ${cause}`);
}

/** `legs.csv, row 14, column C (end)`. */
export function placeOfCell(place: string, row: number, column: number, heading?: string): string {
  return `${place}, row ${row}, ${nameOfColumn(column, heading)}`;
}

export function nameOfColumn(column: number, heading?: string): string {
  return `column ${columnLetters(column)}${heading === undefined ? '' : ` (${heading})`}`;
}

/** 0 is A, and 26 is AA. */
export function columnLetters(column: number): string {
  return (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** `Start Pos`, `start_pos` and `startPos` are one heading. */
export function folded(heading: Cell): string {
  return String(heading)
    .slice(0, 200)
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}
