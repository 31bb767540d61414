/** The program of a worker thread. Its first message is the setup, and the others are jobs. */
import { parentPort, workerData } from 'node:worker_threads';
import { loadEngine } from '../lp/load.js';
import { muteWarnings } from '../problem/warnings.js';
import { hostModel } from './model-module.js';
import type { Job } from './runner.js';
import type { Preload, ThreadAnswer, ThreadSetup } from './thread.js';

muteWarnings();
// The engine goes first, as its WebAssembly compiles in the background. Any failure is the answer to the first job.
const { url, lp }: Preload = workerData;
const engine = loadEngine(lp);
const setup = new Promise<ThreadSetup>((resolve) => parentPort?.once('message', resolve));
const name = setup.then(({ modelName }) => modelName);
const parts = Promise.all([hostModel(url, name), import('./runner.js')]);
void Promise.allSettled([engine, parts]);

void setup.then(({ instance, settings }) => {
  const runner = parts.then(([model, { JobRunner }]) => new JobRunner(model.formulate(instance).problem, settings));
  runner.catch(() => {});
  parentPort?.on('message', async (job: Job) => {
    const answer = (message: ThreadAnswer) => parentPort?.postMessage(message);
    try {
      answer({ report: await (await runner).run(job) });
    } catch (thrown) {
      const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      answer({ error: { name, message, stack } });
    }
  });
});
