/** Tables in files: instances, rules, plans and matrices. This module is loaded only for a file that is not JSON. */
import { extname } from 'node:path';
import { InputError } from '../problem/errors.js';
import type { Layout, MatrixEntry, PlanTable, Scalar, Tables } from '../tables/contract.js';
import { type Grid, placeOfCell, refuseAt } from '../tables/grid.js';
import { unitOf } from '../tables/habits.js';
import { findHeaderRow } from '../tables/header.js';
import { pairLayout, readMatrix } from '../tables/matrix.js';
import type { Origins } from '../tables/origins.js';
import type { Data } from '../tables/paths.js';
import { type Book, readTables, sheetNamed } from '../tables/read.js';
import { readRecords } from '../tables/records.js';
import { readSettings, SETTINGS_LAYOUT, SETTINGS_NAMES } from '../tables/settings.js';
import { writeRecords } from '../tables/write.js';
import { formatCsv, parseCsv } from './csv.js';
import { withFileName } from './read.js';
import { type FileSource, openSource } from './source.js';

export async function readInstanceTables(
  source: FileSource,
  tables: Tables,
  origins: Origins,
  warn: (message: string) => void,
): Promise<unknown> {
  const stray = source.contents.find(({ name }) => /^(settings|rules)\.(json|xlsx?|ods|ya?ml|ini|toml)$/i.test(name));
  if (stray) warn(`${source.placeOf(stray)}: not read; put the rules in settings.csv, or name a file with --rules`);
  return readTables(await openBook(source), tables, origins, warn);
}

export async function readRulesTable(
  source: FileSource,
  tables: Tables,
  origins: Origins,
  base: unknown,
): Promise<Data> {
  return readSettings(await loadOne(source, SETTINGS_NAMES, SETTINGS_LAYOUT), tables, origins, base);
}

export async function readPlanTable<Instance, Solution>(
  source: FileSource,
  plan: PlanTable<Instance, Solution>,
  tables: Tables | undefined,
  instance: Instance,
): Promise<Solution> {
  const grid = await loadOne(source, ['plan'], plan);
  if (!plan.readBare || findHeaderRow(grid.rows, plan)) {
    return plan.read(readRecords(grid, plan, unitOf(tables?.timeUnit, instance)).rows, instance);
  }
  const cells: string[][] = Array.from({ length: grid.rows.at(-1)?.number ?? 0 }, () => []);
  for (const row of grid.rows) cells[row.number - 1] = row.cells.map(String);
  return plan.readBare(cells, instance);
}

export function formatPlanTable<Instance, Solution>(
  plan: PlanTable<Instance, Solution>,
  tables: Tables | undefined,
  instance: Instance,
  solution: Solution,
): string {
  return formatCsv(writeRecords(plan.columns, plan.write(solution, instance), unitOf(tables?.timeUnit, instance)));
}

/** In a workbook of several sheets, it is the one called `name`. */
export function readMatrixFile(path: string, type: Scalar, name: string): Promise<MatrixEntry[]> {
  return withFileName(path, async () => {
    const grid = await loadOne(await openSource(path), [name], pairLayout(type));
    const entries: MatrixEntry[] = [];
    const [unused] = readMatrix(grid, type, 'whole minutes', undefined, ({ from, to, value, row, column }) => {
      entries.push({ from, to, value, refuse: (cause) => refuseAt(placeOfCell(grid.place, row, column), cause) });
    });
    if (unused !== undefined) refuseAt(grid.place, `the column "${unused}" has no row; give both sides the same names`);
    if (entries.length === 0) refuseAt(grid.place, 'it has no values; expected the columns from, to and value');
    return entries;
  });
}

/** A CSV file, the only sheet of a workbook, or the sheet that has one of these names. */
async function loadOne(source: FileSource, names: readonly string[], layout: Layout): Promise<Grid> {
  if (source.text !== undefined) return parseCsv(source.text, source.path, layout);
  const book = await openBook(source);
  const sheet = book.sheets.length === 1 ? book.sheets[0] : sheetNamed(book, names);
  return sheet ? sheet.load(layout) : refuseAt(book.place, `there is no ${book.describe(names[0])}`);
}

async function openBook(source: FileSource): Promise<Book> {
  if (source.member('xl/workbook.xml')) return (await import('./xlsx.js')).openWorkbook(source);
  if (source.member('content.xml') || source.member('[content_types].xml')) {
    throw new InputError('this is not an .xlsx workbook; save it as one');
  }
  const sheets = source.contents
    .filter(({ name }) => /\.(csv|tsv|txt)$/i.test(name))
    .map((member) => {
      const place = source.placeOf(member);
      const load = async (layout: Layout) => parseCsv(await source.textOf(member), place, layout);
      return { name: member.name.slice(0, -extname(member.name).length), place, load };
    });
  return { place: source.path, sheets, describe: (name) => `file ${name}.csv` };
}
