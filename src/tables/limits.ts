/** docs/files.md states these. Each is checked before the work that it guards is done. */
export const LIMITS = {
  /** Of a file, or a member of an archive, whose content is kept. */
  fileBytes: 64 * 2 ** 20,
  /** Of a .zip file, of all that is unpacked from it, and of a table that is scanned and not kept. */
  archiveBytes: 256 * 2 ** 20,
  /** Real tables shrink by 5 to 30 times. It applies to members of more than `smallBytes`. */
  compression: 100,
  smallBytes: 4 * 2 ** 20,
  members: 1000,
  depth: 100,
  /** Of one sheet, and the items of one JSON list or object. */
  rows: 100_000,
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

export type Size = Readonly<Record<'fileBytes' | 'rows' | 'cells' | 'containers', number>>;

/** A plan can be far larger than its instance: a row for each of 10,000 people on each of 371 days. No string is longer. */
export const PLAN_LIMITS: Size = {
  fileBytes: 511 * 2 ** 20,
  rows: 5_000_000,
  cells: 60_000_000,
  containers: 10_000_000,
};

export function overSize(bytes: number): string {
  return `the file is ${overLimit('MiB', bytes / 2 ** 20)}`;
}

export function overLimit(what: string, limit: number): string {
  return `over the limit of ${limit.toLocaleString('en-US')} ${what}`;
}
