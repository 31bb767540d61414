/** A workbook keeps the value of merged cells in the first of them, and shows it across them all. */
import { abridged } from '../problem/input.js';
import type { Warn } from './findings.js';
import { type Cell, columnLetters, type Grid, type GridRow, type Merge } from './grid.js';

/**
 * The rows of a table's body as they show. `kinds` has the columns that are read: a value spreads sideways only to its
 * own kind. A row with no value of its own in them is the lower part of a tall row, and stays empty.
 */
export function withMergesFilled(
  { place, merges = [] }: Grid,
  body: readonly GridRow[],
  kinds: ReadonlyMap<number, string>,
  warn: Warn,
): readonly GridRow[] {
  if (merges.length === 0) return body;
  const columns = [...kinds.keys()];
  const saved = new Map(body.map(({ number, cells }) => [number, cells]));
  const used = body.filter(({ cells }) => cells.some((cell, column) => cell !== '' && kinds.has(column)));
  const filled = new Map(used.map(({ number, cells }) => [number, [...cells]]));
  const last = columns.reduce((most, column) => Math.max(most, column), 0);
  let hasWarned = false;
  const doubt = (merge: Merge, cause: string): void => {
    if (!hasWarned) warn(`${place}: the cells ${nameOf(merge)} are merged, ${cause}`);
    hasWarned = true;
  };
  for (const merge of merges) {
    const { top, bottom, left, right } = merge;
    const value = saved.get(top)?.[left] ?? '';
    if (value === '') continue;
    for (let number = top; number <= bottom; number++) {
      const cells = filled.get(number);
      for (let column = left; cells && column <= Math.min(right, last); column++) {
        if (!kinds.has(column)) continue;
        const own = cells[column] ?? '';
        if (kinds.get(column) !== kinds.get(left)) {
          if (!String(value).startsWith('#'))
            doubt(merge, `but their value does not count for column ${columnLetters(column)}`);
          continue;
        }
        if (own !== '' && own !== value)
          doubt(merge, `and ${abridged(value)} is read, not the ${abridged(own)} under it`);
        put(cells, column, value);
      }
    }
  }
  return body.map(({ number, cells }) => ({ number, cells: filled.get(number) ?? cells }));
}

function put(cells: Cell[], column: number, value: Cell): void {
  while (cells.length < column) cells.push('');
  cells[column] = value;
}

function nameOf({ top, bottom, left, right }: Merge): string {
  return `${columnLetters(left)}${top}:${columnLetters(right)}${bottom}`;
}
