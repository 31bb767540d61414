/** An instance's tables as JSON data. */
import { abridged, pathText, someOf, unknownName } from '../problem/input.js';
import type { Layout, ListSheet, MatrixSheet, Tables } from './contract.js';
import type { Findings } from './findings.js';
import { folded, type Grid, nameOfColumn, placeOfCell, refuseAt } from './grid.js';
import { type Unit, unitOf } from './habits.js';
import { isSlipFor } from './header.js';
import { LIMITS, overLimit } from './limits.js';
import { pairLayout, readMatrix } from './matrix.js';
import type { Origins } from './origins.js';
import { overridden } from './overrides.js';
import { type Data, namesAt, type Path, setAt, valueAt } from './paths.js';
import { readRecords } from './records.js';
import { knownNames, readSettings, SETTINGS_LAYOUT, SETTINGS_NAMES, settingName, settingsIn } from './settings.js';
import { positionsOf } from './spellings.js';
import { doubtTitles } from './titles.js';

/** `plan`, `Plan B` or `plan2`, but not `planned leave`. */
export const PLAN_NAME = /^([Pp]lans?(?!\p{Ll})|PLANS?(?!\p{L}))/u;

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
  readonly findings: Findings;
  /** The names of the model's. */
  readonly settings: readonly string[];
}

/** Faults in single rows are left in the findings, and the data then has stand-ins. */
export async function readTables(book: Book, tables: Tables, origins: Origins, findings: Findings): Promise<unknown> {
  checkSheetNames(book, tables, findings);
  const settings = sheetNamed(book, SETTINGS_NAMES);
  const place = settings?.place ?? `${book.place}, ${book.describe('settings')}`;
  for (const [path] of settingsIn(tables.settings, undefined)) {
    origins.add(String(path[0]), `${place}, ${path[0]}`.replace(/, rules$/, ''));
    origins.add(pathText(path), `${place}, ${settingName(tables, path)}`);
  }
  const given = settings && readSettings(await settings.load(SETTINGS_LAYOUT), tables, origins, findings);
  const data = overridden({}, given ?? {}) as Data;
  const unit = unitOf(tables.timeUnit, data);
  // Without its unit, every time in the other tables would be a fault.
  if (unit === undefined) findings.throwIfAny();
  const reading = { data, origins, findings, unit, settings: knownNames(tables) };
  const lost = new Set<string>();
  for (const [name, sheet] of Object.entries(tables.sheets)) {
    const at = sheet.at ?? name;
    const needed = ('matrix' in sheet ? sheet.axes : sheet.within && [sheet.within.list]) ?? [];
    if (needed.some((list) => lost.has(list))) continue;
    await addSheet(book, name, sheet, at.split('.'), reading).catch((error) => {
      findings.keep(error);
      lost.add(at);
    });
  }
  if (lost.size > 0) findings.throwIfAny();
  return findings.pass((sheets) => tables.convert?.read(sheets as Data) ?? sheets, data, origins);
}

async function addSheet(
  book: Book,
  name: string,
  sheet: ListSheet | MatrixSheet,
  at: Path,
  reading: Reading,
): Promise<void> {
  const found = sheetNamed(book, [name]);
  if (!found && !sheet.optional) refuseAt(book.place, `there is no ${book.describe(name)}`);
  if (!found) return;
  if ('matrix' in sheet) addMatrix(await found.load(pairLayout(sheet.matrix)), sheet, at, reading);
  else addList(await found.load(sheet), sheet, at, reading);
}

export function sheetNamed({ sheets }: Book, names: readonly string[]): BookSheet | undefined {
  const [found, twin] = sheets.filter((sheet) => names.some((name) => folded(name) === folded(sheet.name)));
  if (twin) refuseAt(twin.place, `${found.place} is the same table; keep only one`);
  return found;
}

/** A misspelt sheet of settings must not pass for an absent one. */
function checkSheetNames(book: Book, tables: Tables, findings: Findings): void {
  const known = [...SETTINGS_NAMES, ...Object.keys(tables.sheets)];
  const absent = known.filter((name) => !sheetNamed(book, SETTINGS_NAMES.includes(name) ? SETTINGS_NAMES : [name]));
  for (const { name, place } of book.sheets) {
    if (known.some((other) => folded(other) === folded(name)) || PLAN_NAME.test(name)) continue;
    const meant = absent.find((other) => isSlipFor(folded(name), folded(other)));
    if (meant && !/^plan/i.test(name))
      findings.add(`${place}: unknown table ${abridged(name)}; did you mean "${meant}"?`);
    else findings.warn(`${place}: not read, as it is none of ${known.filter((other) => other !== 'rules').join(', ')}`);
  }
  findings.throwIfAny();
}

function addList(grid: Grid, sheet: ListSheet, at: Path, { data, origins, unit, findings, settings }: Reading): void {
  const { key, within } = sheet;
  const { header, rows, spoilt } = readRecords(grid, sheet, unit, findings);
  doubtTitles(grid.place, grid.rows.slice(0, grid.rows.indexOf(header.row)), settings, false, findings.warn);
  if (sheet.optional && rows.length === 0) return;
  if (rows.length === 0) findings.warn(`${grid.place}: it has no rows`);
  const columns = new Map(header.fields.map(({ name, column }) => [`.${name}`, nameOfColumn(column, name)]));
  const positions = new Map<string | undefined, number>(header.fields.map(({ name, column }) => [`.${name}`, column]));
  const parents = within ? namesAt(data, within.list) : [];
  const parentIndex = positionsOf(parents);
  const pathWithin = (index: number): Path => [...(within?.list.split('.') ?? []), index, ...at];
  for (const path of within ? parents.map((_, index) => pathWithin(index)) : [at]) {
    setAt(data, path, key === undefined ? [] : {});
    origins.add(pathText(path), grid.place);
  }
  const addRow = (row: (typeof rows)[number]): void => {
    const values: Data = { ...row.values };
    let path = at;
    if (within) {
      const name = String(values[within.column]);
      path = pathWithin(parentIndex(name) ?? row.refuse(within.column, unknownName(name, parents)));
      delete values[within.column];
    }
    if (key === undefined) path = [...path, (valueAt(data, path) as unknown[]).length];
    else {
      path = [...path, String(values[key])];
      if (spoilt.has(row)) return;
      if (valueAt(data, path)) row.refuse(key, `${abridged(values[key])} is listed twice`);
      delete values[key];
    }
    setAt(data, path, values);
    origins.add(
      pathText(path),
      `${grid.place}, row ${row.number}`,
      columns,
      (key) => row.cells?.[positions.get(key) ?? -1],
    );
    if (spoilt.has(row)) findings.spoil(pathText(path));
  };
  for (const row of rows) findings.attempt(() => addRow(row));
}

function addMatrix(grid: Grid, sheet: MatrixSheet, at: Path, { data, origins, unit, findings }: Reading): void {
  const { place } = grid;
  const absent = sheet.axes?.find((axis) => valueAt(data, axis.split('.')) === undefined);
  if (absent) refuseAt(place, `it needs the setting "${absent}", which names one of its sides`);
  const [down, across] = sheet.axes?.map((axis) => namesAt(data, axis)) ?? [];
  if (down && down.length * across.length > LIMITS.cells) refuseAt(place, overLimit('cells', LIMITS.cells));
  const [rowIndex, columnIndex] = [down, across].map((names) => positionsOf(names ?? []));
  const matrix: Record<string | number, Data | undefined> = Object.create(null);
  // The cells of a row of the sheet have their columns in common. A row for each pair has its own origin.
  const columns = new Map<string, string>();
  const rowOf = new Map<string | number, number>();
  const faultsBefore = findings.count;
  const unused = readMatrix(
    grid,
    sheet.matrix,
    unit,
    down && { down, across },
    findings,
    ({ from, to, value, row, column }) => {
      const unknown = (name: string, known: string[]) => refuseAt(`${place}, row ${row}`, unknownName(name, known));
      const first = down ? (rowIndex(from) ?? unknown(from, down)) : from;
      const second = down ? (columnIndex(to) ?? unknown(to, across)) : to;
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
    },
  );
  if (unused.length > 0)
    findings.warn(`${place}: not read, as no row or item has its name: the column ${someOf(unused.map(abridged))}`);
  if (sheet.optional && rowOf.size === 0) return;
  origins.add(pathText(at), place);
  const isSound = findings.count === faultsBefore;
  const valuesFrom = (from: string): unknown[] => {
    const values = across.map((to) => matrix[rowIndex(from) as number]?.[columnIndex(to) as number]);
    const missing = across.filter((_, k) => values[k] === undefined).map(abridged);
    if (isSound && missing.length > 0)
      findings.add(`${place}: there is no value from ${abridged(from)} to ${someOf(missing)}`);
    return values.map((value) => value ?? 0);
  };
  setAt(data, at, down ? down.map(valuesFrom) : matrix);
  // Other tables may name a row that could not be read.
  if (!down && !isSound && rowOf.size < columns.size) findings.spoil();
}
