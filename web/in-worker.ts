import type { Model, Options, Result } from 'branch-and-price';
import type { Answer, Job } from './worker.js';

/** A worker that is deep in one LP cannot hear the request to stop. */
const PATIENCE_MILLISECONDS = 2000;

/** As `solveInstance`, in a Web Worker. Gives nothing if the worker had to be ended by force. */
export function solveInWorker(
  model: Model,
  instance: unknown,
  { signal, onEvent, ...options }: Options<unknown>,
): Promise<Result<unknown> | undefined> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Result<unknown> | undefined>((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message ?? 'the Web Worker could not be loaded'));
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      if ('event' in data) onEvent?.(data.event);
      else if ('result' in data) resolve(data.result);
      else reject(new Error(data.error));
    };
    const stop = () => {
      worker.postMessage('stop');
      setTimeout(() => resolve(undefined), PATIENCE_MILLISECONDS);
    };
    worker.postMessage({ model: model.name, instance, options } satisfies Job);
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
  }).finally(() => worker.terminate());
}
