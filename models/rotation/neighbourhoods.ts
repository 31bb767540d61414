import { type Neighbourhood, nearestColumns } from '../../src/index.js';
import type { Stint } from './kinds.js';
import type { Stints } from './stints.js';

export function neighbourhoodsOf(stints: Stints): Record<string, Neighbourhood<Stint>> {
  const { arcs } = stints.graph;
  const slotsOf = (stint: Stint) =>
    stint.map((step) => arcs[step % arcs.length]).flatMap(({ duty, day }) => (duty < 0 ? [] : [`${duty} ${day}`]));
  const sharedSlots = (first: Stint, second: Stint): number => {
    const slots = new Set(slotsOf(first));
    return new Set(slotsOf(second).filter((slot) => slots.has(slot))).size;
  };
  return {
    // These can trade days with each other.
    sameShifts: nearestColumns((a, b) => 1 / (1 + sharedSlots(a.column.payload, b.column.payload))),
    // A stretch of the roster, which can be laid out anew between the same two hubs.
    consecutive: {
      choose(columns, size, random) {
        const ends = columns.map(({ block, column }) => stints.kinds[block].endsOf(column.payload));
        const left = random.shuffled([...columns.keys()]);
        const chosen = left.splice(0, 1);
        while (chosen.length < size) {
          const [, hub] = ends[chosen[chosen.length - 1]];
          const next = left.findIndex((position) => ends[position][0] === hub);
          chosen.push(...left.splice(next, 1));
        }
        return chosen;
      },
    },
  };
}
