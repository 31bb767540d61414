/** Tables in files: instances, rules, plans and matrices. This module is loaded only for a file that is not JSON. */
import { extname } from 'node:path';
import { someOf } from '../problem/input.js';
import type { Layout, MatrixEntry, PlanTable, Scalar, Tables } from '../tables/contract.js';
import { Findings, type Warn } from '../tables/findings.js';
import { folded, type Grid, placeOfCell, refuseAt } from '../tables/grid.js';
import { unitOf } from '../tables/habits.js';
import { LIMITS, PLAN_LIMITS, type Size } from '../tables/limits.js';
import { pairLayout, readMatrix } from '../tables/matrix.js';
import type { Origins } from '../tables/origins.js';
import type { Data } from '../tables/paths.js';
import { readPlan } from '../tables/plan.js';
import { type Book, PLAN_NAME, readTables, sheetNamed } from '../tables/read.js';
import { readSettings, SETTINGS_LAYOUT, SETTINGS_NAMES } from '../tables/settings.js';
import { writeRecords } from '../tables/write.js';
import { formatCsv, parseCsv } from './csv.js';
import { markupOf } from './decode.js';
import { withFileName } from './read.js';
import { type FileSource, openSource } from './source.js';

const TEXT_TABLE = /\.(csv|tsv|txt)$/i;
const OTHER_TABLE = /\.(xls[xmb]?|f?ods|numbers|tab|psv|dbf|parquet|[ct]sv\.(gz|zip))$/i;

export async function readInstanceTables(
  source: FileSource,
  tables: Tables,
  origins: Origins,
  findings: Findings,
): Promise<unknown> {
  if (!isDocument(source)) warnOfOtherFiles(source, tables, findings.warn);
  return readTables(await openBook(source, findings.warn), tables, origins, findings);
}

/** A table in another form than CSV, or any file that has the name of one. */
function warnOfOtherFiles(source: FileSource, tables: Tables, warn: Warn): void {
  for (const member of source.contents) {
    const { name } = member;
    if (TEXT_TABLE.test(name) || PLAN_NAME.test(name)) continue;
    const isNamed = (names: readonly string[]) => names.map(folded).includes(folded(name.replace(/\.[^.]*$/, '')));
    const place = source.placeOf(member);
    if (isNamed(SETTINGS_NAMES)) warn(`${place}: not read; put the rules in settings.csv, or name a file with --rules`);
    else if (OTHER_TABLE.test(name) || isNamed(Object.keys(tables.sheets))) {
      warn(`${place}: not read, as the tables of a folder are CSV files`);
    }
  }
}

export async function readRulesTable(
  source: FileSource,
  tables: Tables,
  origins: Origins,
  findings: Findings,
  base: unknown,
): Promise<Data> {
  const { grid, others } = await loadOne(source, SETTINGS_NAMES, SETTINGS_LAYOUT, findings.warn);
  if (others.length > 0) findings.warn(`${source.path}: --rules reads only the settings, and not ${someOf(others)}`);
  return readSettings(grid, tables, origins, findings, base);
}

export async function readPlanTable<Instance, Solution>(
  source: FileSource,
  plan: PlanTable<Instance, Solution>,
  tables: Tables | undefined,
  instance: Instance,
  warn: Warn,
): Promise<Solution> {
  const { grid } = await loadOne(source, ['plan'], plan, warn, PLAN_LIMITS);
  return readPlan(grid, plan, instance, unitOf(tables?.timeUnit, instance), new Findings(warn));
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
export function readMatrixFile(
  path: string,
  type: Scalar,
  name: string,
  warn: Warn = () => {},
): Promise<MatrixEntry[]> {
  return withFileName(path, async () => {
    const { grid } = await loadOne(await openSource(path), [name], pairLayout(type), warn);
    const findings = new Findings(warn);
    const entries: MatrixEntry[] = [];
    const [unused] = readMatrix(
      grid,
      type,
      'whole minutes',
      undefined,
      findings,
      ({ from, to, value, row, column }) => {
        entries.push({ from, to, value, refuse: (cause) => refuseAt(placeOfCell(grid.place, row, column), cause) });
      },
    );
    findings.throwIfAny();
    if (unused !== undefined) refuseAt(grid.place, `the column "${unused}" has no row; give both sides the same names`);
    if (entries.length === 0) refuseAt(grid.place, 'it has no values; expected the columns from, to and value');
    return entries;
  });
}

/** A CSV file, the only sheet of a workbook, or the sheet that has one of these names; and the names of the others. */
async function loadOne(
  source: FileSource,
  names: readonly string[],
  layout: Layout,
  warn: Warn,
  size: Size = LIMITS,
): Promise<{ grid: Grid; others: string[] }> {
  if (source.text !== undefined) return { grid: parseTable(source.text, source.path, layout, size), others: [] };
  const book = await openBook(source, warn, size);
  const sheet = book.sheets.length === 1 ? book.sheets[0] : sheetNamed(book, names);
  if (!sheet) refuseAt(book.place, `there is no ${book.describe(names[0])}`);
  return {
    grid: await sheet.load(layout),
    others: book.sheets.flatMap((other) => (other === sheet ? [] : other.name)),
  };
}

function parseTable(text: string, place: string, layout: Layout, size: Size): Grid {
  const markup = markupOf(text);
  if (markup) refuseAt(place, `this is ${markup}, not a table; save it as CSV or as an .xlsx workbook`);
  return parseCsv(text, place, layout, size);
}

/** An office file is an archive too. */
function isDocument(source: FileSource): boolean {
  return ['xl/workbook.xml', '_rels/.rels', '[content_types].xml', 'content.xml'].some((name) => source.member(name));
}

async function openBook(source: FileSource, warn: Warn, size: Size = LIMITS): Promise<Book> {
  if (isDocument(source)) return (await import('./xlsx.js')).openWorkbook(source, warn);
  const sheets = source.contents
    .filter(({ name }) => TEXT_TABLE.test(name))
    .map((member) => {
      const place = source.placeOf(member);
      const load = async (layout: Layout) => parseTable(await source.textOf(member), place, layout, size);
      return { name: member.name.slice(0, -extname(member.name).length), place, load };
    });
  return { place: source.path, sheets, describe: (name) => `file ${name}.csv` };
}
