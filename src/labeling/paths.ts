import { type LabelStore, NONE } from './store.js';
import type { Path } from './types.js';

/** Marks the end of a path that adds no step. */
export const NO_STEP = -(2 ** 31);

/** The paths that end in these slots, cheapest first. See `SearchOptions` for `spread`. */
export function tracePaths(store: LabelStore, ends: number[], count: number, spread = Infinity): Path[] {
  const { estimates, steps, parents } = store;
  const load = new Map<number, number>();
  const paths: Path[] = [];
  const isCrowded = (end: number): boolean => {
    let excess = 0;
    for (let id = end; id !== NONE; id = parents[id]) {
      if (steps[id] !== NO_STEP) excess += Math.min(load.get(steps[id]) ?? 0, 2 * spread) - spread;
    }
    return excess >= 0 && paths.length > 0;
  };
  for (const end of ends.sort((a, b) => estimates[a] - estimates[b])) {
    if (paths.length === count) break;
    if (spread < Infinity && isCrowded(end)) continue;
    const path: number[] = [];
    for (let id = end; id !== NONE; id = parents[id]) if (steps[id] !== NO_STEP) path.push(steps[id]);
    if (spread < Infinity) for (const step of path) load.set(step, (load.get(step) ?? 0) + 1);
    paths.push({ cost: estimates[end], steps: path.reverse() });
  }
  return paths;
}
