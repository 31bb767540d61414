/** The checker. It works from the rules as stated, on ids and stated start times. */

import type { Verdict } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import type { Instance, Solution, Task } from './schema.js';
import { tripsOf } from './travel.js';
import type { RuleName, Violation } from './violation.js';

const TOLERANCE = 1e-6;

type StatedRoute = Solution['routes'][number];
/** Gets the marks of the picture that the violation concerns. */
type Report = (rule: RuleName, message: string, ...marks: string[]) => void;

export interface RouteAccount {
  readonly cost: number;
  readonly travelCost: number;
  readonly returns: number;
  readonly overtime: number;
  /** By visit. */
  readonly lateness: readonly number[];
  /** The time on the road before each visit, and last the way home. */
  readonly drives: readonly number[];
}

export function check(instance: Instance, { routes }: Solution): Verdict {
  const violations: Violation[] = [];
  const report: Report = (rule, message, ...marks) => violations.push({ rule, message, marks });
  const driven = [...routes.entries()].filter(([, { visits }]) => visits.length > 0);
  checkNames(instance, driven, report);
  if (violations.length > 0) return { objective: null, violations };

  checkCover(instance, driven, report);
  checkDays(instance, driven, report);
  const audit = auditor(instance);
  let objective = 0;
  for (const [index, route] of driven) {
    const reportHere: Report = (rule, message, ...marks) =>
      report(rule, `${routeName(route)}: ${message}`, `route ${index}`, ...marks);
    checkTeam(instance, route, reportHere);
    objective += audit(route, reportHere).cost;
  }
  return { objective: Number.isFinite(objective) ? objective : null, violations };
}

/** Follows a route through its day, and reports each rule on time that it breaks. */
export function auditor(instance: Instance): (route: StatedRoute, report?: Report) => RouteAccount {
  const { depot, lateness: lateRule, overtime: overRule } = instance;
  const tasks = new Map(instance.tasks.map((task) => [task.id, task]));
  const trip = tripsOf(instance);
  const minutes = minutesPerUnit(instance);
  const time = (value: number) => `${shown(value)}${minutes ? ` (${clockTime(minutes * value)})` : ''}`;
  return ({ day, visits }, report = () => {}) => {
    let [place, free, cost, travelCost] = [depot.location, depot.open, 0, 0];
    const drives: number[] = [];
    const lateness = visits.map(({ task: id, start }) => {
      const { location, serviceTime, windows } = tasks.get(id) as Task;
      const window = windows.find((candidate) => candidate.day === day);
      const drive = trip(place, location);
      const arrival = free + drive.time;
      const late = window ? Math.max(0, start - window.latest) : 0;
      const [starts, mark] = [`task ${id} starts at ${time(start)}`, `task ${id}`];
      if (start < arrival - TOLERANCE)
        report('travel', `${starts}, but the team cannot be there before ${time(arrival)}`, mark);
      if (!window) report('day', `task ${id} is on ${day}; its days are ${windows.map((w) => w.day).join(', ')}`, mark);
      else if (start < window.earliest - TOLERANCE)
        report('earliest', `${starts}; its window opens at ${time(window.earliest)}`, mark);
      if (late > lateRule.max + TOLERANCE)
        report('lateness', `${starts}, ${shown(late)} late; at most ${lateRule.max}`, mark);
      cost += drive.cost + lateRule.cost * late;
      travelCost += drive.cost;
      drives.push(drive.time);
      [place, free] = [location, start + serviceTime];
      return late;
    });
    const home = trip(place, depot.location);
    const returns = free + home.time;
    const overtime = Math.max(0, returns - depot.close);
    if (overtime > overRule.max + TOLERANCE) {
      report('overtime', `returns at ${time(returns)}, with overtime of ${shown(overtime)}; at most ${overRule.max}`);
    }
    drives.push(home.time);
    cost = cost + home.cost + overRule.cost * overtime;
    return { cost, travelCost: travelCost + home.cost, returns, overtime, lateness, drives };
  };
}

export function shown(value: number): number {
  return Number(value.toFixed(6));
}

/** Nothing, unless the instance says what its times are counted in. */
export function minutesPerUnit({ timeUnit }: Instance): number | undefined {
  return timeUnit && { hours: 60, minutes: 1 }[timeUnit];
}

function routeName({ day, team }: StatedRoute): string {
  return `team ${team.join(' + ') || 'of nobody'} on ${day}`;
}

function checkNames({ days, technicians, tasks }: Instance, routes: [number, StatedRoute][], report: Report): void {
  const [staff, work] = [technicians, tasks].map((items) => new Set(items.map(({ id }) => id)));
  for (const [index, { day, team, visits }] of routes) {
    const unknown = (kind: string, id: string) =>
      report(
        'unknownId',
        `${routeName({ day, team, visits })}: there is no ${kind} "${id}"`,
        `route ${index}`,
        `${kind} ${id}`,
      );
    if (!days.includes(day)) unknown('day', day);
    for (const id of team) if (!staff.has(id)) unknown('technician', id);
    for (const { task } of visits) if (!work.has(task)) unknown('task', task);
  }
}

function checkCover({ tasks }: Instance, routes: [number, StatedRoute][], report: Report): void {
  const served = new Map(tasks.map(({ id }): [string, string[]] => [id, []]));
  for (const [, route] of routes) for (const { task } of route.visits) served.get(task)?.push(routeName(route));
  for (const [id, places] of served) {
    if (places.length === 0) report('cover', `task ${id} is in no route; it must be served once`, `task ${id}`);
    if (places.length > 1)
      report('cover', `task ${id} is served by ${places.join(' and by ')}; it must be served once`, `task ${id}`);
  }
}

function checkDays(
  { days, maxTeamsPerDay = Infinity }: Instance,
  routes: [number, StatedRoute][],
  report: Report,
): void {
  for (const day of days) {
    const today = routes.filter(([, route]) => route.day === day);
    if (today.length > maxTeamsPerDay) {
      report('maxTeamsPerDay', `${day} has ${today.length} teams; at most ${maxTeamsPerDay}`, `day ${day}`);
    }
    const busy = new Map<string, { index: number; team: string[] }>();
    for (const [index, { team }] of today) {
      for (const id of new Set(team)) {
        const other = busy.get(id);
        if (other) {
          report(
            'oneTeamPerDay',
            `technician ${id} is in teams ${other.team.join(' + ')} and ${team.join(' + ')}, both on ${day}`,
            `route ${other.index}`,
            `route ${index}`,
          );
        }
        busy.set(id, { index, team });
      }
    }
  }
}

function checkTeam({ teamSize, technicians, tasks }: Instance, { team, visits }: StatedRoute, report: Report): void {
  const members = technicians.filter(({ id }) => team.includes(id));
  if (team.length !== teamSize || members.length !== teamSize) {
    report('teamSize', `the team is [${team.join(', ')}]; it must be ${teamSize} different technicians`);
  }
  const visited = new Set(visits.map(({ task }) => task));
  for (const { id, requires } of tasks.filter((task) => visited.has(task.id))) {
    for (const [skill, level] of Object.entries(requires)) {
      const best = Math.max(0, ...members.map(({ skills }) => (Object.hasOwn(skills, skill) ? skills[skill] : 0)));
      if (best < level)
        report('skills', `task ${id} needs ${skill} at level ${level}; the team's best is ${best}`, `task ${id}`);
    }
  }
}
