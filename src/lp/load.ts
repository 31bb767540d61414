import type { EngineName, LpEngine } from './engine.js';
import { supervised } from './supervised.js';

const loaded = new Map<EngineName, Promise<LpEngine>>();

/** An engine's WebAssembly is loaded on first use, once a thread. */
export function loadEngine(name: EngineName): Promise<LpEngine> {
  let engine = loaded.get(name);
  if (!engine) {
    const module = name === 'glpk' ? import('./glpk.js') : import('./highs.js');
    engine = module.then(({ createEngine }) => supervised(createEngine));
    loaded.set(name, engine);
    // In a browser a download can fail, and succeed the next time.
    engine.catch(() => loaded.delete(name));
  }
  return engine;
}
