import type { DayGraph } from './graph.js';
import type { Instance } from './schema.js';

/** A plain reason why there is no roster, if there is one. */
export function findObstacle(instance: Instance, { arcs }: DayGraph): string | undefined {
  const { days, shifts, demand, employees = Infinity } = instance;
  const needs = days.map((_, day) => demand.reduce((sum, row) => sum + row[day], 0));
  const busy = needs.findIndex((need) => need > employees);
  if (busy >= 0) return `${days[busy]} needs ${needs[busy]} employees, and there are ${employees}`;
  if (arcs.length === 0) return 'no cycle of days obeys the rules on the shifts that are in demand';
  const possible = new Set(arcs.map(({ duty, day }) => duty * days.length + day));
  for (const [shift, row] of demand.entries()) {
    const day = row.findIndex((need, day) => need > 0 && !possible.has(shift * days.length + day));
    if (day >= 0) return `the rules let nobody work ${shifts[shift].name} on ${days[day]}`;
  }
  return blockCountObstacle(
    instance,
    needs.reduce((sum, need) => sum + need),
  );
}

/** A cycle has as many work blocks as runs of days off. */
function blockCountObstacle({ days, employees, rules }: Instance, workdays: number): string | undefined {
  if (employees === undefined || rules.cover !== 'exact') return undefined;
  const daysOff = employees * days.length - workdays;
  if (workdays === 0 || daysOff === 0) return undefined;
  const parts = [
    { text: `${workdays} shifts`, total: workdays, ...rules.workBlock },
    { text: `${daysOff} days off`, total: daysOff, ...rules.offBlock },
  ];
  for (const many of parts) {
    for (const few of parts) {
      const least = Math.max(1, Math.ceil(many.total / (many.max ?? Infinity)));
      const most = Math.floor(few.total / Math.max(1, few.min));
      if (least <= most) continue;
      return `the ${many.text} need at least ${least} blocks, and ${few === many ? '' : `the ${few.text} `}make at most ${most}`;
    }
  }
  return undefined;
}
