import type { Column } from '../../src/index.js';
import type { Teams } from './teams.js';
import type { Week } from './week.js';

/** One team's day. */
export interface Route {
  readonly day: number;
  /** The members' technician types, in rising order. */
  readonly members: readonly number[];
  /** In the order of service. */
  readonly tasks: readonly number[];
}

/** The master has a row for each task, then one for each day and technician type. */
export function staffRow(week: Week, teams: Teams, day: number, type: number): number {
  return week.instance.tasks.length + day * teams.types.length + type;
}

export function columnOf(week: Week, teams: Teams, route: Route): Column<Route> {
  const { day, members, tasks } = route;
  const rows = [...tasks, ...members.map((type) => staffRow(week, teams, day, type))];
  return { cost: week.schedule(day, tasks).cost, rows, payload: route };
}

/** The most teams that can work on one day. */
export function teamLimit({ instance }: Week): number {
  return Math.min(instance.maxTeamsPerDay ?? Infinity, Math.floor(instance.technicians.length / instance.teamSize));
}
