/** Instances, solutions and results as files. */
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import type { Result } from '../problem/result.js';
import { formatCsv, parseCsv } from './csv.js';
import { parseJson } from './json.js';
import { readText, withFileName } from './text.js';

const FORMAT_VERSION = 1;

export function readInstanceFile<Instance>(model: Model<Instance>, path: string): Instance {
  return withFileName(path, () => model.readInstance(parseJson(readText(path))));
}

/** Takes a result, a bare solution, or the model's table. */
export function readSolutionFile<Instance, Solution>(
  model: Model<Instance, Solution>,
  instance: Instance,
  path: string,
): Solution {
  return withFileName(path, () => {
    const text = readText(path);
    const looksLikeJson = /^\s*[{[]/.test(text) || /\.json$/i.test(path);
    if (model.table && !looksLikeJson) return model.table.read(parseCsv(text), instance);
    return model.readSolution(solutionIn(parseJson(text), model.name));
  });
}

export function isTablePath(path: string): boolean {
  return /\.csv$/i.test(path);
}

export function formatTable<Instance, Solution>(
  model: Model<Instance, Solution>,
  instance: Instance,
  solution: Solution,
): string {
  return formatCsv(model.table?.write(solution, instance) ?? []);
}

export function formatResult(modelName: string, result: Result<unknown>): string {
  const { status, stopReason, objective, lowerBound, gap, solution, stats, ...more } = result;
  const fields = { status, stopReason, objective, lowerBound, gap, solution, stats, ...more };
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, model: modelName, ...fields })}\n`;
}

function solutionIn(data: unknown, modelName: string): unknown {
  if (typeof data !== 'object' || data === null || !('formatVersion' in data || 'solution' in data)) return data;
  const { formatVersion = FORMAT_VERSION, model = modelName, solution } = data as Record<string, unknown>;
  if (formatVersion !== FORMAT_VERSION) {
    throw new InputError(
      `formatVersion: this release reads version ${FORMAT_VERSION}, found ${JSON.stringify(formatVersion)}`,
    );
  }
  if (model !== modelName) throw new InputError(`model: expected "${modelName}", found ${JSON.stringify(model)}`);
  if (solution === null || solution === undefined) throw new InputError('solution: this result holds no solution');
  return solution;
}
