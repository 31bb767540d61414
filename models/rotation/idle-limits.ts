import type { Instance } from './schema.js';

/**
 * The instance without the limits on runs and blocks that no roster can pass; nothing if it has none. Under exact cover
 * the days of each kind are known. Unless they fill the cycle, a run of them ends, and has them all at most.
 */
export function withoutIdleLimits(instance: Instance): Instance | undefined {
  const { employees, days, shifts, demand, rules } = instance;
  if (employees === undefined || rules.cover !== 'exact') return undefined;
  const cycle = employees * days.length;
  const sum = (counts: readonly number[]) => counts.reduce((total, count) => total + count, 0);
  let dropped = 0;
  const binding = (max: number | undefined, total: number) => {
    if (max === undefined || max < total || total >= cycle) return max;
    dropped++;
    return undefined;
  };
  const workdays = sum(demand.flat());
  const leaner = {
    ...instance,
    shifts: shifts.map((shift, k) => ({ ...shift, maxRun: binding(shift.maxRun, sum(demand[k])) })),
    rules: {
      ...rules,
      workBlock: { ...rules.workBlock, max: binding(rules.workBlock.max, workdays) },
      offBlock: { ...rules.offBlock, max: binding(rules.offBlock.max, cycle - workdays) },
    },
  };
  return dropped > 0 ? leaner : undefined;
}
