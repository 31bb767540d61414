/** What a batch is to solve: each instance under each file of rules. */
import { createHash } from 'node:crypto';
import { extname, join, relative, resolve, sep } from 'node:path';
import { type InputFlags, readInstanceFile } from '../../io/instance-file.js';
import { InputError } from '../../problem/errors.js';
import type { Model } from '../../problem/model.js';
import { warn } from '../terminal.js';

export interface Entry {
  /** Unique in the batch, and fit for a file. */
  readonly name: string;
  readonly instancePath: string;
  readonly rulesPath: string | undefined;
  readonly instance: unknown;
  /** Of the instance as it was read, so it covers every file and flag behind it, and not their layout. */
  readonly digest: string;
}

/** Reads them all, so that bad input shows before any work is done. */
export async function readEntries(
  model: Model,
  instances: readonly string[],
  rules: readonly string[],
  { format }: Pick<InputFlags, 'format'>,
): Promise<Entry[]> {
  const variants = rules.length === 0 ? [undefined] : namesOf(rules);
  const entries = new Map<string, Entry>();
  for (const { path: instancePath, name: stem } of namesOf(instances)) {
    for (const variant of variants) {
      const [name, rulesPath] = variant ? [`${stem}+${variant.name}`, variant.path] : [stem, undefined];
      // Some file systems ignore case.
      if (entries.has(name.toLowerCase())) throw new InputError(`two results would be named ${name}; rename a file`);
      const instance = await readInstanceFile(model, instancePath, { format, rules: rulesPath }, (message) =>
        warn(`${name}: ${message}`),
      );
      entries.set(name.toLowerCase(), { name, instancePath, rulesPath, instance, digest: digestOf(instance) });
    }
  }
  return [...entries.values()];
}

/** A file's name without its ending. Namesakes get their folders, and then their endings, to tell them apart. */
function namesOf(given: readonly string[]): { path: string; name: string }[] {
  const paths = [...new Map(given.map((path) => [resolve(path), path])).values()];
  const bare = (path: string) => resolve(path).slice(0, -extname(resolve(path)).length || undefined);
  const stem = (path: string) => bare(path).split(sep).at(-1)?.toLowerCase();
  const stems = paths.map(stem);
  return paths.map((path, position) => {
    const namesakes = paths.filter((_, other) => stems[other] === stems[position]);
    let folder = resolve(path, '..');
    const isOutside = (other: string) => relative(folder, other).split(sep)[0] === '..';
    while (namesakes.some(isOutside)) folder = join(folder, '..');
    const needsEnding = namesakes.some((other) => other !== path && bare(other) === bare(path));
    return { path, name: relative(folder, needsEnding ? path : bare(path)).replace(/[\\/:]/g, '_') };
  });
}

export function digestOf(data: unknown): string {
  // Plain JSON would take different data for the same.
  const text = JSON.stringify(data, (_, value) => {
    if (value instanceof Map || value instanceof Set) return { [value.constructor.name]: [...value] };
    const isLost = typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value));
    return isLost ? { [typeof value]: String(value) } : value;
  });
  return createHash('sha256').update(String(text)).digest('hex');
}
