import { clockTime } from '../../src/report/picture.js';
import { auditor, minutesPerUnit, shown } from './rules.js';
import type { Instance, Solution } from './schema.js';

/** Day by day, each team's totals and then its visits. */
export function describe(instance: Instance, { routes }: Solution): string[] {
  const audit = auditor(instance);
  const locations = new Map(instance.tasks.map(({ id, location }) => [id, location]));
  const minutes = minutesPerUnit(instance);
  const time = (value: number) => (minutes ? clockTime(minutes * value) : String(brief(value)));
  const excess = (name: string, amount: number) => (shown(amount) > 0 ? `, ${name} ${brief(amount)}` : '');
  return instance.days
    .flatMap((day) => routes.filter((route) => route.day === day && route.visits.length > 0))
    .flatMap((route) => {
      const { cost, returns, overtime, lateness } = audit(route);
      const totals = `back at ${time(returns)}${excess('overtime', overtime)}, cost ${brief(cost)}`;
      return [
        `${route.day}  team ${route.team.join(' + ')}  ${totals}`,
        ...route.visits.map(
          ({ task, start }, k) =>
            `  ${time(start).padStart(8)}  ${task} at ${locations.get(task)}${excess('late by', lateness[k])}`,
        ),
      ];
    });
}

function brief(value: number): number {
  return Number(value.toFixed(3));
}
