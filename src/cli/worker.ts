import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Link } from '../execution/queue/link.js';
import { QueueServer } from '../execution/queue/server.js';
import { InputError } from '../problem/errors.js';
import { type Catalogue, sourceOf } from './catalogue.js';
import { untilInterrupted } from './interruption.js';
import { loadModel, unknownModel } from './load-model.js';
import { queueAddress } from './queue.js';
import { printLines, warn } from './terminal.js';

export interface WorkerFlags {
  readonly queue: string;
  readonly threads?: number;
}

/** Takes jobs for the named models, or for all bundled ones, until it is interrupted. */
export async function runWorker(catalogue: Catalogue, names: readonly string[], flags: WorkerFlags): Promise<void> {
  const address = queueAddress(flags.queue);
  const models = names.length === 0 ? new Map(Object.entries(catalogue)) : await modelsNamed(catalogue, names);
  const { threads = Math.min(256, availableParallelism()) } = flags;
  const server = new QueueServer(await Link.open(address, warn), models, threads);
  await untilInterrupted(async (signal) => {
    await server.start();
    const offer = `${[...models.keys()].join(', ')} on ${threads} thread${threads > 1 ? 's' : ''}`;
    printLines(process.stderr, [`worker ${server.name} takes jobs from ${address.name}: ${offer}`]);
    if (!signal.aborted) await once(signal, 'abort');
  });
  await server.stop();
  printLines(process.stderr, [`worker ${server.name} stopped after ${server.answered} jobs`]);
}

async function modelsNamed(catalogue: Catalogue, names: readonly string[]): Promise<Map<string, string>> {
  const models = new Map<string, string>();
  for (const argument of names) {
    const source = sourceOf(catalogue, argument);
    if (!source) throw unknownModel(catalogue, argument);
    const { name } = await loadModel(source);
    if ((models.get(name) ?? source.url) !== source.url)
      throw new InputError(`${argument}: another of the models is named ${name} too`);
    models.set(name, source.url);
  }
  return models;
}
