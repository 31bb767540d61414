/** The program of the Web Worker: it takes one job, and then perhaps a request to stop. */
import { type Options, type Result, type SolveEvent, solveInstance } from 'branch-and-price';
import { modelNamed } from './models.js';

export interface Job {
  readonly model: string;
  readonly instance: unknown;
  readonly options: Options<unknown>;
}

export type Answer = { event: SolveEvent<unknown> } | { result: Result<unknown> } | { error: string };

const stopping = new AbortController();
const answer = (message: Answer) => postMessage(message);

addEventListener('message', async ({ data }: MessageEvent<Job | 'stop'>) => {
  if (data === 'stop') return stopping.abort();
  const options: Options<unknown> = { ...data.options, signal: stopping.signal, onEvent: (event) => answer({ event }) };
  try {
    answer({ result: await solveInstance(modelNamed(data.model), data.instance, options) });
  } catch (error) {
    answer({ error: (error as Error).message });
  }
});
