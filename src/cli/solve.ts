import { availableParallelism } from 'node:os';
import { remoteRepairs } from '../execution/queue/repairs.js';
import { type InputFlags, readInstanceFile } from '../io/instance-file.js';
import { withFileName } from '../io/read.js';
import { formatResult, readSolutionFile } from '../io/solution-file.js';
import { InputError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import type { Result, SolveEvent } from '../problem/result.js';
import type { Options } from '../solver/options.js';
import { Session } from '../solver/session.js';
import { modelView } from '../solver/view.js';
import { deliverAll, rescueUnprinted } from './delivery.js';
import { untilInterrupted } from './interruption.js';
import { openMasterFile, withoutUnusedColumns } from './master-file.js';
import { OutFile } from './output.js';
import { ProgressTable } from './progress.js';
import { withQueue } from './queue.js';
import { openReport } from './report.js';
import { summarise } from './summary.js';
import { printError, printLines, warn } from './terminal.js';

/** More threads than this wait for the coordinator more than they work, unless the user asks for them. */
const MOST_DEFAULT_THREADS = 16;

/** The flags that are the library's options as they stand. */
const OPTIONS = ['method', 'gap', 'nodeLimit', 'repairLimit', 'without', 'threads', 'seed', 'lp', 'selfCheck'] as const;

export interface SolveFlags extends InputFlags, Pick<Options<unknown>, (typeof OPTIONS)[number]> {
  readonly timeLimit: number;
  readonly start?: string;
  readonly follow?: string;
  readonly out?: string;
  readonly report?: string;
  readonly master?: string;
  readonly queue?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export async function runSolve(
  command: 'solve' | 'bound',
  model: Model,
  path: string,
  flags: SolveFlags,
): Promise<void> {
  checkFlags(command, flags);
  const instance = await readInstanceFile(model, path, flags, warn);
  const analyses = Object.keys(model.analyses ?? {}).filter((name) => name in flags);
  const options: Options<unknown> = {
    threads: command === 'bound' ? 1 : Math.min(MOST_DEFAULT_THREADS, availableParallelism()),
    ...Object.fromEntries(OPTIONS.filter((name) => name in flags).map((name) => [name, flags[name]])),
    // The solve and each analysis get an equal part of the time.
    timeLimit: flags.timeLimit / (1 + analyses.length),
    start: await readValid(model, instance, flags.start, 'start'),
    follow: await readValid(model, instance, flags.follow, 'solution to follow'),
    keepColumns: flags.master !== undefined,
  };
  const inputs = { model, instancePath: path, rules: flags.rules, format: flags.format };
  const out = flags.out === undefined ? undefined : await OutFile.open(flags.out, inputs, instance, [flags.follow]);
  const others = [flags.start, flags.follow, flags.out];
  const report = await openReport(flags.report, inputs, others);
  const writeMaster = openMasterFile(flags.master, inputs, [...others, flags.report]);
  const listeners = [flags.quiet ? undefined : new ProgressTable(), out, report];
  const onEvent = (event: SolveEvent<unknown>): void => {
    for (const listener of listeners) listener?.record(event);
  };

  const {
    result: whole,
    lines,
    fault,
  } = await untilInterrupted(async (signal) => {
    const solved = await withQueue<Result<unknown>>(flags.queue, model, (client) => {
      const surroundings = { isolated: true, remote: client && remoteRepairs(client, instance) };
      const session = new Session(() => modelView(model, instance), { ...options, signal, onEvent }, surroundings);
      return session[command]().finally(() => out?.flush());
    });
    const { timeLimit, gap, seed } = options;
    return analyse(model, instance, solved, analyses, { timeLimit, gap, seed, signal });
  }).catch(async (error) => {
    await out?.close().catch(printError);
    throw error;
  });

  const result = withoutUnusedColumns(whole);
  const summary = (): string[] => {
    const plan =
      command === 'solve' && result.solution !== null ? ['', ...model.describe(instance, result.solution)] : [];
    return [...(flags.quiet ? [] : ['']), ...summarise(result), ...plan, ...lines];
  };
  await deliverAll([
    () => (flags.json ? process.stdout.write(formatResult(model.name, result)) : printLines(process.stdout, summary())),
    () => (out ? out.close(result) : rescueUnprinted(formatResult(model.name, result))),
    () => report?.write(instance, { result }),
    () => writeMaster?.(instance, whole),
    () => fault && Promise.reject(fault),
  ]);
}

function checkFlags(command: 'solve' | 'bound', { out = '', queue, method, selfCheck, follow }: SolveFlags): void {
  if (command === 'bound' && /\.csv$/i.test(out))
    throw new InputError(`${out}: "bound" writes no CSV; name a .json file`);
  if (queue === undefined) return;
  if (method === 'exact' || method === 'root')
    throw new InputError(`--queue takes LNS repairs, and --method ${method} makes none`);
  if (selfCheck || follow !== undefined) throw new InputError('--queue: a self-check runs on one local thread');
}

/** A study that fails gives its `fault`, so that the result is not lost with it. */
async function analyse(
  model: Model,
  instance: unknown,
  result: Result<unknown>,
  names: readonly string[],
  limits: Options<never>,
): Promise<{ result: Result<unknown> & { analyses?: object }; lines: string[]; fault?: unknown }> {
  if (names.length === 0 || result.solution === null) return { result, lines: [] };
  const analyses: Record<string, unknown> = {};
  const lines: string[] = [];
  for (const name of names) {
    try {
      const study = await model.analyses?.[name].run(instance, result.solution, limits);
      analyses[name] = study?.data;
      lines.push('', ...(study?.lines ?? []));
    } catch (fault) {
      return { result: { ...result, analyses }, lines, fault };
    }
  }
  return { result: { ...result, analyses }, lines };
}

async function readValid(model: Model, instance: unknown, path: string | undefined, role: string): Promise<unknown> {
  if (path === undefined) return undefined;
  const solution = await readSolutionFile(model, instance, path, warn);
  const [violation] = withFileName(path, () => model.check(instance, solution)).violations;
  if (violation) throw new InputError(`${path}: not a valid ${role}: ${violation.message}`);
  return solution;
}
