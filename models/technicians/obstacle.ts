import { heedLimits } from '../../src/index.js';
import { teamLimit } from './routes.js';
import { shown } from './rules.js';
import type { Teams } from './teams.js';
import { HOME, type Week } from './week.js';

/** Names a task that no plan can serve, whatever becomes of the others. */
export function findObstacle(week: Week, teams: Teams): string | undefined {
  const { tasks, days, depot, teamSize, technicians, maxTeamsPerDay } = week.instance;
  if (tasks.length > 0 && teamLimit(week) === 0) {
    if (maxTeamsPerDay === 0) return 'maxTeamsPerDay is 0, so no task can be served';
    return `a team needs ${teamSize} technicians, and the staff has ${technicians.length}`;
  }
  const outward = leastDurations(tasks.length, (from, to) => week.duration(from, to));
  const homeward = leastDurations(tasks.length, (from, to) => week.duration(to, from));
  for (const [task, { id, requires, windows }] of tasks.entries()) {
    heedLimits(teams.members.length);
    if (windows.length === 0) return `task ${id} has no window on any day`;
    if (!teams.members.some((_, team) => teams.qualifies(team, task))) {
      const needs = Object.entries(requires).map(([skill, level]) => `${skill} ${level}`);
      return `task ${id} needs ${needs.join(', ')}, which no team of ${teamSize} has`;
    }
    const fits = (day: number): boolean => {
      const start = Math.max(depot.open + outward[task], week.earliest(day, task));
      return start <= week.deadline(day, task) && start + homeward[task] <= week.deadline(day, HOME);
    };
    if (!days.some((_, day) => fits(day))) {
      return (
        `task ${id} fits none of its windows within the caps on lateness and overtime: no team is there before ` +
        `${shown(depot.open + outward[task])}, and service and the way back take at least ${shown(homeward[task])}`
      );
    }
  }
  return undefined;
}

/** Dijkstra's algorithm from the depot: a detour through other tasks may be quicker than the direct trip. */
function leastDurations(tasks: number, duration: (from: number, to: number) => number): number[] {
  const least = Array.from({ length: tasks }, (_, task) => duration(HOME, task));
  for (const open = [...least.keys()]; open.length > 0; ) {
    heedLimits(open.length);
    const nearest = open.reduce((best, task) => (least[task] < least[best] ? task : best));
    open.splice(open.indexOf(nearest), 1);
    for (const task of open) least[task] = Math.min(least[task], least[nearest] + duration(nearest, task));
  }
  return least;
}
