/** An instance written to files, for a person to fill in. */
import { mkdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import type { Tables } from '../tables/contract.js';
import { backUp, contentOf } from './copies.js';
import { withFileName } from './read.js';
import { checkWritable, isLocked, replaceFile } from './write.js';
import { LOCKED, writingTo } from './write-faults.js';

/** A path without an extension is a folder, unless it is a file or a device already. */
export function formOf(path: string, { name, files }: Model): 'json' | 'workbook' | 'folder' {
  return withFileName(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    const extension = extname(path).toLowerCase();
    const isFolder = existing?.isDirectory() ?? (/[\\/]$/.test(path) || (extension === '' && files?.tables));
    if (!isFolder && !['.xlsx', '.csv', '.xls', '.ods'].includes(extension)) return 'json';
    if (!files?.tables) throw new InputError(`${name} has no tables; name a .json file`);
    if (isFolder || extension === '.xlsx') return isFolder ? 'folder' : 'workbook';
    throw new InputError('an instance is several tables; name a folder, an .xlsx workbook or a .json file');
  });
}

export async function writeTemplate(
  model: Model,
  data: unknown,
  path: string,
  form: 'workbook' | 'folder',
  warn: (message: string) => void = () => {},
): Promise<void> {
  const { writeTables } = await import('../tables/write.js');
  const [tables, instance] = [model.files?.tables as Tables, model.readInstance(data)];
  const sheets = tables.convert
    ? writeTables(tables, tables.convert.write(instance))
    : writeTables(tables, data, instance);
  if (form === 'workbook')
    return writeInstanceFiles([[path, await (await import('./xlsx-writer.js')).formatWorkbook(sheets)]], warn);
  const { formatCsv } = await import('./csv.js');
  writingTo(path, () => mkdirSync(path, { recursive: true }));
  writeInstanceFiles(
    [...sheets].map(([name, rows]) => [join(path, `${name}.csv`), formatCsv(rows)]),
    warn,
  );
}

/** Any file that would change may have been filled in. None is replaced until all can be, and all are backed up. */
export function writeInstanceFiles(
  files: readonly (readonly [path: string, content: string | Uint8Array])[],
  warn: (message: string) => void,
): void {
  for (const [path] of files) {
    checkWritable(path);
    if (isLocked(path)) throw new InputError(`${path}: ${LOCKED}; close it`);
  }
  for (const [path, content] of files) {
    const held = contentOf(path);
    if (held && !held.equals(Buffer.from(content))) warn(backUp(path, held));
  }
  for (const [path, content] of files) replaceFile(path, content);
}
