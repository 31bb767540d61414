/** Reads the values of an .xlsx workbook. It goes by the cells that are there, and not by the size that a sheet claims. */
import { posix } from 'node:path';
import { InputError } from '../problem/errors.js';
import { abridged } from '../problem/input.js';
import { UNCALCULATED } from '../tables/cells.js';
import type { Cell, GridRow } from '../tables/grid.js';
import { LIMITS, overLimit } from '../tables/limits.js';
import type { Book } from '../tables/read.js';
import { withFileName } from './read.js';
import type { FileSource } from './source.js';
import { visitXml, type XmlVisitor } from './xml.js';

const SECONDS_A_DAY = 86_400;
/** Day 25,569 of a workbook is the first of 1970. One that was begun on an old Mac counts from 1,462 days later. */
const [DAYS_TO_1970, DAYS_TO_1904] = [25_569, 1462];
/** A number with a date's format that is less than this is a time that ran past midnight. */
const FIRST_DATE = 32;

type Style = 'time' | 'date' | undefined;

interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly Style[];
  readonly firstDay: number;
}

export async function openWorkbook(source: FileSource): Promise<Book> {
  const visitPart = async (name: string, visitor: XmlVisitor): Promise<void> => {
    const member = source.member(name);
    if (!member) throw new InputError(`the workbook is damaged (it lacks ${abridged(name)})`);
    const xml = await source.textOf(member);
    refuseTooManyCells(xml);
    visitXml(xml, visitor);
  };
  const parts = new Map<string | undefined, string>();
  await visitPart('xl/_rels/workbook.xml.rels', {
    open(_name, { Id, Type, Target = '' }) {
      const path = posix.resolve('/xl', Target).slice(1);
      if (parts.set(Id, path).set(Type?.split('/').at(-1), path).size > 2 * LIMITS.members) {
        throw new InputError(overLimit('parts', LIMITS.members));
      }
    },
  });
  const sheets: { name: string; part: string }[] = [];
  let firstDay = 0;
  await visitPart('xl/workbook.xml', {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) firstDay = DAYS_TO_1904;
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const count = sheets.push({ name: attributes.name ?? '', part: parts.get(id ?? '') ?? 'a sheet' });
      if (count > LIMITS.members) throw new InputError(overLimit('sheets', LIMITS.members));
    },
  });
  const [strings, styles]: [string[], Style[]] = [[], []];
  if (parts.has('sharedStrings')) await visitPart(parts.get('sharedStrings') as string, stringReader(strings));
  if (parts.has('styles')) await visitPart(parts.get('styles') as string, styleReader(styles));
  return {
    place: source.path,
    describe: (name) => `sheet ${name}`,
    sheets: sheets.map(({ name, part }) => {
      const place = `${source.path}, sheet ${name}`;
      const load = async () => {
        const rows: GridRow[] = [];
        await visitPart(part, sheetReader(rows, { strings, styles, firstDay }));
        return { place, rows };
      };
      return { name, place, load: () => withFileName(place, load) };
    }),
  };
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

function styleReader(styles: Style[]): XmlVisitor {
  const custom = new Map<number, Style>();
  return {
    open(name, { numFmtId, formatCode = '' }, parent) {
      const id = Number(numFmtId);
      if (name === 'numFmt' && parent === 'numFmts') custom.set(id, styleOfCode(formatCode.slice(0, 255)));
      if (name !== 'xf' || parent !== 'cellXfs') return;
      const builtIn =
        (id >= 18 && id <= 21) || (id >= 45 && id <= 47) ? 'time' : id >= 14 && id <= 22 ? 'date' : undefined;
      styles.push(custom.has(id) ? custom.get(id) : builtIn);
    },
  };
}

function styleOfCode(code: string): Style {
  const letters = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, '');
  return /[dy]/i.test(letters) ? 'date' : /[hms]/i.test(letters) ? 'time' : undefined;
}

function sheetReader(rows: GridRow[], shared: Shared): XmlVisitor {
  let cells: Cell[] = [];
  let cell: { type?: string; style?: Style; value?: string; hasFormula?: boolean } = {};
  let [number, column, total] = [0, -1, 0];
  const refuse = (cause: string): never => {
    throw new InputError(`row ${number}: ${cause}`);
  };
  return {
    open(name, { r: reference, t: type, s: style }) {
      if (name === 'row') {
        const stated = Number(reference ?? number + 1);
        if (!(Number.isInteger(stated) && stated > number))
          refuse('the workbook is damaged (its rows are out of order)');
        [number, column, cells] = [stated, -1, []];
      } else if (name === 'c') {
        const stated = reference === undefined ? column + 1 : columnOf(reference);
        if (!(stated > column)) refuse('the workbook is damaged (its cells are out of order)');
        if (stated >= LIMITS.columns) refuse(overLimit('columns', LIMITS.columns));
        column = stated;
        cell = { type, style: shared.styles[Number(style ?? 0)] };
      }
    },
    close(name, text, parent) {
      if (name === 'v' || (name === 't' && parent !== 'rPh')) cell.value = (cell.value ?? '') + text;
      else if (name === 'f') cell.hasFormula = true;
      else if (name === 'c') {
        const isUncalculated = cell.hasFormula && !cell.value && cell.type !== 'str';
        const value = isUncalculated ? UNCALCULATED : cellValue(cell.type, cell.value ?? '', cell.style, shared);
        if (value === undefined) refuse('the workbook is damaged (a cell has no valid value)');
        if (value === '') return;
        total += column + 1 - cells.length;
        if (total > LIMITS.workbookCells) refuse(overLimit('cells', LIMITS.workbookCells));
        while (cells.length < column) cells.push('');
        cells.push(value as Cell);
      } else if (name === 'row' && cells.length > 0) {
        if (number > LIMITS.rows) refuse(overLimit('rows', LIMITS.rows));
        rows.push({ number, cells });
        cells = [];
      }
    },
  };
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < 5 && reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}

function cellValue(type: string | undefined, text: string, style: Style, shared: Shared): Cell | undefined {
  if (text === '') return '';
  if (type === 's') return shared.strings[Number(text)];
  if (type === 'b') return text === '0' || text === 'false' ? 'FALSE' : 'TRUE';
  if (type !== undefined && type !== 'n') return unescaped(text);
  const value = Number(text);
  if (!Number.isFinite(value)) return undefined;
  if (style === undefined || Math.abs(value) > 1e6) return value;
  const seconds = Math.round(Math.abs(value) * SECONDS_A_DAY);
  if (value < FIRST_DATE) {
    const pad = (part: number) => String(Math.floor(part) % 60).padStart(2, '0');
    const time = `${value < 0 ? '-' : ''}${String(Math.floor(seconds / 3600)).padStart(2, '0')}:${pad(seconds / 60)}`;
    return seconds % 60 === 0 ? time : `${time}:${pad(seconds)}`;
  }
  const moment = new Date((seconds + (shared.firstDay - DAYS_TO_1970) * SECONDS_A_DAY) * 1000);
  return moment.toISOString().slice(0, 19).replace('T00:00:00', '').replace('T', ' ');
}

/** A workbook writes a character that XML cannot hold as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([0-9a-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))).trim();
}
