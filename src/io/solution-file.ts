/** Solutions and results as files. */
import { InputError } from '../problem/errors.js';
import { abridged } from '../problem/input.js';
import type { Model } from '../problem/model.js';
import type { Result } from '../problem/result.js';
import { checkFormatVersion, FORMAT_VERSION } from '../problem/version.js';
import { jsonLine } from './json.js';
import { withFileName } from './read.js';
import { type FileSource, openSource } from './source.js';

/** Takes a result, a bare solution, or the model's table. */
export function readSolutionFile<Instance, Solution>(
  model: Model<Instance, Solution>,
  instance: Instance,
  file: string | FileSource,
): Promise<Solution> {
  return withFileName(typeof file === 'string' ? file : file.path, async () => {
    const source = typeof file === 'string' ? await openSource(file) : file;
    const { plan, tables } = model.files ?? {};
    if (source.isJson || !plan) return model.readSolution(solutionIn(source.json(), model.name));
    return (await import('./tables.js')).readPlanTable(source, plan, tables, instance);
  });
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
