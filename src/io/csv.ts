import { CsvError, parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { InputError } from '../problem/errors.js';

/** The trimmed cells of each row, empty rows included so that row numbers stay true. */
export function parseCsv(text: string): string[][] {
  const declared = /^sep=(.)\r?$/m.exec(text.slice(0, 8));
  // Semicolons and tabs go first, since such a file may have decimal commas.
  const delimiter = declared?.[1] ?? [';', '\t'].find((candidate) => text.includes(candidate)) ?? ',';
  try {
    const rows: string[][] = parse(declared ? text.replace(declared[0], '') : text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      trim: true,
    });
    return rows.map((row) => row.map((cell) => cell.trim()));
  } catch (error) {
    throw error instanceof CsvError ? new InputError(`not valid CSV (${error.message})`) : error;
  }
}

export function formatCsv(rows: (string | number)[][]): string {
  return stringify(rows, { escape_formulas: true });
}
