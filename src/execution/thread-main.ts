/** The program of a worker thread. */
import { parentPort, workerData } from 'node:worker_threads';
import { loadEngine } from '../lp/load.js';
import { ModelError } from '../problem/errors.js';
import type { Model } from '../problem/model.js';
import { type Job, JobRunner } from './runner.js';
import type { ThreadAnswer, ThreadSetup } from './thread.js';

async function setUp({ url, modelName, instance, settings }: ThreadSetup): Promise<JobRunner<unknown>> {
  const [exports] = await Promise.all([import(url), loadEngine(settings.lp)]);
  const model = Object.values<Partial<Model> | undefined>(exports).find(
    (value) => value?.name === modelName && value.formulate,
  );
  if (!model?.formulate) throw new ModelError(`${url} exports no model named ${modelName}`);
  return new JobRunner(model.formulate(instance).problem, settings);
}

const runner = setUp(workerData);
// A failure to set up is the answer to the first job.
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
