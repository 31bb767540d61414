import { type Neighbourhood, nearestColumns, type Use } from '../../src/index.js';
import type { Placement, Pool } from './pools.js';
import type { Instance } from './schema.js';
import { inPeriod } from './statement.js';

export function neighbourhoodsOf(instance: Instance, pools: readonly Pool[]): Record<string, Neighbourhood<Placement>> {
  const { demand, wrap, shortage, surplus } = instance;
  const middleOf = ({ block, column }: Use<Placement>) => column.payload.start + pools[block].graph.length / 2;
  const apart = (a: number, b: number): number => {
    const periods = Math.abs(a - b) % (wrap ? demand.length : Infinity);
    return wrap ? Math.min(periods, demand.length - periods) : periods;
  };
  return {
    sameHours: nearestColumns((a, b) => apart(middleOf(a), middleOf(b))),
    /** The shifts around a period that is drawn by its penalty. */
    badPeriod: {
      choose(columns, size, random) {
        const missing = missingIn(instance, columns);
        const penalties = missing.map((people, period) =>
          people > 0 ? people * inPeriod(shortage.cost, period) : -people * inPeriod(surplus.cost, period),
        );
        let left = random.next() * penalties.reduce((sum, penalty) => sum + penalty, 0);
        let period = 0;
        while (period + 1 < demand.length && left >= penalties[period]) left -= penalties[period++];
        const distances = columns.map((use) => apart(middleOf(use), period) * (1 + random.next()));
        return [...columns.keys()].sort((a, b) => distances[a] - distances[b]).slice(0, size);
      },
    },
  };
}

/** In each period, the demand less the cover. */
export function missingIn({ demand }: Instance, columns: readonly Use<Placement>[]): number[] {
  const missing = [...demand];
  for (const { column, count } of columns) for (const row of column.rows) missing[row] -= count;
  return missing;
}
