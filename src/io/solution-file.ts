/** Solutions and results as files. */
import { statSync } from 'node:fs';
import { InputError } from '../problem/errors.js';
import { abridged } from '../problem/input.js';
import type { Model } from '../problem/model.js';
import type { Result } from '../problem/result.js';
import { checkFormatVersion, FORMAT_VERSION } from '../problem/version.js';
import type { Warn } from '../tables/findings.js';
import { LIMITS, PLAN_LIMITS } from '../tables/limits.js';
import { isRecord } from '../tables/paths.js';
import { decodeText } from './decode.js';
import { jsonLine, parseJson } from './json.js';
import { readBytes, withFileName } from './read.js';
import { FileSource, openSource } from './source.js';

/** A file that holds a plan, read once, as it may be a pipe. */
export interface PlanFile {
  readonly source: FileSource;
  /** Its data, if it is JSON. */
  readonly json: unknown;
}

export function openPlanFile({ files }: Pick<Model, 'files'>, path: string): Promise<PlanFile> {
  return withFileName(path, async () => {
    const isLargeText = statSync(path).size > LIMITS.fileBytes && !/\.(zip|xlsx)$/i.test(path);
    const source = isLargeText
      ? new FileSource(path, decodeText(readBytes(path, PLAN_LIMITS.fileBytes)))
      : await openSource(path);
    if (!source.isJson && files?.plan) return { source, json: undefined };
    return { source, json: source.text === undefined ? source.json() : parseJson(source.text, PLAN_LIMITS) };
  });
}

/** Takes a result, a bare solution, or the model's table. */
export async function readSolutionFile<Instance, Solution>(
  model: Model<Instance, Solution>,
  instance: Instance,
  file: string | PlanFile,
  warn: Warn = () => {},
): Promise<Solution> {
  const { source, json } = typeof file === 'string' ? await openPlanFile(model, file) : file;
  return withFileName(source.path, async () => {
    const { plan, tables } = model.files ?? {};
    if (json !== undefined || !plan) return model.readSolution(solutionIn(json, model.name));
    return (await import('./tables.js')).readPlanTable(source, plan, tables, instance, warn);
  });
}

/** Nothing, unless the data is a result with a certificate, or with a cause of infeasibility. */
export function certifiedIn(data: unknown, modelName: string): Readonly<Record<string, unknown>> | undefined {
  if (!isRecord(data)) return undefined;
  checkFormatVersion(data.formatVersion);
  // The reader of solutions has the message for a file of another model.
  const isOurs = (data.model ?? modelName) === modelName;
  return isOurs && (data.certificate ?? data.cause ?? null) !== null ? data : undefined;
}

/** If `path` names a CSV file, gives the function that makes its text. */
export async function planFormatter<Instance, Solution>(
  { name, files }: Model<Instance, Solution>,
  instance: Instance,
  path: string,
): Promise<((solution: Solution) => string) | undefined> {
  if (/\.(xlsx?|ods)$/i.test(path)) throw new InputError(`${path}: name a .json file, or a .csv for a spreadsheet`);
  if (!/\.csv$/i.test(path)) return undefined;
  const { plan, tables } = files ?? {};
  if (!plan) throw new InputError(`${path}: ${name} writes no CSV; name a .json file`);
  const { formatPlanTable } = await import('./tables.js');
  return (solution) => formatPlanTable(plan, tables, instance, solution);
}

export function formatResult(modelName: string, result: Result<unknown>): string {
  const { status, stopReason, objective, lowerBound, gap, solution, stats, ...more } = result;
  const fields = { status, stopReason, objective, lowerBound, gap, solution, stats, ...more };
  return jsonLine({ formatVersion: FORMAT_VERSION, model: modelName, ...fields });
}

function solutionIn(data: unknown, modelName: string): unknown {
  if (typeof data !== 'object' || data === null || !('formatVersion' in data || 'solution' in data)) return data;
  const { formatVersion, model = modelName, solution } = data as Record<string, unknown>;
  checkFormatVersion(formatVersion);
  if (model !== modelName) throw new InputError(`model: expected "${modelName}", found ${abridged(model)}`);
  if (solution === null || solution === undefined) throw new InputError('solution: this result holds no solution');
  return solution;
}
