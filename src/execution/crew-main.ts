/** The program of a crew's thread. It carries out one order at a time, on any of the crew's models. */
import { deserialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import type { RepairReport } from '../lns/repair.js';
import { modelIn } from '../problem/define.js';
import type { Model } from '../problem/model.js';
import type { Problem } from '../problem/problem.js';
import { SolveError, type SolveEvent } from '../problem/result.js';
import { muteWarnings } from '../problem/warnings.js';
import { resultSoFar } from '../solver/so-far.js';
import { solveInstance } from '../solver/solve.js';
import type { CrewAnswer, CrewMessage, Models } from './crew.js';
import { packError, packReport, unpackOrder } from './orders.js';
import { JobRunner } from './runner.js';

muteWarnings();

const models: Models = workerData;
const held = new Map<string, { model: Model; instance: unknown; problem?: Problem }>();
const answer = (message: CrewAnswer) => parentPort?.postMessage(message);

async function carryOut({ model: name, instanceId, instance, forget, order: packed }: CrewMessage): Promise<string> {
  for (const id of forget) held.delete(id);
  if (instance) {
    const url = models.get(name) as string;
    held.set(instanceId, { model: modelIn(await import(url), url, name), instance: deserialize(instance) });
  }
  const subject = held.get(instanceId);
  if (!subject) throw new Error('the instance could not be loaded');
  const order = unpackOrder(packed);
  if (order.type === 'repair') {
    subject.problem ??= subject.model.formulate(subject.instance).problem;
    return packReport((await new JobRunner(subject.problem, order.settings).run(order.job)) as RepairReport);
  }
  const onEvent = (event: SolveEvent<unknown>): void => {
    if (event.type !== 'solution') return;
    answer({ isLast: false, reply: JSON.stringify({ type: 'plan', result: resultSoFar(event) }) });
  };
  const result = await solveInstance(subject.model, subject.instance, { ...order.options, threads: 1, onEvent });
  return JSON.stringify({ type: 'result', result });
}

parentPort?.on('message', async (message: CrewMessage) => {
  const reply = await carryOut(message).catch((error) => packError(error instanceof SolveError ? error.cause : error));
  answer({ isLast: true, reply });
});
