/** Each output is checked before any work. None may take the place of an input, or of another output. */
import { statSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatOptions } from '../io/formats.js';
import type { InputFlags } from '../io/instance-file.js';
import { checkWritable, isLocked, isSameFile } from '../io/write.js';
import { LOCKED } from '../io/write-faults.js';
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import { folded } from '../tables/grid.js';
import { warn } from './terminal.js';

/** What a command reads its instance from. */
export interface Inputs extends InputFlags {
  readonly model: Model;
  readonly instancePath: string;
}

/** A command's other files, which need not exist yet. */
export type OtherPaths = readonly (string | undefined)[];

/** Fails if the flag's `path` cannot be written, or is one of the inputs or the others. */
export function checkOutput(flag: string, path: string, inputs: Inputs, others: OtherPaths = []): void {
  checkName(flag, path);
  checkWritable(path);
  // A device, such as standard output, takes one text after another.
  if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) return;
  const lost = inputAt(path, inputs) ?? others.find((other) => other && isSameFile(path, other));
  if (lost !== undefined) throw new InputError(`${path}: ${flag} would overwrite ${lost}`);
  if (isLocked(path)) warn(`${path}: ${LOCKED}; close it before the run ends, or the output goes beside it`);
}

/** A shell variable that is not set leaves an empty name, or the next flag in its place. */
export function checkName(flag: string, path: string): void {
  if (path === '') throw new InputError(`${flag}: the name is empty`);
  if (path.startsWith('--')) warn(`${flag}: ${path} is taken as its name, and not as a flag`);
}

function inputAt(path: string, { model, instancePath, rules, format = {} }: Inputs): string | undefined {
  if (model.url?.startsWith('file:') && isSameFile(path, fileURLToPath(model.url))) return 'the model';
  const matrices = formatOptions(model).flatMap(({ name, option }) => ('matrix' in option ? [format[name]] : []));
  const sheets = ['settings', 'rules', ...Object.keys(model.files?.tables?.sheets ?? {})].map(folded);
  const isTable = sheets.includes(folded(basename(path, extname(path)))) || extname(path) === '.txt';
  const lost = [instancePath, rules, ...matrices].find(
    (input) => typeof input === 'string' && (isSameFile(path, input) || (isTable && isSameFile(dirname(path), input))),
  );
  if (lost === undefined) return undefined;
  return lost === rules ? 'the rules' : 'the instance';
}
