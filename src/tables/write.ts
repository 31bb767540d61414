/** Data as rows of cells, which read back as the same data. */

import { clockTime } from '../report/text.js';
import { numberInId, partsOf, SPREADSHEET_ERROR, TOTAL } from './cells.js';
import type { CellType, Columns, ListSheet, MatrixSheet, Scalar, Tables } from './contract.js';
import type { OutputCell } from './grid.js';
import { type Unit, unitOf } from './habits.js';
import { type Data, namesAt, type Path, valueAt } from './paths.js';
import { isRetyped } from './retyped.js';
import { settingName, settingsIn } from './settings.js';

export type OutputRows = OutputCell[][];

/**
 * Every sheet, by name, with a row for each setting and a heading for each column, so that it serves as a template.
 * `defaults` fills in the settings that `data` leaves out.
 */
export function writeTables(tables: Tables, data: unknown, defaults?: unknown): Map<string, OutputRows> {
  const unit = unitOf(tables.timeUnit, data);
  const settings = [...settingsIn(tables.settings, defaults ?? data)].map(([path, type]) => {
    const value = valueAt(data, path) ?? valueAt(defaults, path);
    const emptied = path.findIndex((key, depth) => key === 0 && isEmptyList(valueAt(data, path.slice(0, depth))));
    if (emptied >= 0) return [settingName(tables, path.slice(0, emptied)), 'none'];
    return [settingName(tables, path), writeCell(value, type as CellType, unit)];
  });
  const distinct = settings.filter(([name], index) => name !== settings[index - 1]?.[0]);
  const sheets = Object.entries(tables.sheets).map(([name, sheet]): [string, OutputRows] => {
    const at = (sheet.at ?? name).split('.');
    return [name, 'matrix' in sheet ? writeMatrix(sheet, at, data, unit) : writeList(sheet, at, data, unit)];
  });
  return new Map([...sheets, ['settings', [['setting', 'value'], ...distinct]]]);
}

export function writeRecords(columns: Columns, records: readonly Data[], unit: Unit): OutputRows {
  const cellsOf = (record: Data) =>
    Object.entries(columns).map(([name, type]) => {
      const value = record[name];
      if (type.endsWith('?') && isEmptyList(value)) return '';
      if (type === 'note' && typeof value === 'string') return writeText(value);
      return writeCell(value, type === 'note' ? 'number' : (type.replace('?', '') as CellType), unit);
    });
  return [Object.keys(columns), ...records.map(cellsOf)];
}

function writeList({ columns, key, within }: ListSheet, at: Path, data: unknown, unit: Unit): OutputRows {
  const recordsIn = (owner: unknown): Data[] =>
    Object.entries(valueAt(owner, at) ?? []).map(([name, record]) => (key ? { ...record, [key]: name } : record));
  if (!within) return writeRecords(columns, recordsIn(data), unit);
  const records = namesAt(data, within.list).flatMap((name, index) =>
    recordsIn(valueAt(data, [...within.list.split('.'), index])).map((record) => ({
      ...record,
      [within.column]: name,
    })),
  );
  return writeRecords(columns, records, unit);
}

function writeMatrix({ matrix: type, axes }: MatrixSheet, at: Path, data: unknown, unit: Unit): OutputRows {
  const matrix = valueAt(data, at);
  if (!matrix) return [['from', 'to', 'value']];
  const [down, across] = axes?.map((axis) => namesAt(data, axis)) ?? [Object.keys(matrix), Object.keys(matrix)];
  const label = (name: string) => writeScalar(name, 'id', unit);
  const cellsOf = (from: string, row: number) =>
    across.map((to, column) => writeCell(valueAt(matrix, axes ? [row, column] : [from, to]), type, unit));
  return [['from \\ to', ...across.map(label)], ...down.map((from, row) => [label(from), ...cellsOf(from, row)])];
}

function writeCell(value: unknown, type: CellType, unit: Unit): OutputCell {
  if (value === undefined || value === null) return '';
  const [scalar] = partsOf(type);
  if (typeof value !== 'object') return writeScalar(value, scalar, unit);
  const inList = (item: unknown): string => {
    if (typeof item === 'string') return /[,;|:="]|^none$/i.test(item) ? quoted(item) : writeName(item);
    const cell = writeScalar(item, scalar, unit);
    return typeof cell === 'object' ? clockTime(cell.minutes) : String(cell);
  };
  // A spreadsheet would take `1: 2` for a time.
  const items = Array.isArray(value)
    ? value.map(inList)
    : Object.entries(value).map(
        ([name, item]) => `${/^\d+$/.test(name) ? quoted(name) : inList(name)}: ${inList(item)}`,
      );
  return items.length === 0 ? 'none' : items.join(', ');
}

function writeScalar(value: unknown, type: Scalar, unit: Unit): OutputCell {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'number') return writeName(String(value));
  if (type === 'id' && isRetyped(String(value))) return quoted(String(value));
  if (type !== 'clock' || unit === undefined || value < 0) return value;
  const perUnit = unit === 'hours' ? 60 : 1;
  const minutes = Math.round(value * perUnit);
  return minutes / perUnit === value && minutes < 60 * 10_000 ? { minutes } : value;
}

/** Control characters, and whatever else a file or a spreadsheet would not give back unchanged. */
const UNSAFE = /[\p{Cc}\p{Cs}\ufffe\uffff]|;(?=[\s"]*[=+@-])/gu;

function writeName(name: string): string {
  return isRetyped(name) ? quoted(name) : writeText(name);
}

function writeText(name: string): string {
  const isKept =
    name === name.trim().normalize() && name === String(numberInId(name) ?? name) && name.search(UNSAFE) < 0;
  return isKept &&
    !name.startsWith('"') &&
    !SPREADSHEET_ERROR.test(name) &&
    !TOTAL.test(name) &&
    !/^default$/i.test(name)
    ? name
    : quoted(name);
}

function quoted(name: string): string {
  return JSON.stringify(name).replace(UNSAFE, (text) => `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}
