/** The parts of an .xlsx workbook, as a book of grids. */
import { posix } from 'node:path';
import { unescape as percentDecoded } from 'node:querystring';
import { InputError } from '../problem/errors.js';
import { abridged, someOf } from '../problem/input.js';
import type { Warn } from '../tables/findings.js';
import { columnLetters, type Grid } from '../tables/grid.js';
import { LIMITS, overLimit } from '../tables/limits.js';
import type { Book } from '../tables/read.js';
import { withFileName } from './read.js';
import type { FileSource } from './source.js';
import { type Shared, SheetReader, unescaped } from './xlsx-sheet.js';
import { builtInStyle, styleOfCode, type TimeStyle } from './xlsx-times.js';
import { isTrue, visitXml, type XmlVisitor } from './xml.js';

const USUAL_PART = 'xl/workbook.xml';
const ROOT_RELATIONS = '_rels/.rels';

interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

interface Workbook extends Shared {
  readonly source: FileSource;
  readonly sheets: readonly Sheet[];
  /** Its writer says that the saved results of formulas are not up to date. */
  readonly asksForCalculation: boolean;
}

/** Takes any office document, and refuses all but a workbook. A sheet gives its warnings when it is loaded. */
export async function openWorkbook(source: FileSource, warn: Warn): Promise<Book> {
  const workbook = await readWorkbook(source);
  return {
    place: source.path,
    describe: (name) => `sheet ${name}`,
    sheets: workbook.sheets.map((sheet) => {
      const place = `${source.path}, sheet ${sheet.name}`;
      return {
        name: sheet.name,
        place,
        load: () => withFileName(place, () => loadSheet(workbook, sheet, place, warn)),
      };
    }),
  };
}

async function readWorkbook(source: FileSource): Promise<Workbook> {
  const isUsual = source.member(USUAL_PART) || !source.member(ROOT_RELATIONS);
  const main = isUsual ? USUAL_PART : (await relationsOf(source, '')).get('officeDocument');
  if (!main || !source.member(main) || !/\.xml$/i.test(main) || /^(word|ppt)\//.test(main)) {
    throw new InputError('this is not an .xlsx workbook; save it as one');
  }
  const parts = await relationsOf(source, main);
  const sheets: Sheet[] = [];
  let [isFrom1904, asksForCalculation] = [false, false];
  await visitPart(source, main, {
    open(name, attributes) {
      const { date1904, fullCalcOnLoad, calcOnSave = '1', state = 'visible' } = attributes;
      if (name === 'workbookPr') isFrom1904 ||= isTrue(date1904);
      if (name === 'calcPr') asksForCalculation = isTrue(fullCalcOnLoad) || !isTrue(calcOnSave);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const sheet = {
        name: attributes.name ?? '',
        part: parts.get(id ?? '') ?? 'a sheet',
        isHidden: state !== 'visible',
      };
      if (sheets.push(sheet) > LIMITS.members) throw new InputError(overLimit('sheets', LIMITS.members));
    },
  });
  const [strings, styles]: [string[], TimeStyle[]] = [[], []];
  if (parts.has('sharedStrings')) await visitPart(source, parts.get('sharedStrings') as string, stringReader(strings));
  if (parts.has('styles')) await visitPart(source, parts.get('styles') as string, styleReader(styles));
  return { source, sheets, strings, styles, isFrom1904, asksForCalculation };
}

/** The parts that a part refers to, by their ids and by their types. The package itself is the part without a name. */
async function relationsOf(source: FileSource, part: string): Promise<Map<string | undefined, string>> {
  const folder = posix.dirname(part);
  const parts = new Map<string | undefined, string>();
  await visitPart(source, posix.join(folder, '_rels', `${posix.basename(part)}.rels`), {
    open(_name, { Id, Type, Target = '' }) {
      const written = posix.resolve('/', folder, Target.replaceAll('\\', '/')).slice(1);
      const path = source.member(written) ? written : percentDecoded(written);
      if (parts.set(Id, path).set(Type?.split('/').at(-1), path).size > 2 * LIMITS.members) {
        throw new InputError(overLimit('parts', LIMITS.members));
      }
    },
  });
  return parts;
}

async function visitPart(source: FileSource, name: string, visitor: XmlVisitor): Promise<void> {
  const member = source.member(name);
  if (!member) throw new InputError(`the workbook is damaged (it lacks ${abridged(name)})`);
  const xml = await source.textOf(member);
  refuseTooManyCells(xml);
  visitXml(xml, visitor);
}

async function readSheet(workbook: Workbook, { part }: Sheet): Promise<SheetReader> {
  const reader = new SheetReader(workbook);
  await visitPart(workbook.source, part, reader);
  return reader;
}

async function loadSheet(workbook: Workbook, sheet: Sheet, place: string, warn: Warn): Promise<Grid> {
  const reader = await readSheet(workbook, sheet);
  const { rows, merges, hiddenRows, hiddenColumns, zeroResults } = reader;
  if (sheet.isHidden && rows.length > 0) warn(`${place}: the sheet is hidden, and is read all the same`);
  for (const [kind, hidden] of Object.entries({ row: hiddenRows, column: hiddenColumns.map(columnLetters) })) {
    const which = hidden.length > 1 ? `${kind}s ${someOf(hidden)} are` : `${kind} ${hidden[0]} is`;
    if (hidden.length > 0) warn(`${place}: ${which} hidden, and treated like any other; delete what should not count`);
  }
  if (zeroResults.length > 0 && (workbook.asksForCalculation || reader.asksForCalculation)) {
    if (reader.hasOtherResults || (await hasResults(workbook))) {
      const cells = someOf(zeroResults.map(({ row, column }) => columnLetters(column) + row));
      warn(
        `${place}: the formula in ${cells} is saved as 0, and may never have been calculated; recalculate the workbook and save it`,
      );
    } else reader.distrustZeros();
  }
  return { place, rows, merges };
}

/** A workbook in which no formula has any result but 0 has not been calculated. In any other, a 0 may be true. */
async function hasResults(workbook: Workbook): Promise<boolean> {
  for (const sheet of new Map(workbook.sheets.map((sheet) => [sheet.part, sheet])).values()) {
    // A sheet that is not needed must not end the reading with its faults.
    const reader = await readSheet(workbook, sheet).catch(() => undefined);
    if (reader?.hasOtherResults) return true;
  }
  return false;
}

/** Counting tags is many times faster than parsing them. A cell with a value has three or more. */
function refuseTooManyCells(xml: string): void {
  let tags = 0;
  for (let at = xml.indexOf('<'); at >= 0; at = xml.indexOf('<', at + 1)) {
    if (++tags > LIMITS.tags) throw new InputError(overLimit('XML tags', LIMITS.tags));
  }
}

/** A string may come in runs with different fonts, and with a guide to its sound, which is left out. */
function stringReader(strings: string[]): XmlVisitor {
  let whole = '';
  return {
    close(name, text, parent) {
      if (name === 't' && parent !== 'rPh') whole += text;
      if (name !== 'si') return;
      if (strings.push(unescaped(whole)) > LIMITS.strings) throw new InputError(overLimit('texts', LIMITS.strings));
      whole = '';
    },
  };
}

function styleReader(styles: TimeStyle[]): XmlVisitor {
  const custom = new Map<number, TimeStyle>();
  return {
    open(name, { numFmtId, formatCode = '' }, parent) {
      const id = Number(numFmtId);
      if (name === 'numFmt' && parent === 'numFmts') custom.set(id, styleOfCode(formatCode.slice(0, 255)));
      if (name === 'xf' && parent === 'cellXfs') styles.push(custom.has(id) ? custom.get(id) : builtInStyle(id));
    },
  };
}
