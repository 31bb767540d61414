/** The sheet of settings: a name and a value in each row. */
import { abridged, nearestName, pathText, unknownName } from '../problem/input.js';
import type { Layout, Setting, Settings, Tables } from './contract.js';
import type { Findings } from './findings.js';
import { type Cell, folded, type Grid, type GridRow, placeOfCell, refuseAt } from './grid.js';
import { Habits, unitOf } from './habits.js';
import { doubtAboutColumns, findHeaderRow, isSlipFor, readHeader } from './header.js';
import { withMergesFilled } from './merges.js';
import type { Origins } from './origins.js';
import { type Data, type Path, setAt, valueAt } from './paths.js';
import { hasTimeWithoutColon, readCellAt, refuseOverflow, warnOfMissingColon } from './records.js';
import { doubtTitles } from './titles.js';

export const SETTINGS_NAMES = ['settings', 'rules'];
export const SETTINGS_LAYOUT: Layout = {
  columns: { setting: 'name', value: 'name' },
  aliases: { setting: ['rule', 'key', 'parameter', 'name'] },
};

const MOST_TITLE_CELLS = 4;

interface Entry {
  readonly path: Path;
  readonly setting: Setting;
  readonly cell: Cell;
  readonly place: string;
}

function isList(setting: Setting): setting is readonly [Setting] {
  return Array.isArray(setting);
}

export function rulesKey(tables: Tables | undefined): string {
  return tables?.rules ?? 'rules';
}

/** As the sheet shows it: `drivingBreaks.1.length`. */
export function settingName(tables: Tables, path: Path): string {
  const shown = path[0] === rulesKey(tables) ? path.slice(1) : path;
  return shown.map((key) => (typeof key === 'number' ? key + 1 : key)).join('.');
}

/** The path of every setting, with as many items in each list as `data` has, and at least one. */
export function* settingsIn(setting: Setting, data: unknown, path: Path = []): Generator<[Path, Setting]> {
  if (typeof setting === 'string') yield [path, setting];
  else if (isList(setting)) {
    const items = Array.isArray(data) && data.length > 0 ? data : [undefined];
    for (const [index, item] of items.entries()) yield* settingsIn(setting[0], item, [...path, index]);
  } else for (const key in setting) yield* settingsIn(setting[key], valueAt(data, [key]), [...path, key]);
}

/** The value `default` gives `null`. `base` is the data that these settings will override, if any. */
export function readSettings(grid: Grid, tables: Tables, origins: Origins, findings: Findings, base?: unknown): Data {
  const faultsBefore = findings.count;
  const entries = readEntries(grid, tables, findings);
  const unit = entries.find(({ path }) => path[0] === 'timeUnit');
  const habits = new Habits(unitOf(tables.timeUnit, unit ? { timeUnit: unit.cell } : base), grid.delimiter, () =>
    entries.map(({ cell, setting }) => [cell, typeof setting === 'string' ? setting : 'name']),
  );
  const data: Data = {};
  for (const entry of entries) {
    const { path, setting, cell, place } = entry;
    setAt(
      data,
      path,
      findings.attempt(() => readValue(entry, tables, habits)),
    );
    if (typeof setting === 'string' && hasTimeWithoutColon(cell, setting, habits.unit))
      warnOfMissingColon(place, cell, findings.warn);
    origins.add(pathText(path), place, undefined, () => cell);
    for (let length = 1; length < path.length; length++) {
      const name = settingName(tables, path.slice(0, length));
      if (name !== '') origins.add(pathText(path.slice(0, length)), `${grid.place}, ${name}`);
    }
  }
  if (findings.count === faultsBefore)
    for (const entry of entries) findings.attempt(() => refuseGap(entry, data, tables));
  if (findings.count > faultsBefore) findings.spoil();
  return data;
}

function readValue({ path, setting, cell, place }: Entry, tables: Tables, habits: Habits): unknown {
  const word = String(cell).toLowerCase();
  if (word === 'default') return null;
  if (typeof setting === 'string') return readCellAt(() => place, cell, setting, habits);
  if (word === 'none' && isList(setting)) return [];
  const parts = [...settingsIn(setting, undefined, path)].map(([part]) => settingName(tables, part));
  return refuseAt(place, `found ${abridged(cell)}; give it in rows such as ${parts.slice(0, 3).join(', ')}`);
}

function readEntries(grid: Grid, tables: Tables, findings: Findings): Entry[] {
  const { place } = grid;
  if (grid.rows.length === 0) refuseAt(place, 'it is empty; expected the columns setting and value');
  const { rows, nameColumn, valueColumn, header } = findColumns(grid, tables, findings);
  const kinds = new Map([
    [nameColumn, 'name'],
    [valueColumn, 'value'],
  ]);
  const [given, groups] = [new Map<string, number>(), new Map<string, number>()];
  const entriesIn = (row: GridRow): Entry[] => {
    const { number, cells } = row;
    const [name, cell] = [String(cells[nameColumn] ?? ''), cells[valueColumn] ?? ''];
    if (name.startsWith('#') || (name === '' && cell === '')) return [];
    const namePlace = placeOfCell(place, number, nameColumn);
    const [path, setting] = lookUp(tables, name) ?? refuseAt(namePlace, unknownName(name, knownNames(tables)));
    refuseOverflow(grid, header, row);
    const next = cells[valueColumn + 1] ?? '';
    if (/^\d[\d.,:]*$/.test(String(next)) && (header.cells[valueColumn + 1] ?? '') === '') {
      refuseAt(placeOfCell(place, number, valueColumn + 1), 'a second value; put a list in one cell, as in 1, 2, 3');
    }
    if (cell === '') return [];
    const prefixes = path.map((_, last) => pathText(path.slice(0, last + 1)));
    const twin = groups.get(pathText(path)) ?? prefixes.map((prefix) => given.get(prefix)).find(Boolean);
    if (twin) refuseAt(namePlace, `${abridged(name)} is also set in row ${twin}`);
    given.set(pathText(path), number);
    for (const prefix of prefixes) groups.set(prefix, number);
    return [{ path, setting, cell, place: placeOfCell(place, number, valueColumn, settingName(tables, path)) }];
  };
  return withMergesFilled(grid, rows, kinds, findings.warn).flatMap(
    (row) => findings.attempt(() => entriesIn(row)) ?? [],
  );
}

/** Without a header, the names are in the first column that is used, and the values are beside them. */
function findColumns(
  grid: Grid,
  tables: Tables,
  findings: Findings,
): { rows: readonly GridRow[]; nameColumn: number; valueColumn: number; header: GridRow } {
  const found = findHeaderRow(grid.rows, SETTINGS_LAYOUT);
  if (found?.cells.some((cell) => folded(cell) === 'value')) {
    const { row, fields } = readHeader(grid, SETTINGS_LAYOUT);
    const [nameColumn, valueColumn] = fields.map(({ column }) => column);
    const above = grid.rows.slice(0, grid.rows.indexOf(row));
    for (const title of above) {
      const name = settingIn(title, tables);
      if (name === undefined) doubtTitles(grid.place, [title], knownNames(tables), true, findings.warn);
      else {
        const cause = lookUp(tables, name) ? '' : `, and correct the ${unknownName(name, knownNames(tables))}`;
        findings.add(`${grid.place}, row ${title.number}: a setting above the header; move it below${cause}`);
      }
    }
    const rows = grid.rows.slice(above.length + 1);
    const doubt = doubtAboutColumns(grid, SETTINGS_LAYOUT, { row, fields }, rows);
    if (doubt) findings.warn(doubt);
    return { rows, nameColumn, valueColumn, header: row };
  }
  const isTitle = (row: GridRow): boolean => {
    const [text, ...others] = row.cells.filter((cell) => cell !== '').map(String);
    return others.length === 0 && !nearestName(text.split(/[\s=:]/)[0], knownNames(tables)) && !settingIn(row, tables);
  };
  const first = grid.rows.findIndex((row) => !isTitle(row));
  const rows = grid.rows.slice(Math.max(0, first));
  doubtTitles(grid.place, grid.rows.slice(0, Math.max(0, first)), knownNames(tables), true, findings.warn);
  const nameColumn = rows[0]?.cells.findIndex((cell) => cell !== '') ?? 0;
  const header = {
    number: 0,
    cells: Array.from({ length: Math.max(nameColumn + 2, rows[0]?.cells.length ?? 0) }, () => ''),
  };
  return { rows, nameColumn, valueColumn: nameColumn + 1, header };
}

/** If a row that could pass for a title gives a value to a setting, or nearly names one, the name as it is written. */
function settingIn({ cells }: GridRow, tables: Tables): string | undefined {
  const texts = cells
    .filter((cell) => cell !== '')
    .slice(0, MOST_TITLE_CELLS)
    .map(String);
  if (texts[0].startsWith('#')) return undefined;
  const known = knownNames(tables).map(folded);
  const bare = (text: string): string => folded(text).replace(`${folded(rulesKey(tables))}.`, '');
  const isSlip = (text: string): boolean => known.some((name) => isSlipFor(bare(text), name));
  if (texts.length === 1) {
    const [, name] = /^(.{1,100}?)[\s=:]{1,9}\d[\d.,:]*$/.exec(texts[0]) ?? [];
    return name !== undefined && isSlip(name) ? name : undefined;
  }
  // A short name is near too many words: `Date` is no slip for `name`.
  const isNear = (text: string): boolean =>
    nearestName(
      bare(text),
      known.filter(({ length }) => length >= 6),
    ) !== undefined;
  const hasFigure = texts.some((text) => /^-?\d[\d.,:]*$/.test(text));
  return texts.find((text) => lookUp(tables, text) || isSlip(text) || (hasFigure && isNear(text)));
}

export function knownNames(tables: Tables): string[] {
  return [...settingsIn(tables.settings, undefined)].map(([path]) => settingName(tables, path));
}

function lookUp(tables: Tables, name: string): [Path, Setting] | undefined {
  const keys = folded(name).split('.');
  return descend(tables.settings, keys) ?? descend(tables.settings, [folded(rulesKey(tables)), ...keys]);
}

function descend(settings: Settings, keys: readonly string[]): [Path, Setting] | undefined {
  const path: (string | number)[] = [];
  let setting: Setting = settings;
  for (const text of keys) {
    if (typeof setting === 'string') return undefined;
    if (isList(setting)) {
      if (!/^[1-9]\d{0,3}$/.test(text)) return undefined;
      path.push(Number(text) - 1);
      setting = setting[0];
    } else {
      const key: string | undefined = Object.keys(setting).find((candidate) => folded(candidate) === text);
      if (key === undefined) return undefined;
      path.push(key);
      setting = setting[key];
    }
  }
  return [path, setting];
}

function refuseGap({ path, place }: Entry, data: Data, tables: Tables): void {
  path.forEach((key, depth) => {
    if (typeof key !== 'number' || key === 0) return;
    const previous = [...path.slice(0, depth), key - 1];
    if (valueAt(data, previous) !== undefined) return;
    refuseAt(place, `there is no ${settingName(tables, previous)}; number the items from 1, without gaps`);
  });
}
