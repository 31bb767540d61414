import { SCREENFUL } from '../problem/faults.js';
import { SPREADSHEET_ERROR } from '../tables/cells.js';
import type { Columns, TableRow } from '../tables/contract.js';
import { type Cell, folded, type GridRow, PlacedError } from '../tables/grid.js';
import { Habits } from '../tables/habits.js';
import { fieldsOf, HEADER_ROWS, type Header, headingsOf, readHeader } from '../tables/header.js';
import { LIMITS } from '../tables/limits.js';
import { readRecord } from '../tables/records.js';
import { delimiterOf, visitRows } from './csv.js';
import { mendQuotes } from './stray-quotes.js';

const MOST_NAMED_ROWS = 5;

/**
 * Reads a long CSV file row by row. Its header is the first row that has all the columns that it must. It goes on past a
 * row that is refused, here or by `visit`, and then throws one error with a line for each.
 */
export function scanCsv(
  written: string,
  place: string,
  columns: Columns,
  visit: (row: TableRow) => void,
  warn: (message: string) => void,
): void {
  const layout = { columns };
  const needed = fieldsOf(layout).flatMap(({ name, optional }) => (optional ? [] : [folded(name)]));
  const known = headingsOf(layout);
  const isHeader = (cells: readonly Cell[]): boolean => {
    const headings = new Set(cells.map(folded));
    return needed.every((name) => headings.has(name)) && known.some((name) => headings.has(name));
  };
  const delimiter = delimiterOf(written, layout);
  const width = topLines(written, delimiter).find(isHeader)?.length;
  const { text, rows: mended } = width ? mendQuotes(written, delimiter, width) : { text: written, rows: [] };
  if (mended.length > 0)
    warn(`${place}, ${rowsText(mended)}: a double quote is out of place; read as part of the text`);

  const top: GridRow[] = [];
  const grid = { place, rows: top, delimiter };
  const habits = new Habits('clock', delimiter, () => []);
  const faults: string[] = [];
  let header: Header | undefined;
  const take = (header: Header, row: GridRow): void => {
    const fault = faultOf(() => {
      const record = readRecord(grid, header, withPlainNames(header, row), habits);
      if (record) visit(record);
    });
    if (fault === undefined) return;
    if (faults.length === SCREENFUL) throw new PlacedError(`${place}: and more, from row ${row.number} on`);
    faults.push(fault);
  };
  const last = faultOf(() => {
    visitRows(text, place, delimiter, { rows: LIMITS.scannedRows, cells: LIMITS.scannedCells }, (row) => {
      if (header) take(header, row);
      else if (top.push(row) === HEADER_ROWS || isHeader(row.cells)) header = readHeader(grid, layout, true);
    });
    if (!header && top.length > 0) readHeader(grid, layout, true);
  });
  if (last !== undefined) faults.push(last);
  if (faults.length > 0) throw new PlacedError(faults.join('\n'));
}

function faultOf(work: () => void): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof PlacedError) return error.message;
    throw error;
  }
}

function topLines(text: string, delimiter: string): string[][] {
  const lines = text.slice(0, LIMITS.rowLength).trimStart().replaceAll('"', '');
  return lines.split(/[\r\n]+/, HEADER_ROWS).map((line) => line.split(delimiter));
}

/** In a file that a program wrote, `#N/A` is a name like any other. In quotes, it does not pass for a failed formula. */
function withPlainNames({ fields }: Header, row: GridRow): GridRow {
  let { cells } = row;
  for (const { type, column } of fields) {
    const cell = String(cells[column]);
    if ((type === 'name' || type === 'id') && SPREADSHEET_ERROR.test(cell)) cells = cells.with(column, `"${cell}"`);
  }
  return cells === row.cells ? row : { ...row, cells };
}

function rowsText(rows: readonly number[]): string {
  const more = rows.length > MOST_NAMED_ROWS ? ` and ${rows.length - MOST_NAMED_ROWS} more` : '';
  return `row${rows.length > 1 ? 's' : ''} ${rows.slice(0, MOST_NAMED_ROWS).join(', ')}${more}`;
}
