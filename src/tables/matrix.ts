/** A sheet with names across the top and down the side, or with a row for each pair. */
import { abridged } from '../problem/input.js';
import { numberInId, readName } from './cells.js';
import type { Layout, Scalar } from './contract.js';
import type { Findings } from './findings.js';
import { type Cell, columnLetters, folded, type Grid, type GridRow, placeOfCell, refuseAt } from './grid.js';
import { Habits, type Unit } from './habits.js';
import { findHeaderRow, HEADER_ROWS } from './header.js';
import { withMergesFilled } from './merges.js';
import { readCellAt, readRecords, refuseOverflow, withoutTotals } from './records.js';
import { lookOf } from './spellings.js';

/** The side's names are sought in this many columns from each end. */
const SIDE_COLUMNS = 4;

export interface MatrixCell {
  readonly from: string;
  readonly to: string;
  readonly value: unknown;
  readonly row: number;
  readonly column: number;
}

/** The names that the sides may have. Without them, those across are those down the side. */
export interface Sides {
  readonly down: readonly string[];
  readonly across: readonly string[];
}

export function pairLayout(type: Scalar): Layout {
  const aliases = {
    from: ['from stop', 'from stop id', 'origin'],
    to: ['to stop', 'to stop id', 'destination'],
    value: ['minutes', 'time', 'cost', 'distance'],
  };
  return { columns: { from: 'name', to: 'name', value: type }, aliases };
}

/**
 * Visits each cell that is not empty; one that cannot be read has a stand-in. Faults go to the findings, those from
 * `visit` too. Gives the headings that it left out, since they name nothing.
 */
export function readMatrix(
  grid: Grid,
  type: Scalar,
  unit: Unit,
  sides: Sides | undefined,
  findings: Findings,
  visit: (cell: MatrixCell) => void,
): string[] {
  if (!hasPairs(grid, type)) return readSquare(grid, type, unit, sides, findings, visit);
  const { header, rows, spoilt } = readRecords(grid, pairLayout(type), unit, findings);
  const seen = new Map<string, number>();
  for (const row of rows) {
    const { from, to, value } = row.values as Omit<MatrixCell, 'row' | 'column'>;
    const pair = JSON.stringify([from, to]);
    if (seen.has(pair) && spoilt.has(row)) continue;
    findings.attempt(() => {
      if (seen.has(pair)) row.refuse('to', `this pair is also in row ${seen.get(pair)}`);
      if (!spoilt.has(row)) seen.set(pair, row.number);
      visit({ from, to, value, row: row.number, column: header.fields[2].column });
    });
  }
  return [];
}

function hasPairs({ rows }: Grid, type: Scalar): boolean {
  const layout = pairLayout(type);
  const headings = findHeaderRow(rows, layout)?.cells.map(folded) ?? [];
  const has = (name: string) =>
    [name, ...(layout.aliases?.[name] ?? [])].some((text) => headings.includes(folded(text)));
  return has('from') && has('to');
}

function readSquare(
  grid: Grid,
  type: Scalar,
  unit: Unit,
  sides: Sides | undefined,
  findings: Findings,
  visit: (cell: MatrixCell) => void,
): string[] {
  const { place } = grid;
  if (grid.rows.length === 1 && /^from/i.test(String(grid.rows[0].cells[0]))) return [];
  const [top, side] = findCorner(grid, sides);
  const header = grid.rows[top];
  const kinds = new Map(
    header.cells.flatMap((cell, column) => (cell === '' ? [] : [[column, 'value'] as [number, string]])),
  ).set(side, 'name');
  const below = withMergesFilled(grid, grid.rows.slice(top + 1), kinds, findings.warn);
  const body = withoutTotals(place, below, [side], findings);
  const nameAt = ({ number, cells }: GridRow, column: number): string =>
    String(readCellAt(() => placeOfCell(place, number, column), cells[column] ?? '', sides ? 'name' : 'id', habits));
  const habits: Habits = new Habits(unit, grid.delimiter, function* () {
    for (const { cells } of body) for (const column of columns.values()) yield [cells[column] ?? '', type];
  });

  const match = matcher(sides?.across ?? body.map((row) => nameAt(row, side)));
  const columns = new Map<string, number>();
  const unused: string[] = [];
  header.cells.forEach((cell, column) => {
    if (column === side || cell === '') return;
    const name = match(nameAt(header, column));
    if (name === undefined) unused.push(String(cell));
    else if (!columns.has(name)) columns.set(name, column);
    else {
      const cause = `${abridged(name)} is also in column ${columnLetters(columns.get(name) as number)}`;
      refuseAt(placeOfCell(place, header.number, column), cause);
    }
  });

  const seen = new Map<string, number>();
  const readRow = (row: GridRow): void => {
    const { number, cells } = row;
    const from = nameAt(row, side);
    refuseOverflow(grid, header, row);
    if (seen.has(from))
      refuseAt(placeOfCell(place, number, side), `${abridged(from)} is also in row ${seen.get(from)}`);
    for (const [to, column] of columns) {
      if ((cells[column] ?? '') === '') continue;
      if (from === '') refuseAt(placeOfCell(place, number, side), 'the cell is empty; expected the name of the row');
      const read = () => readCellAt(() => placeOfCell(place, number, column, to), cells[column], type, habits);
      const value = findings.attempt(read) ?? 0;
      seen.set(from, number);
      visit({ from, to, value, row: number, column });
    }
  };
  for (const row of body) findings.attempt(() => readRow(row));
  return unused;
}

/** The header's index and the side's column: those whose names agree best, with each other or with `sides`. */
function findCorner({ place, rows }: Grid, sides: Sides | undefined): [top: number, side: number] {
  const setOf = (cells: readonly Cell[]) => new Set(cells.filter((cell) => cell !== '').map(comparable));
  const common = (a: ReadonlySet<string>, b: ReadonlySet<string>) => [...a].filter((name) => b.has(name)).length;
  const known = sides && { down: setOf(sides.down), across: setOf(sides.across) };
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  let [best, corner]: [number, [number, number] | undefined] = [0, undefined];
  for (let side = 0; side < width; side++) {
    if (side >= SIDE_COLUMNS && side < width - SIDE_COLUMNS) continue;
    const lastRow = new Map(rows.map(({ cells }, index) => [comparable(cells[side] ?? ''), index]));
    for (const [top, { cells }] of rows.slice(0, HEADER_ROWS).entries()) {
      const isBelow = (name: string) => (lastRow.get(name) ?? -1) > top;
      const across = setOf(cells.filter((_, column) => column !== side));
      const agreed = known
        ? Math.min(common(across, known.across), [...known.down].filter(isBelow).length)
        : [...across].filter(isBelow).length;
      // Row numbers in a column of their own can look just like the names.
      const score = agreed > 0 && /^from/i.test(String(cells[side])) ? agreed + 0.5 : agreed;
      if (score > best) [best, corner] = [score, [top, side]];
    }
  }
  const expected = 'expected the names across the top and down the side, or the columns from, to and value';
  return corner ?? refuseAt(place, `found no header; ${expected}`);
}

function comparable(cell: Cell): string {
  return loosely(String(String(cell).startsWith('"') ? readName(cell) : (numberInId(cell) ?? cell)).normalize());
}

function loosely(name: string): string {
  return lookOf(name).toLowerCase();
}

/** Finds a name as it is written, or else in another letter case or with other spaces, if only one fits. */
function matcher(names: readonly string[]): (text: string) => string | undefined {
  const exact = new Set(names);
  const loose = new Map<string, string | undefined>();
  for (const name of exact) loose.set(loosely(name), loose.has(loosely(name)) ? undefined : name);
  return (text) => (exact.has(text) ? text : loose.get(loosely(text)));
}
