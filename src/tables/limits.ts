/** docs/files.md states these. Each is checked before the memory that it guards is taken. */
export const LIMITS = {
  fileBytes: 128 * 2 ** 20,
  unzippedBytes: 256 * 2 ** 20,
  /** Real tables shrink by 5 to 30 times. It applies to members of more than `smallBytes`. */
  compression: 100,
  smallBytes: 4 * 2 ** 20,
  members: 1000,
  depth: 100,
  /** Of one sheet, and the items of one JSON list or object. */
  rows: 200_000,
  columns: 16_384,
  /** Of one sheet, empty ones included, and the values of one JSON file. */
  cells: 10_000_000,
  /** A workbook is far slower to read than CSV. These hold for each of its sheets. */
  workbookCells: 2_000_000,
  tags: 8_000_000,
  strings: 1_000_000,
  /** Of a table that is scanned and not kept. */
  scannedRows: 5_000_000,
  scannedCells: 60_000_000,
  /** The lists and objects of one JSON file. */
  containers: 500_000,
  cellLength: 32_767,
  rowLength: 2 ** 20,
} as const;

export function overLimit(what: string, limit: number): string {
  return `over the limit of ${limit.toLocaleString('en-US')} ${what}`;
}
