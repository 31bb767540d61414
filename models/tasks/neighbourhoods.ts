import { type Neighbourhood, nearestColumns, type Use } from '../../src/index.js';
import type { Openings, Shift } from './openings.js';

/** Idle openings and open tasks are part of every repair. */
export function neighbourhoodsOf({ list }: Openings): Record<string, Neighbourhood<Shift>> {
  const qualified: Set<number>[] = [];
  /** How many of one shift's tasks the other's opening could take. */
  const movable = (from: Use<Shift>, { block }: Use<Shift>): number => {
    qualified[block] ??= new Set(list[block].tasks);
    return from.column.payload.tasks.filter((task) => qualified[block].has(task)).length;
  };
  const middle = ({ column: { payload } }: Use<Shift>) => (payload.start + payload.end) / 2;
  return {
    sameHours: nearestColumns<Shift>((a, b) => Math.abs(middle(a) - middle(b))),
    sharedTasks: nearestColumns<Shift>((a, b) => 1 / (1 + movable(a, b) + movable(b, a))),
    // The shift with the fewest tasks is the easiest to do without.
    lightest: {
      choose(columns, size, random) {
        const loads = columns.map(({ column }) => column.payload.tasks.length * (1 + random.next()));
        const light = columns[loads.indexOf(Math.min(...loads))];
        const pulls = columns.map((use) => (use === light ? Infinity : (1 + movable(light, use)) * random.next()));
        return [...columns.keys()].sort((a, b) => pulls[b] - pulls[a]).slice(0, size);
      },
    },
  };
}
