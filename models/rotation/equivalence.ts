/**
 * The states that allow the same futures, by Moore's refinement. A limit of n days takes n rounds, so a round looks only
 * at the states whose successors have just changed class, and the largest part of a class keeps its number.
 */
import { heedLimits } from '../../src/index.js';
import type { Arc } from './graph.js';
import { LARGE_GRAPH } from './memory.js';

/** Each state's class, numbered in the order of their first states. The arcs are sorted by `from`, and every head has one. */
export function equivalentStates(arcs: readonly Arc[]): Int32Array {
  const [leaving, tails] = [new Map<number, Arc[]>(), new Map<number, number[]>()];
  for (const arc of arcs) {
    heedLimits(1, LARGE_GRAPH);
    leaving.get(arc.from)?.push(arc) ?? leaving.set(arc.from, [arc]);
    tails.get(arc.to)?.push(arc.from) ?? tails.set(arc.to, [arc.from]);
  }
  const classOf = new Int32Array((arcs.at(-1)?.from ?? 0) + 1);
  const sizes = [leaving.size];
  const signatureOf = (state: number): string => {
    const own = leaving.get(state) as Arc[];
    heedLimits(own.length, LARGE_GRAPH);
    const moves = own.map((arc) => `${arc.duty}${arc.endsFreeWeekend || arc.startsRun ? '!' : ':'}${classOf[arc.to]}`);
    return `${own[0].day},${moves.join()}`;
  };

  for (let unsettled = new Set(leaving.keys()); unsettled.size > 0; ) {
    const classes = groupsOf(unsettled, (state) => classOf[state]).map((states) => groupsOf(states, signatureOf));
    unsettled = new Set();
    for (const parts of classes) {
      const old = classOf[parts[0][0]];
      // The states that were not looked at differ from all that were, and keep the number if there are any.
      if (parts.flat().length === sizes[old]) parts.sort((a, b) => a.length - b.length).pop();
      for (const part of parts) {
        sizes[old] -= part.length;
        const fresh = sizes.push(part.length) - 1;
        for (const state of part) {
          classOf[state] = fresh;
          for (const tail of tails.get(state) ?? []) unsettled.add(tail);
        }
      }
    }
  }
  for (const [number, states] of groupsOf(leaving.keys(), (state) => classOf[state]).entries()) {
    for (const state of states) classOf[state] = number;
  }
  return classOf;
}

/** In the order of their first members. */
function groupsOf(states: Iterable<number>, keyOf: (state: number) => unknown): number[][] {
  const groups = new Map<unknown, number[]>();
  for (const state of states) {
    const key = keyOf(state);
    groups.get(key)?.push(state) ?? groups.set(key, [state]);
  }
  return [...groups.values()];
}
