/** An instance written as tables. */
import { mkdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import type { Tables } from '../tables/contract.js';
import { withFileName } from './read.js';
import { checkWritable, replaceFile } from './write.js';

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
): Promise<void> {
  const { writeTables } = await import('../tables/write.js');
  const [tables, instance] = [model.files?.tables as Tables, model.readInstance(data)];
  const sheets = tables.convert
    ? writeTables(tables, tables.convert.write(instance))
    : writeTables(tables, data, instance);
  if (form === 'workbook') return replaceFile(path, await (await import('./xlsx-writer.js')).formatWorkbook(sheets));
  const { formatCsv } = await import('./csv.js');
  withFileName(path, () => mkdirSync(path, { recursive: true }));
  const files = [...sheets].map(([name, rows]) => [join(path, `${name}.csv`), formatCsv(rows)]);
  for (const [file] of files) checkWritable(file);
  for (const [file, text] of files) replaceFile(file, text);
}
