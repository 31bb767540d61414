/** A sheet with a header, as typed rows. */
import { InputError } from '../problem/errors.js';
import { abridged, nearestName } from '../problem/input.js';
import { readCell, TOTAL } from './cells.js';
import type { CellType, Layout, TableRow } from './contract.js';
import {
  type Cell,
  columnLetters,
  folded,
  type Grid,
  type GridRow,
  nameOfColumn,
  PlacedError,
  placeOfCell,
  refuseAt,
} from './grid.js';
import { Habits, type Unit } from './habits.js';

/** The header must be among this many rows from the top, empty ones not counted. */
export const HEADER_ROWS = 50;
const MOST_NAMED = 10;

export interface Field {
  readonly name: string;
  readonly type: CellType;
  readonly optional: boolean;
}

export interface Header {
  readonly row: GridRow;
  /** The fields that the sheet has. */
  readonly fields: readonly (Field & { readonly column: number })[];
}

export function fieldsOf({ columns }: Layout): Field[] {
  return Object.entries(columns)
    .filter(([, type]) => type !== 'note')
    .map(([name, type]) => ({ name, type: type.replace('?', '') as CellType, optional: type.endsWith('?') }));
}

/** Every heading that the layout knows, folded. */
export function headingsOf({ columns, aliases = {} }: Layout): string[] {
  return [...Object.keys(columns), ...Object.values(aliases).flat()].map(folded);
}

/** The first row with the most known headings, if any has one. What is above it is a title. */
export function findHeaderRow(rows: readonly GridRow[], layout: Layout): GridRow | undefined {
  const known = headingsOf(layout);
  const scores = rows.slice(0, HEADER_ROWS).map(({ cells }) => {
    const headings = new Set(cells.map(folded));
    return known.filter((heading) => headings.has(heading)).length;
  });
  const best = Math.max(0, ...scores);
  return best === 0 ? undefined : rows[scores.indexOf(best)];
}

/** With `exact`, a heading that only resembles a known one is taken to be another column, and not a slip. */
export function readHeader({ place, rows }: Grid, layout: Layout, exact = false): Header {
  const all = fieldsOf(layout);
  const needed = all.filter(({ optional }) => !optional).map(({ name }) => name);
  const row = findHeaderRow(rows, layout);
  if (!row)
    refuseAt(place, `${rows.length ? 'found no header' : 'it is empty'}; expected the columns ${needed.join(', ')}`);
  const headings = row.cells.map(folded);
  const known = new Set(headingsOf(layout));
  const fields = all.flatMap((field) => {
    const { name, optional } = field;
    const spelling = [name, ...(layout.aliases?.[name] ?? [])].map(folded).find((text) => headings.includes(text));
    if (spelling !== undefined) {
      const [column, last] = [headings.indexOf(spelling), headings.lastIndexOf(spelling)];
      if (last === column) return [{ ...field, column }];
      refuseAt(placeOfCell(place, row.number, last), `the heading ${name} is also in column ${columnLetters(column)}`);
    }
    const slip = exact ? -1 : headings.findIndex((text) => !known.has(text) && isSlipFor(text, folded(name)));
    if (slip >= 0) {
      const cause = `unknown heading ${abridged(row.cells[slip])}; did you mean "${name}"?`;
      refuseAt(placeOfCell(place, row.number, slip), cause);
    }
    if (!optional)
      refuseAt(`${place}, row ${row.number}`, `the column ${name} is missing; expected ${needed.join(', ')}`);
    return [];
  });
  return { row, fields };
}

/** Whether the text is the name with a typing error or two, or with a remark in brackets. */
export function isSlipFor(text: string, name: string): boolean {
  const mostEdits = name.length < 4 ? 0 : name.length < 6 ? 1 : 2;
  return text.startsWith(`${name}(`) || nearestName(text, [name], mostEdits) !== undefined;
}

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

/** A warning, if a column that is passed over may be an optional one under another heading. */
export function doubtAboutColumns(grid: Grid, layout: Layout, header: Header): string | undefined {
  const absent = fieldsOf(layout).filter(({ name }) => !header.fields.some((field) => field.name === name));
  if (absent.length === 0) return undefined;
  const filled = new Set<number>();
  for (const { cells } of grid.rows.slice(grid.rows.indexOf(header.row) + 1)) {
    if (header.fields.every(({ column }) => (cells[column] ?? '') === '')) continue;
    for (const [column, cell] of cells.entries()) if ((cell ?? '') !== '') filled.add(column);
  }
  const [known, headings] = [headingsOf(layout), header.row.cells];
  const unknown = [...filled].filter((column) => !known.includes(folded(headings[column] ?? ''))).sort((a, b) => a - b);
  if (unknown.length === 0) return undefined;
  const named = unknown
    .slice(0, MOST_NAMED)
    .map((k) => nameOfColumn(k, headings[k] ? abridged(headings[k]) : undefined));
  return (
    `${grid.place}: not read: ${named.join(', ')}${unknown.length > MOST_NAMED ? ', …' : ''}. ` +
    `There is no column ${absent.map(({ name }) => name).join(' or ')}; if that is meant, change the heading`
  );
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
