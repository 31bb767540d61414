/**
 * A worker thread imports the module of its model, and so runs that module's top level again. If that solves the model on
 * several threads, each of those would do the same, without end. Such a solve only hands over the model, and never returns.
 */
import type { Model } from '../problem/model.js';

interface Host {
  readonly url: string;
  readonly name: Promise<string>;
  handOver(model: Model): void;
}

/** The module may have another copy of this package. */
const HOST = Symbol.for('branch-and-price.host');
const thread = globalThis as { [HOST]?: Host };

/** For a worker thread: imports the module at once, and gives its model of this name. */
export function hostModel(url: string, name: Promise<string>): Promise<Model> {
  return new Promise((handOver, reject) => {
    thread[HOST] = { url, name, handOver };
    Promise.all([import('../problem/define.js'), import(url), name])
      .then(([{ modelIn }, exports, wanted]) => handOver(modelIn(exports, url, wanted)))
      .catch(reject);
  });
}

/** Whether a solve of this model on several threads would start the present thread's work over. */
export function isHosted({ url }: Pick<Model, 'url'>): boolean {
  return url !== undefined && thread[HOST]?.url === url;
}

/** Never settles if this is the model that the thread waits for. Any other of its module must be solved on this thread. */
export async function yieldToHost(model: Model): Promise<void> {
  const host = thread[HOST] as Host;
  if (model.name !== (await host.name)) return;
  host.handOver(model);
  await new Promise(() => {});
}
