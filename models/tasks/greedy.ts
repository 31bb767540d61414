import type { Use } from '../../src/index.js';
import type { Openings, Shift } from './openings.js';
import { leastDemand } from './peak.js';
import type { Pricer } from './pricing.js';

/** Each opening in turn takes its best shift from what is left, with a bonus on tasks that still need a worker. */
export function greedyShifts(openings: Openings, pricers: readonly Pricer[], shouldStop: () => boolean): Use<Shift>[] {
  const { tasks, weights } = openings.statement.instance;
  const taken = new Int32Array(openings.rowCount);
  const dearest = Math.max(1, ...tasks.map(({ priority = 0 }) => weights.priority * priority));
  const bonus = 1000 * openings.list.reduce((most, { terms }) => Math.max(most, terms.cost), dearest);
  const surcharge = (row: number): number => {
    if (row >= tasks.length) return taken[row] > 0 ? Infinity : 0;
    const task = tasks[row];
    if (taken[row] === task.demand) return Infinity;
    if (taken[row] < leastDemand(task)) return -bonus;
    return task.optional ? 0 : -weights.outsourcing * (task.end - task.start);
  };
  // Those with few tasks to choose from go first.
  const order = [...pricers.keys()].sort((a, b) => openings.list[a].tasks.length - openings.list[b].tasks.length);
  return order.flatMap((block) => {
    const pricer = pricers[block];
    if (pricer.max === 0 || shouldStop()) return [];
    const effort = { limit: -pricer.opening.terms.cost, exact: false, shouldStop };
    const [shift] = pricer.planner.search(pricer.pricesOf(surcharge), effort).shifts;
    if (!shift) return [];
    const column = pricer.column(shift);
    for (const row of column.rows) taken[row]++;
    return [{ block, column, count: 1 }];
  });
}
