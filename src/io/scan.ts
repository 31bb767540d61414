import type { Columns, TableRow } from '../tables/contract.js';
import { folded, type GridRow } from '../tables/grid.js';
import { Habits } from '../tables/habits.js';
import { fieldsOf, HEADER_ROWS, type Header, readHeader } from '../tables/header.js';
import { LIMITS } from '../tables/limits.js';
import { readRecord } from '../tables/records.js';
import { delimiterOf, visitRows } from './csv.js';

/** Reads a long CSV file row by row. Its header is the first row that has all the columns that it must. */
export function scanCsv(text: string, place: string, columns: Columns, visit: (row: TableRow) => void): void {
  const layout = { columns };
  const needed = fieldsOf(layout).flatMap(({ name, optional }) => (optional ? [] : [folded(name)]));
  const top: GridRow[] = [];
  const grid = { place, rows: top, delimiter: delimiterOf(text, layout) };
  const habits = new Habits('clock', grid.delimiter, () => []);
  let header: Header | undefined;
  visitRows(text, place, grid.delimiter, { rows: LIMITS.scannedRows, cells: LIMITS.scannedCells }, (row) => {
    if (header) {
      const record = readRecord(grid, header, row, habits);
      if (record) visit(record);
      return;
    }
    const headings = row.cells.map(folded);
    if (top.push(row) === HEADER_ROWS || needed.every((name) => headings.includes(name))) {
      header = readHeader(grid, layout, true);
    }
  });
  if (!header && top.length > 0) readHeader(grid, layout, true);
}
