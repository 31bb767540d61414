/** An instance from its files, with any rules laid over it. */
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import { Origins } from '../tables/origins.js';
import { settleOptions } from './formats.js';
import { withFileName } from './read.js';
import { type FileSource, openSource } from './source.js';

const MOST_WARNINGS = 10;

export interface InputFlags {
  /** The path of rules that override the instance's. */
  readonly rules?: string;
  /** The options of the file's format. */
  readonly format?: Readonly<Record<string, unknown>>;
}

/** Takes one of the model's own formats, JSON, a workbook, or a folder or archive of CSV files. */
export async function readInstanceFile<Instance>(
  model: Model<Instance>,
  path: string,
  flags: InputFlags = {},
  warn: (message: string) => void = () => {},
): Promise<Instance> {
  const source = await openSource(path);
  const format = model.files?.formats?.find((candidate) => candidate.recognises(source));
  const options = await settleOptions(model, format, flags.format ?? {});
  const [origins, ruleOrigins] = [new Origins(path), new Origins(path)];
  const plain = format ? undefined : await withFileName(path, () => readData(model, source, origins, warn));
  const withRules =
    flags.rules === undefined ? undefined : await readRules(model, flags.rules, ruleOrigins, plain, warn);
  origins.adopt(ruleOrigins);
  const readInstance = (data: unknown): Instance =>
    origins.explain(() => model.readInstance(withRules ? withRules(data) : data));
  if (!format) return readInstance(plain);
  return readInstance(await withFileName(path, () => format.read(source, { options, warn, readInstance })));
}

async function readData(
  { name, files }: Model,
  source: FileSource,
  origins: Origins,
  warn: (message: string) => void,
): Promise<unknown> {
  const tables = files?.tables;
  if (source.text !== undefined && !(tables && /\.[ct]sv$/i.test(source.name))) return source.json();
  if (!tables) throw new InputError(`${name} has no tables; name a JSON file`);
  if (source.text !== undefined) throw new InputError('an instance is several tables; name the folder that holds them');
  return (await import('./tables.js')).readInstanceTables(source, tables, origins, warn);
}

/** Gives the function that lays the rules over an instance's data. */
async function readRules(
  { name, files }: Model,
  path: string,
  origins: Origins,
  base: unknown,
  warn: (message: string) => void,
): Promise<(data: unknown) => unknown> {
  const { newKeys, overridden, overridesIn, refuseOtherUnit } = await import('../tables/overrides.js');
  const tables = files?.tables;
  const changes = await withFileName(path, async () => {
    const source = await openSource(path);
    if (source.isJson || !tables) return overridesIn(source.json(), tables, origins, path);
    return (await import('./tables.js')).readRulesTable(source, tables, origins, base);
  });
  if (tables?.timeUnit === 'stated') refuseOtherUnit(base, changes, path);
  if (tables) return (data) => overridden(data, changes);
  // Without tables, only the instance's own rules show what the model would heed.
  const warned = new Set<string>();
  return (data) => {
    if (!(data as { rules?: unknown } | null)?.rules) {
      throw new InputError(`--rules: this instance of ${name} has no "rules" to override`);
    }
    for (const message of newKeys(data, changes)) {
      if (warned.size === MOST_WARNINGS) break;
      if (!warned.has(message)) warn(`${path}: ${message} (the instance has no such rule, so it may have no effect)`);
      warned.add(message);
    }
    return overridden(data, changes);
  };
}
