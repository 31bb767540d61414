/** An instance from its files, with any rules laid over it. */
import { InputError } from '../problem/errors.js';
import { SCREENFUL } from '../problem/faults.js';
import type { Model } from '../problem/model.js';
import { doubtsAbout } from '../tables/doubts.js';
import { Findings, type Warn } from '../tables/findings.js';
import { unitOf } from '../tables/habits.js';
import { Origins } from '../tables/origins.js';
import { withOneSpelling } from '../tables/spellings.js';
import { settleOptions } from './formats.js';
import { notJson } from './json.js';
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
  warn: Warn = () => {},
): Promise<Instance> {
  const source = await openSource(path, warn);
  const format = model.files?.formats?.find((candidate) => candidate.recognises(source));
  const options = await settleOptions(model, format, flags.format ?? {}, source, warn);
  const [origins, ruleOrigins] = [new Origins(path), new Origins(path)];
  const findings = new Findings(warn);
  const plain = format ? undefined : await withFileName(path, () => readData(model, source, origins, findings));
  const withRules =
    flags.rules === undefined ? undefined : await readRules(model, flags.rules, ruleOrigins, plain, findings);
  origins.adopt(ruleOrigins);
  // JSON is exact, but two names in tables may differ only in a kind of space.
  const isTyped = !format && (source.text === undefined || !/\.json$/i.test(flags.rules ?? '.json'));
  const readInstance = (given: unknown): Instance => {
    const data = withRules ? findings.pass(withRules, given, origins) : given;
    const instance = findings.pass((data) => model.readInstance(data), isTyped ? withOneSpelling(data) : data, origins);
    findings.throwIfAny();
    return instance;
  };
  const data = format ? await withFileName(path, () => format.read(source, { options, warn, readInstance })) : plain;
  const instance = readInstance(data);
  warnOfDoubts(model, instance, data, origins, warn);
  return instance;
}

function warnOfDoubts<Instance>(
  { files }: Model<Instance>,
  instance: Instance,
  data: unknown,
  origins: Origins,
  warn: Warn,
): void {
  if (!files?.doubts) return;
  let count = 0;
  for (const doubt of doubtsAbout(instance, data, files.doubts, unitOf(files.tables?.timeUnit, instance), origins)) {
    warn(origins.explainLines(++count > SCREENFUL ? 'and more' : doubt));
    if (count > SCREENFUL) return;
  }
}

async function readData(model: Model, source: FileSource, origins: Origins, findings: Findings): Promise<unknown> {
  const tables = model.files?.tables;
  if (source.text !== undefined && !(tables && /\.[ct]sv$/i.test(source.name))) {
    const other = notJson(source.text);
    if (other)
      throw new InputError(
        `${other}; ${model.name} reads ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(formsOf(model))}`,
      );
    return source.json();
  }
  if (!tables) throw new InputError(`${model.name} has no tables; name a JSON file`);
  if (source.text !== undefined) throw new InputError('an instance is several tables; name the folder that holds them');
  return (await import('./tables.js')).readInstanceTables(source, tables, origins, findings);
}

function formsOf({ files }: Model): string[] {
  const tables = files?.tables ? ['an .xlsx workbook', 'a folder of CSV files'] : [];
  return ['JSON', ...tables, ...(files?.formats ?? []).map(({ name }) => `a ${name}`)];
}

/** Gives the function that lays the rules over an instance's data. */
async function readRules(
  { name, files }: Model,
  path: string,
  origins: Origins,
  base: unknown,
  findings: Findings,
): Promise<(data: unknown) => unknown> {
  const { newKeys, overridden, overridesIn, faultOfUnit } = await import('../tables/overrides.js');
  const tables = files?.tables;
  const changes = await withFileName(path, async () => {
    const source = await openSource(path);
    if (source.isJson || !tables) return overridesIn(source.json(), tables, origins, path, findings);
    return (await import('./tables.js')).readRulesTable(source, tables, origins, findings, base);
  });
  const otherUnit = tables?.timeUnit === 'stated' && faultOfUnit(base, changes);
  if (otherUnit) {
    findings.add(`${path}: ${otherUnit}`);
    findings.throwIfAny();
  }
  if (tables) return (data) => overridden(data, changes);
  // Without tables, only the instance's own rules show what the model would heed.
  const warned = new Set<string>();
  return (data) => {
    if (!(data as { rules?: unknown } | null)?.rules) {
      throw new InputError(`--rules: this instance of ${name} has no "rules" to override`);
    }
    for (const message of newKeys(data, changes)) {
      if (warned.size === MOST_WARNINGS) break;
      if (!warned.has(message))
        findings.warn(`${path}: ${message} (the instance has no such rule, so it may have no effect)`);
      warned.add(message);
    }
    return overridden(data, changes);
  };
}
