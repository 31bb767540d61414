import { formatResult, formatTable, isTablePath, readInstanceFile, readSolutionFile } from '../io/documents.js';
import { checkWritable, isSameFile, replaceFile } from '../io/write.js';
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import { type Result, SolveError } from '../problem/result.js';
import type { Options } from '../solver/options.js';
import { boundInstance, solveInstance } from '../solver/solve.js';
import { ProgressTable } from './progress.js';
import { summarise } from './summary.js';
import { printLines } from './terminal.js';

export interface SolveFlags extends Omit<Options<unknown>, 'start' | 'signal' | 'onEvent'> {
  readonly start?: string;
  readonly out?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export async function runSolve(
  command: 'solve' | 'bound',
  model: Model,
  path: string,
  flags: SolveFlags,
): Promise<void> {
  const { start: startPath, out, json, quiet, ...settings } = flags;
  const instance = readInstanceFile(model, path);
  const start = startPath === undefined ? undefined : readStart(model, instance, startPath);
  if (out !== undefined) checkOut(command, model, path, out);

  const interruption = new AbortController();
  const interrupt = () => interruption.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const options = {
    ...settings,
    start,
    signal: interruption.signal,
    onEvent: quiet ? undefined : new ProgressTable().record,
  };
  let result: Result<unknown>;
  try {
    result = await (command === 'solve' ? solveInstance : boundInstance)(model, instance, options);
  } catch (error) {
    if (error instanceof SolveError && error.best && out !== undefined) {
      const { solution } = error.best;
      replaceFile(out, isTablePath(out) ? formatTable(model, instance, solution) : `${JSON.stringify(solution)}\n`);
    }
    throw error;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }

  if (json) process.stdout.write(formatResult(model.name, result));
  else {
    const plan =
      command === 'solve' && result.solution !== null ? ['', ...model.describe(instance, result.solution)] : [];
    printLines(process.stdout, [...(quiet ? [] : ['']), ...summarise(result), ...plan]);
  }
  if (out === undefined) return;
  if (!isTablePath(out)) replaceFile(out, formatResult(model.name, result));
  else if (result.solution !== null) replaceFile(out, formatTable(model, instance, result.solution));
  else printLines(process.stderr, [`${out}: not written, as there is no plan`]);
}

function readStart(model: Model, instance: unknown, path: string): unknown {
  const start = readSolutionFile(model, instance, path);
  const [violation] = model.check(instance, start).violations;
  if (violation) throw new InputError(`${path}: not a valid start: ${violation.message}`);
  return start;
}

function checkOut(command: string, model: Model, instancePath: string, out: string): void {
  if (isTablePath(out) && (command === 'bound' || !model.table)) {
    throw new InputError(`${out}: "${command} ${model.name}" writes no CSV; name a .json file`);
  }
  if (isSameFile(out, instancePath)) throw new InputError(`${out}: --out would overwrite the instance`);
  checkWritable(out);
}
