import { mkdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { RELEASE } from '../../execution/release.js';
import type { InputFlags } from '../../io/instance-file.js';
import { checkFolder } from '../../io/write.js';
import { writingTo } from '../../io/write-faults.js';
import { InputError } from '../../problem/errors.js';
import type { Model } from '../../problem/model.js';
import { checkWithout, settingsOf } from '../../solver/options.js';
import { untilInterrupted } from '../interruption.js';
import { checkName, checkOutput } from '../overwrite.js';
import { withQueue } from '../queue.js';
import { printLines } from '../terminal.js';
import { digestOf, readEntries } from './entries.js';
import { onQueue, onThreads, type SolveOptions } from './places.js';
import { ResultFile } from './result-file.js';
import { solveAll } from './schedule.js';
import { printJson, printTable, type Row } from './table.js';

export interface BatchFlags extends Pick<InputFlags, 'format'>, SolveOptions {
  readonly rules?: string[];
  readonly out: string;
  readonly queue?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export async function runBatch(model: Model, paths: readonly string[], flags: BatchFlags): Promise<void> {
  const { format, rules = [], out, queue, json, quiet, threads = availableParallelism(), ...options } = flags;
  const say = (line: string) => quiet || printLines(process.stderr, [line]);
  checkName('--out', out);
  checkFolder(out);
  const entries = await readEntries(model, paths, rules, { format });
  const settings = settingsOf(options);
  if (options.without) checkWithout(settings, model.formulate(entries[0].instance).problem);
  const { method, timeLimit, gap, nodeLimit, repairLimit, seed, lp, without } = settings;
  const module = digestOf(readFileSync(new URL(model.url as string), 'utf8'));
  const chosen = { release: RELEASE, module, method, timeLimit, gap, nodeLimit, repairLimit, seed, lp, without };

  writingTo(out, () => mkdirSync(out, { recursive: true }));
  const rows = entries.map((entry): Row => {
    const path = join(out, `${entry.name}.json`);
    checkOutput('--out', path, { model, instancePath: entry.instancePath, rules: entry.rulesPath, format });
    const file = new ResultFile(path, model, entry, JSON.parse(JSON.stringify(chosen)), say);
    const reason = reasonToSolve(file, queue !== undefined);
    if (reason && (file.result || file.outdated)) say(`${entry.name}: to be solved again, as ${reason}`);
    return { file, skipped: reason === undefined };
  });

  const due = rows.filter(({ skipped }) => !skipped);
  const isStranded = await withQueue(due.length > 0 ? queue : undefined, model, async (client) => {
    const place = client ? onQueue(model, options, client) : onThreads(model, options, threads);
    return untilInterrupted((signal) => solveAll(due, place, { timeLimit, signal, say })).finally(() => place.stop());
  });
  for (const row of due) {
    try {
      row.file.close();
    } catch (error) {
      row.error ??= error as Error;
    }
  }
  if (json) printJson(model.name, rows);
  else printTable(out, rows);
  const failed = rows.find(({ error }) => error);
  if (failed) throw failed.error;
  if (isStranded) throw new InputError('--queue: no workers were left to finish the batch; run it again to go on');
}

function reasonToSolve({ result, outdated }: ResultFile, isOnQueue: boolean): string | undefined {
  if (!result) return outdated ?? 'it is new';
  if (result.stopReason === 'aborted') return 'it was cut off';
  return result.unverified && !isOnQueue ? "its status is a worker's word" : undefined;
}
