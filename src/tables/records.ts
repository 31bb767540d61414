/** A sheet with a header, as typed rows. */
import { InputError } from '../problem/errors.js';
import { abridged } from '../problem/input.js';
import { figuresIn, readCell, TOTAL } from './cells.js';
import type { CellType, Layout, TableRow } from './contract.js';
import type { Findings, Warn } from './findings.js';
import { type Cell, type Grid, type GridRow, PlacedError, placeOfCell, refuseAt } from './grid.js';
import { Habits, type Unit } from './habits.js';
import { doubtAboutColumns, type Header, readHeader } from './header.js';
import { withMergesFilled } from './merges.js';

export interface Records {
  readonly header: Header;
  readonly rows: readonly TypedRow[];
  /** The rows with a fault. A value that they lack is another row's. */
  readonly spoilt: ReadonlySet<TableRow>;
}

/** What `TableRow.refuse` throws. */
export class RowError extends PlacedError {
  constructor(
    message: string,
    readonly row: TableRow,
  ) {
    super(message);
  }
}

/** Faults in cells go to the findings. If no row has a value to stand in for one, they are thrown. */
export function readRecords(grid: Grid, layout: Layout, unit: Unit, findings: Findings): Records {
  const header = readHeader(grid, layout);
  const { fields } = header;
  const kinds = new Map(fields.map(({ column, type }) => [column, type]));
  const body = withMergesFilled(grid, grid.rows.slice(grid.rows.indexOf(header.row) + 1), kinds, findings.warn);
  const doubt = doubtAboutColumns(grid, layout, header, body);
  if (doubt) findings.warn(doubt);
  const habits = new Habits(unit, grid.delimiter, function* () {
    for (const { cells } of body) for (const { column, type } of fields) yield [cells[column] ?? '', type];
  });
  const [rows, spoilt] = [[] as TypedRow[], new Set<TableRow>()];
  for (const row of withoutTotals(grid.place, body, [...kinds.keys()], findings)) {
    let isSpoilt = false;
    const record = readRecord(grid, header, row, habits, (error) => {
      isSpoilt = true;
      findings.keep(error);
    });
    if (!record) continue;
    record.cells = row.cells;
    rows.push(record);
    if (isSpoilt) spoilt.add(record);
  }
  for (const { name, column, type, optional } of fields) {
    const doubted = rows.find(({ cells }) => hasTimeWithoutColon(cells?.[column] ?? '', type, unit));
    if (doubted?.cells)
      warnOfMissingColon(placeOfCell(grid.place, doubted.number, column, name), doubted.cells[column], findings.warn);
    if (optional) continue;
    for (const { values } of spoilt) {
      values[name] ??=
        rows.find((other) => other.values[name] !== undefined)?.values[name] ?? (findings.throwIfAny() as never);
    }
  }
  return { header, rows, spoilt };
}

/** Gives nothing for a row that is empty in all known columns, or that repeats the header. */
export function readRecord(
  grid: Grid,
  header: Header,
  row: GridRow,
  habits: Habits,
  onFault = (error: unknown): void => {
    throw error;
  },
): TypedRow | undefined {
  const { fields } = header;
  const { number, cells } = row;
  if (fields.every(({ column }) => (cells[column] ?? '') === '')) return undefined;
  if (fields.every(({ column }) => cells[column] === header.row.cells[column])) return undefined;
  const { place } = grid;
  const record = new TypedRow(place, header, number);
  try {
    refuseOverflow(grid, header.row, row);
  } catch (error) {
    // Its cells are out of place, so their faults would say nothing new.
    onFault(error);
    return record;
  }
  for (const { name, type, optional, column } of fields) {
    const cell = cells[column] ?? '';
    try {
      if (cell !== '')
        record.values[name] = readCellAt(() => placeOfCell(place, number, column, name), cell, type, habits) as never;
      else if (!optional) record.refuse(name, 'the cell is empty');
    } catch (error) {
      onFault(error);
    }
  }
  return record;
}

/** Such as `0554`. Where minutes must be whole it is refused, or means the same either way. */
export function hasTimeWithoutColon(cell: Cell, type: CellType, unit: Unit): boolean {
  if (unit === 'whole minutes' || typeof cell === 'number' || !/0\d{3}/.test(cell) || !/^(clock|duration)/.test(type))
    return false;
  return figuresIn(cell, type).some(
    (figure) => /^0\d{3}$/.test(String(figure)) && Number(figure) > (unit === 'minutes' ? 59 : 0),
  );
}

export function warnOfMissingColon(place: string, cell: Cell, warn: Warn): void {
  warn(`${place}: ${abridged(cell)} is read as a plain number; for hours and minutes, write a colon, as in 6:40`);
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
export function withoutTotals(
  place: string,
  body: readonly GridRow[],
  columns: readonly number[],
  findings: Findings,
): GridRow[] {
  const cause = 'a row of totals; delete it, or if this is a name, put it in double quotes';
  return body.filter(({ number, cells }) => {
    const column = columns.find((index) => TOTAL.test(String(cells[index])));
    if (column !== undefined) findings.add(`${placeOfCell(place, number, column)}: ${cause}`);
    return column === undefined;
  });
}

export function readCellAt(place: () => string, cell: Cell, type: CellType, habits: Habits): unknown {
  try {
    return readCell(cell, type, habits);
  } catch (error) {
    throw error instanceof InputError ? new PlacedError(`${place()}: ${error.message}`) : error;
  }
}

class TypedRow implements TableRow {
  readonly values: TableRow['values'] = {};
  /** As they are written. A table that is only scanned does not keep them. */
  cells: readonly Cell[] | undefined;

  constructor(
    private readonly place: string,
    private readonly header: Header,
    readonly number: number,
  ) {}

  refuse(name: string, cause: string): never {
    const { place, header, number } = this;
    const field = header.fields.find((candidate) => candidate.name === name);
    const cell = field ? placeOfCell(place, number, field.column, name) : `${place}, row ${number}, ${name}`;
    throw new RowError(`${cell}: ${cause}`, this);
  }
}
