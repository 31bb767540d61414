/** The program of a worker thread. Its first message is the setup, and the others are jobs. */
import { parentPort, workerData } from 'node:worker_threads';
import { loadEngine } from '../lp/load.js';
import type { Job, JobRunner } from './runner.js';
import type { Preload, ThreadAnswer, ThreadSetup } from './thread.js';

async function setUp({ url, modelName, instance, settings }: ThreadSetup): Promise<JobRunner<unknown>> {
  const [exports, { modelIn }, { JobRunner }] = await Promise.all([import(url), ...kernel]);
  return new JobRunner(modelIn(exports, url, modelName).formulate(instance).problem, settings);
}

// The engine goes first, as its WebAssembly compiles in the background. Any failure is the answer to the first job.
const { url, lp }: Preload = workerData;
const engine = loadEngine(lp);
const kernel = [import('../problem/define.js'), import('./runner.js')] as const;
void Promise.allSettled([engine, import(url), ...kernel]);

parentPort?.once('message', (setup: ThreadSetup) => {
  const runner = setUp(setup);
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
