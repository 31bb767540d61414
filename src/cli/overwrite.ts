/** No output may take the place of an input, or of another output. */
import { statSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { formatOptions } from '../io/formats.js';
import type { InputFlags } from '../io/instance-file.js';
import { checkWritable, isSameFile } from '../io/write.js';
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import { folded } from '../tables/grid.js';

/** What a command reads its instance from. */
export interface Inputs extends InputFlags {
  readonly model: Model;
  readonly instancePath: string;
}

/** A command's other files, which need not exist yet. */
export type OtherPaths = readonly (string | undefined)[];

/** Fails if the flag's `path` cannot be written, or is one of the inputs or the others. */
export function checkOutput(flag: string, path: string, inputs: Inputs, others: OtherPaths = []): void {
  checkWritable(path);
  const lost = inputAt(path, inputs) ?? otherAt(path, others);
  if (lost !== undefined) throw new InputError(`${path}: ${flag} would overwrite ${lost}`);
}

function inputAt(path: string, { model, instancePath, rules, format = {} }: Inputs): string | undefined {
  const matrices = formatOptions(model).flatMap(({ name, option }) => ('matrix' in option ? [format[name]] : []));
  const sheets = ['settings', 'rules', ...Object.keys(model.files?.tables?.sheets ?? {})].map(folded);
  const isTable = sheets.includes(folded(basename(path, extname(path)))) || extname(path) === '.txt';
  const parent = statSync(dirname(path));
  const lost = [instancePath, rules, ...matrices].find((input) => {
    if (typeof input !== 'string') return false;
    const { dev, ino } = statSync(input);
    return isSameFile(path, input) || (isTable && dev === parent.dev && ino === parent.ino);
  });
  if (lost === undefined) return undefined;
  return lost === rules ? 'the rules' : 'the instance';
}

function otherAt(path: string, others: OtherPaths): string | undefined {
  // A device, such as standard output, takes one text after another.
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return undefined;
  return others.find((file) => file !== undefined && (resolve(path) === resolve(file) || isSameFile(path, file)));
}
