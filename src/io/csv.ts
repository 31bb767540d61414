import { CsvError, parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { clockTime } from '../report/text.js';
import type { Layout } from '../tables/contract.js';
import { folded, type Grid, type GridRow, type OutputCell, refuseAt } from '../tables/grid.js';
import { HEADER_ROWS, headingsOf } from '../tables/header.js';
import { LIMITS, overLimit, type Size } from '../tables/limits.js';

/** In order of preference, since a file with tabs or semicolons may have decimal commas. */
const DELIMITERS = ['\t', ';', ',', '|'];
/** It comes along when a table is copied from a chat or a manual. */
const CODE_FENCE = /^```\w*$/;
const DECLARED = /^"?sep=(.)"?(?=[\r\n])/i;
/** A spreadsheet would take such a text for a formula, unless it has an apostrophe before it. */
const FORMULA = /^'*[=+\-@\uff1d\uff0b\uff0d\uff20]/;

export function parseCsv(text: string, place: string, layout: Layout, size: Size = LIMITS): Grid {
  const delimiter = delimiterOf(text, layout);
  const rows: GridRow[] = [];
  visitRows(text, place, delimiter, size, (row) => rows.push(row));
  return { place, rows, delimiter };
}

/** The delimiter that the file declares; or that shows the most known headings; or that parts the most lines alike. */
export function delimiterOf(text: string, layout: Layout): string {
  const declared = DECLARED.exec(text)?.[1];
  if (declared !== undefined && DELIMITERS.includes(declared)) return declared;
  const lines = text.slice(0, 2 ** 18).split(/[\r\n]+/, HEADER_ROWS);
  const known = new Set(headingsOf(layout));
  const scores = DELIMITERS.map((delimiter) => {
    const headings = lines.map(
      (line) => line.split(delimiter).filter((cell) => known.has(folded(cell.replaceAll('"', '')))).length,
    );
    const counts = lines
      .map((line) => line.replace(/"[^"]*"/g, '').split(delimiter).length)
      .filter((count) => count > 1);
    const alike = Math.max(0, ...counts.map((count) => counts.filter((other) => other === count).length));
    return Math.max(1, ...headings) * (HEADER_ROWS + 1) + alike;
  });
  const best = Math.max(...scores);
  return best === HEADER_ROWS + 1 ? ',' : DELIMITERS[scores.indexOf(best)];
}

/** Visits the rows that are not empty. */
export function visitRows(
  text: string,
  place: string,
  delimiter: string,
  limits: { rows: number; cells: number },
  visit: (row: GridRow) => void,
): void {
  const start = DECLARED.exec(text)?.[0].length ?? 0;
  // The first pass keeps nothing, so that a file past a limit costs no memory.
  forEachLine(text, start, place, delimiter, limits, () => {});
  forEachLine(text, start, place, delimiter, limits, (from, to, number) => {
    const line = text.slice(from, to);
    if (CODE_FENCE.test(line)) return;
    const cells = (splitSimply(line, delimiter) ?? splitQuoted(line, delimiter, `${place}, row ${number}`)).map(
      cleaned,
    );
    if (cells.some((cell) => cell !== '')) visit({ number, cells });
  });
}

/** A line ends at a line break outside quotes. A quote opens only at the start of a cell, as in spreadsheets. */
function forEachLine(
  text: string,
  start: number,
  place: string,
  delimiter: string,
  limits: { rows: number; cells: number },
  visit: (from: number, to: number, number: number) => void,
): void {
  const [LF, CR, SPACE, QUOTE, parting] = ['\n', '\r', ' ', '"', delimiter].map((mark) => mark.charCodeAt(0));
  let [from, number, columns, cells, isCellStart] = [start, 1, 1, 0, true];
  const refuse = (cause: string) => refuseAt(`${place}, row ${number}`, cause);
  for (let at = start; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : LF;
    if (at - from > LIMITS.rowLength) refuse(overLimit('characters in a row', LIMITS.rowLength));
    if (code === parting) {
      if (++columns > LIMITS.columns) refuse(overLimit('columns', LIMITS.columns));
      isCellStart = true;
    } else if (code === LF || code === CR) {
      cells += columns;
      if (number > limits.rows && at > from) refuse(overLimit('rows', limits.rows));
      if (cells > limits.cells) refuse(overLimit('cells', limits.cells));
      if (at > from) visit(from, at, number);
      if (code === CR && text.charCodeAt(at + 1) === LF) at++;
      from = at + 1;
      number++;
      columns = 1;
      isCellStart = true;
    } else if (code === QUOTE && isCellStart) {
      // A doubled quote closes the text and opens it again.
      at = text.indexOf('"', at + 1);
      if (at < 0) refuse('a double quote opens here, and is never closed');
    } else if (code !== SPACE) isCellStart = false;
  }
}

/** Many times faster than the parser, for the usual line whose quotes, if any, enclose no delimiter and no quote. */
function splitSimply(line: string, delimiter: string): string[] | undefined {
  const cells = line.split(delimiter);
  if (!line.includes('"')) return cells;
  const bare = cells.map((cell) =>
    cell.length > 1 && cell[0] === '"' && cell.endsWith('"') ? cell.slice(1, -1) : cell,
  );
  return bare.some((cell) => cell.includes('"')) ? undefined : bare;
}

function splitQuoted(line: string, delimiter: string, place: string): string[] {
  try {
    const [cells, more] = parse(line, { delimiter, record_delimiter: '\0', relax_quotes: true, trim: true });
    if (cells && !more) return cells;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return refuseAt(place, 'a double quote is out of place; within a quoted value, write it twice');
}

function cleaned(cell: string): string {
  const text = cell.trim();
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** With a byte-order mark if it is not plain ASCII, since Excel would otherwise misread it. */
export function formatCsv(rows: readonly (readonly OutputCell[])[]): string {
  const textOf = (cell: OutputCell): string | number =>
    typeof cell === 'object'
      ? clockTime(cell.minutes)
      : typeof cell === 'string' && FORMULA.test(cell)
        ? `'${cell}`
        : cell;
  const text = stringify(
    rows.map((row) => row.map(textOf)),
    { quoted_match: /[;|]/ },
  );
  return /[^\n -~]/.test(text) ? `\ufeff${text}` : text;
}
