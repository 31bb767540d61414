import { heedLimits } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import type { Pool } from './pools.js';
import type { Instance } from './schema.js';
import { headcountOf, inPeriod, lengthOf } from './statement.js';

/** Names a shift that has no legal breaks, or a period that would be too short even if nobody took a break. */
export function findObstacle(instance: Instance, pools: readonly Pool[]): string | undefined {
  const { demand, shortage, start: opening, periodLength } = instance;
  const staff = demand.map(() => 0);
  for (const pool of pools) {
    if (pool.graph.isEmpty) {
      const shift = pool.shifts.find((one) => headcountOf(one).min > 0);
      if (shift)
        return `shift ${shift.id} has no way to place breaks in its ${lengthOf(shift)} minutes under its rules`;
      continue;
    }
    const reached = new Set<number>();
    let period = 0;
    for (const start of pool.starts)
      for (period = Math.max(period, start); period < start + pool.graph.length; period++)
        reached.add(pool.rowAt(period));
    heedLimits(reached.size);
    for (const row of reached) staff[row] += pool.max;
  }
  const period = demand.findIndex((people, row) => people - staff[row] > inPeriod(shortage.max, row));
  if (period < 0) return undefined;
  return (
    `at ${clockTime(opening + period * periodLength)} the demand is ${demand[period]} and the shifts give at most ` +
    `${staff[period]}, but shortage.max is ${inPeriod(shortage.max, period)}`
  );
}
