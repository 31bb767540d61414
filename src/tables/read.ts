/** An instance's tables as JSON data. */
import { abridged, pathText, unknownName } from '../problem/input.js';
import type { Layout, ListSheet, MatrixSheet, Tables } from './contract.js';
import { folded, type Grid, nameOfColumn, placeOfCell, refuseAt } from './grid.js';
import { type Unit, unitOf } from './habits.js';
import { doubtAboutColumns, isSlipFor } from './header.js';
import { LIMITS, overLimit } from './limits.js';
import { pairLayout, readMatrix } from './matrix.js';
import type { Origins } from './origins.js';
import { overridden } from './overrides.js';
import { type Data, namesAt, type Path, setAt, valueAt } from './paths.js';
import { readRecords } from './records.js';
import { readSettings, SETTINGS_LAYOUT, SETTINGS_NAMES, settingName, settingsIn } from './settings.js';

/** A workbook, or a folder of CSV files. */
export interface Book {
  readonly place: string;
  readonly sheets: readonly BookSheet[];
  /** How to speak of a sheet that is not there: `file legs.csv`. */
  describe(name: string): string;
}

export interface BookSheet {
  /** Without an extension. */
  readonly name: string;
  readonly place: string;
  /** The layout helps to tell what parts the cells of a CSV file. */
  load(layout: Layout): Promise<Grid>;
}

interface Reading {
  readonly data: Data;
  readonly origins: Origins;
  readonly unit: Unit;
  warn(message: string): void;
}

export async function readTables(
  book: Book,
  tables: Tables,
  origins: Origins,
  warn: (message: string) => void,
): Promise<unknown> {
  checkSheetNames(book, tables, warn);
  const settings = sheetNamed(book, SETTINGS_NAMES);
  const place = settings?.place ?? `${book.place}, ${book.describe('settings')}`;
  for (const [path] of settingsIn(tables.settings, undefined)) {
    origins.add(String(path[0]), `${place}, ${path[0]}`.replace(/, rules$/, ''));
    origins.add(pathText(path), `${place}, ${settingName(tables, path)}`);
  }
  const given = settings && readSettings(await settings.load(SETTINGS_LAYOUT), tables, origins);
  const data = overridden({}, given ?? {}) as Data;
  const reading = { data, origins, warn, unit: unitOf(tables.timeUnit, data) };
  for (const [name, sheet] of Object.entries(tables.sheets)) {
    const found = sheetNamed(book, [name]);
    if (!found && !sheet.optional) refuseAt(book.place, `there is no ${book.describe(name)}`);
    const at = (sheet.at ?? name).split('.');
    if (!found) continue;
    const grid = await found.load('matrix' in sheet ? pairLayout(sheet.matrix) : sheet);
    if ('matrix' in sheet) addMatrix(grid, sheet, at, reading);
    else addList(grid, sheet, at, reading);
  }
  return origins.explain(() => tables.convert?.read(data) ?? data);
}

export function sheetNamed({ sheets }: Book, names: readonly string[]): BookSheet | undefined {
  const [found, twin] = sheets.filter((sheet) => names.some((name) => folded(name) === folded(sheet.name)));
  if (twin) refuseAt(twin.place, `${found.place} is the same table; keep only one`);
  return found;
}

/** A misspelt sheet of settings must not pass for an absent one. */
function checkSheetNames(book: Book, tables: Tables, warn: (message: string) => void): void {
  const known = [...SETTINGS_NAMES, ...Object.keys(tables.sheets)];
  const absent = known.filter((name) => !sheetNamed(book, SETTINGS_NAMES.includes(name) ? SETTINGS_NAMES : [name]));
  for (const { name, place } of book.sheets) {
    if (known.some((other) => folded(other) === folded(name)) || /^plan/i.test(name)) continue;
    const meant = absent.find((other) => isSlipFor(folded(name), folded(other)));
    if (meant) refuseAt(place, `unknown table ${abridged(name)}; did you mean "${meant}"?`);
    warn(`${place}: not read, as it is none of ${known.filter((other) => other !== 'rules').join(', ')}`);
  }
}

function addList(grid: Grid, sheet: ListSheet, at: Path, { data, origins, unit, warn }: Reading): void {
  const { key, within } = sheet;
  const { header, rows } = readRecords(grid, sheet, unit);
  if (sheet.optional && rows.length === 0) return;
  if (rows.length === 0) warn(`${grid.place}: it has no rows`);
  const doubt = doubtAboutColumns(grid, sheet, header);
  if (doubt) warn(doubt);
  const columns = new Map(header.fields.map(({ name, column }) => [`.${name}`, nameOfColumn(column, name)]));
  const parents = within ? namesAt(data, within.list) : [];
  const parentIndex = new Map([...parents.entries()].reverse().map(([index, name]) => [name, index]));
  const pathWithin = (index: number): Path => [...(within?.list.split('.') ?? []), index, ...at];
  for (const path of within ? parents.map((_, index) => pathWithin(index)) : [at]) {
    setAt(data, path, key === undefined ? [] : {});
    origins.add(pathText(path), grid.place);
  }
  for (const row of rows) {
    const values: Data = { ...row.values };
    let path = at;
    if (within) {
      const name = String(values[within.column]);
      path = pathWithin(parentIndex.get(name) ?? row.refuse(within.column, unknownName(name, parents)));
      delete values[within.column];
    }
    if (key === undefined) path = [...path, (valueAt(data, path) as unknown[]).length];
    else {
      path = [...path, String(values[key])];
      if (valueAt(data, path)) row.refuse(key, `${abridged(values[key])} is listed twice`);
      delete values[key];
    }
    setAt(data, path, values);
    origins.add(pathText(path), `${grid.place}, row ${row.number}`, columns);
  }
}

function addMatrix(grid: Grid, sheet: MatrixSheet, at: Path, { data, origins, unit }: Reading): void {
  const { place } = grid;
  const absent = sheet.axes?.find((axis) => valueAt(data, axis.split('.')) === undefined);
  if (absent) refuseAt(place, `it needs the setting "${absent}", which names one of its sides`);
  const [down, across] = sheet.axes?.map((axis) => namesAt(data, axis)) ?? [];
  if (down && down.length * across.length > LIMITS.cells) refuseAt(place, overLimit('cells', LIMITS.cells));
  const [rowIndex, columnIndex] = [down, across].map((names) => names && new Map(names.map((name, k) => [name, k])));
  const matrix: Record<string | number, Data | undefined> = Object.create(null);
  // The cells of a row of the sheet have their columns in common. A row for each pair has its own origin.
  const columns = new Map<string, string>();
  const rowOf = new Map<string | number, number>();
  readMatrix(grid, sheet.matrix, unit, down && { down, across }, ({ from, to, value, row, column }) => {
    const unknown = (name: string, known: string[]) => refuseAt(`${place}, row ${row}`, unknownName(name, known));
    const first = down ? (rowIndex.get(from) ?? unknown(from, down)) : from;
    const second = down ? (columnIndex.get(to) ?? unknown(to, across)) : to;
    const cells: Data = matrix[first] ?? Object.create(null);
    if (!matrix[first]) {
      matrix[first] = cells;
      rowOf.set(first, row);
      origins.add(pathText([...at, first]), `${place}, row ${row}`, columns);
    }
    cells[second] = value;
    const suffix = pathText(['', second]);
    if (rowOf.get(first) !== row) origins.add(pathText([...at, first, second]), placeOfCell(place, row, column));
    else if (!columns.has(suffix)) columns.set(suffix, nameOfColumn(column, to));
  });
  if (sheet.optional && rowOf.size === 0) return;
  origins.add(pathText(at), place);
  const valueFor = (from: string, to: string): unknown =>
    matrix[rowIndex.get(from) as number]?.[columnIndex.get(to) as number] ??
    refuseAt(place, `there is no value from ${abridged(from)} to ${abridged(to)}`);
  setAt(data, at, down ? down.map((from) => across.map((to) => valueFor(from, to))) : matrix);
}
