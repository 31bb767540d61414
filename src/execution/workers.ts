import { InputError } from '../problem/errors.js';
import type { Problem } from '../problem/problem.js';
import { JobRunner, type RunnerSettings, type Worker } from './runner.js';
import type { ThreadSetup } from './thread.js';

export interface Placement {
  readonly threads: number;
  /** Keeps even a single worker off the calling thread, which then stays free for signals. */
  readonly isolated: boolean;
  /** How another thread can build the problem, if it can. */
  readonly origin?: Omit<ThreadSetup, 'settings'>;
}

export async function createWorkers<Payload>(
  problem: Problem<Payload>,
  { lp, without }: RunnerSettings,
  { threads, isolated, origin }: Placement,
  signal: AbortSignal,
): Promise<Worker<Payload>[]> {
  const settings = { lp, without };
  if (threads === 1 && !(isolated && origin)) return [new JobRunner(problem, settings, signal)];
  if (!origin) throw new InputError('threads: more than one needs a model with a url, so that each thread can load it');
  const { ThreadWorker } = await import('./thread.js');
  const workers = Array.from({ length: threads }, () => new ThreadWorker<Payload>({ ...origin, settings }));
  // It loads while the caller builds a first plan.
  workers[0].start();
  return workers;
}
