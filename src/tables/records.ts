/** A sheet with a header, as typed rows. */
import { InputError } from '../problem/errors.js';
import { abridged } from '../problem/input.js';
import { readCell, TOTAL } from './cells.js';
import type { CellType, Layout, TableRow } from './contract.js';
import { type Cell, type Grid, type GridRow, PlacedError, placeOfCell, refuseAt } from './grid.js';
import { Habits, type Unit } from './habits.js';
import { type Header, readHeader } from './header.js';

export function readRecords(grid: Grid, layout: Layout, unit: Unit): { header: Header; rows: TableRow[] } {
  const header = readHeader(grid, layout);
  const body = grid.rows.slice(grid.rows.indexOf(header.row) + 1);
  refuseTotals(
    grid.place,
    body,
    header.fields.map(({ column }) => column),
  );
  const habits = new Habits(unit, grid.delimiter, function* () {
    for (const { cells } of body) for (const { column, type } of header.fields) yield [cells[column] ?? '', type];
  });
  return { header, rows: body.flatMap((row) => readRecord(grid, header, row, habits) ?? []) };
}

/** Gives nothing for a row that is empty in all known columns, or that repeats the header. */
export function readRecord(grid: Grid, header: Header, row: GridRow, habits: Habits): TableRow | undefined {
  const { fields } = header;
  const { number, cells } = row;
  if (fields.every(({ column }) => (cells[column] ?? '') === '')) return undefined;
  if (fields.every(({ column }) => cells[column] === header.row.cells[column])) return undefined;
  refuseOverflow(grid, header.row, row);
  const { place } = grid;
  const record = new TypedRow(place, header, number);
  for (const { name, type, optional, column } of fields) {
    const cell = cells[column] ?? '';
    if (cell !== '')
      record.values[name] = readCellAt(() => placeOfCell(place, number, column, name), cell, type, habits);
    else if (!optional) record.refuse(name, 'the cell is empty');
  }
  return record as TableRow;
}

/** In a CSV file, a row that is longer than the header has most likely been split at a comma within a value. */
export function refuseOverflow({ place, delimiter }: Grid, header: GridRow, { number, cells }: GridRow): void {
  if (delimiter === undefined || cells.length <= header.cells.length) return;
  const column = cells.findIndex((cell, index) => index >= header.cells.length && cell !== '');
  if (column < 0) return;
  const cure = `put double quotes around a value that has ${JSON.stringify(delimiter)} in it, or add a heading`;
  refuseAt(placeOfCell(place, number, column), `${abridged(cells[column])} is beyond the last heading; ${cure}`);
}

/** A row of totals would pass for one more item. */
export function refuseTotals(place: string, body: readonly GridRow[], columns: readonly number[]): void {
  const cause = 'a row of totals; delete it, or if this is a name, put it in double quotes';
  for (const { number, cells } of body) {
    const column = columns.find((index) => TOTAL.test(String(cells[index])));
    if (column !== undefined) refuseAt(placeOfCell(place, number, column), cause);
  }
}

export function readCellAt(place: () => string, cell: Cell, type: CellType, habits: Habits): unknown {
  try {
    return readCell(cell, type, habits);
  } catch (error) {
    throw error instanceof InputError ? new PlacedError(`${place()}: ${error.message}`) : error;
  }
}

class TypedRow {
  readonly values: Record<string, unknown> = {};

  constructor(
    private readonly place: string,
    private readonly header: Header,
    readonly number: number,
  ) {}

  refuse(name: string, cause: string): never {
    const { place, header, number } = this;
    const field = header.fields.find((candidate) => candidate.name === name);
    refuseAt(field ? placeOfCell(place, number, field.column, name) : `${place}, row ${number}, ${name}`, cause);
  }
}
