/**
 * Technician routing as a compact MIP: a flow of teams through the tasks for each day and team type, and one start time
 * for each task. Equal technicians and equal teams are only counted, so there is no symmetry left to break.
 *
 * It takes service times to be positive, and no detour through a task to be quicker than the direct trip.
 */
import type { Instance } from '../models/technicians/index.js';
import { Teams } from '../models/technicians/teams.js';
import { HOME, Week } from '../models/technicians/week.js';
import type { Mip, Term } from './compact.js';

interface Arc {
  readonly day: number;
  readonly team: number;
  readonly from: number;
  readonly to: number;
  readonly used: number;
}

export function formulateTechnicians(mip: Mip, instance: Instance): void {
  const week = new Week(instance);
  const teams = new Teams(instance);
  const arcs = instance.days.flatMap((_, day) =>
    teams.members.flatMap((_, team) => addFlow(mip, week, teams, day, team)),
  );
  for (const task of instance.tasks.keys()) mip.equal(count(arcs.filter(({ to }) => to === task)), 1);
  limitStaff(mip, instance, teams, arcs);
  limitWorkload(mip, week, arcs, addTimes(mip, week, arcs));
  mip.granularity = week.granularity();
}

/** Only the arcs that the team's skills and the day's windows allow. */
function addFlow(mip: Mip, week: Week, teams: Teams, day: number, team: number): Arc[] {
  const tasks = [...week.instance.tasks.keys()].filter((task) => week.allows(day, task) && teams.qualifies(team, task));
  const arcs: Arc[] = [];
  for (const from of [HOME, ...tasks]) {
    for (const to of [HOME, ...tasks]) {
      if (from === to || earliestVia(week, day, from, to) > latest(week, day, to)) continue;
      arcs.push({ day, team, from, to, used: mip.binary(week.travelCost(from, to)) });
    }
  }
  for (const task of tasks) {
    mip.equal(
      weigh(arcs, ({ from, to }) => Number(to === task) - Number(from === task)),
      0,
    );
  }
  return arcs;
}

function limitStaff(mip: Mip, { days, maxTeamsPerDay = Infinity }: Instance, teams: Teams, arcs: Arc[]): void {
  for (const today of days.keys()) {
    const departures = arcs.filter(({ day, from }) => day === today && from === HOME);
    mip.atMost(count(departures), maxTeamsPerDay);
    for (const [type, technicians] of teams.types.entries()) {
      const members = weigh(departures, ({ team }) => teams.members[team].filter((member) => member === type).length);
      mip.atMost(members, technicians.length);
    }
  }
}

/** Start times with their penalties. Returns, for each task, the overtime of a route that ends with it. */
function addTimes(mip: Mip, week: Week, arcs: Arc[]): number[] {
  const { days, depot, tasks, lateness, overtime } = week.instance;
  const times = tasks.map((_, task) => {
    const allowed = [...days.keys()].filter((day) => week.allows(day, task));
    const first = Math.min(...allowed.map((day) => earliest(week, day, task)));
    const last = Math.max(...allowed.map((day) => latest(week, day, task)));
    return { first, last, start: mip.continuous(first, last) };
  });

  return times.map(({ start, last }, task) => {
    const entering = arcs.filter(({ to }) => to === task);
    const leaving = arcs.filter(({ from }) => from === task);
    // The neighbours' windows narrow the task's own, with no big M.
    mip.atLeast([[start, 1], ...weigh(entering, ({ day, from }) => -earliestVia(week, day, from, task))], 0);
    mip.atMost([[start, 1], ...weigh(leaving, ({ day, to }) => -latestVia(week, day, task, to))], 0);

    for (const [next, { start: nextStart, first }] of times.entries()) {
      const onward = leaving.filter(({ to }) => to === next);
      mip.precede(
        start,
        nextStart,
        last - first,
        weigh(onward, () => week.duration(task, next)),
      );
      const back = entering.filter(({ from }) => from === next);
      if (task < next && onward.length > 0 && back.length > 0) mip.atMost(count([...onward, ...back]), 1);
    }

    const late = mip.continuous(0, lateness.max, lateness.cost);
    const due = (day: number) => tasks[task].windows.find((window) => window.day === days[day])?.latest ?? 0;
    mip.atMost([[start, 1], [late, -1], ...weigh(entering, ({ day }) => -due(day))], 0);

    const over = mip.continuous(0, overtime.max, overtime.cost);
    const leaveBy = ({ day, to }: Arc) =>
      to === HOME ? depot.close - week.duration(task, HOME) : latestVia(week, day, task, to);
    mip.atMost([[start, 1], [over, -1], ...weigh(leaving, (arc) => -leaveBy(arc))], 0);
    return over;
  });
}

/** Redundant, but it tightens the LP: the teams of a day and type have only their hours and their overtime. */
function limitWorkload(mip: Mip, week: Week, arcs: Arc[], overtimeAfter: number[]): void {
  const { days, depot, overtime } = week.instance;
  const balance = overtimeAfter.map((over): Term => [over, 1]);
  for (const today of days.keys()) {
    for (const type of new Set(arcs.map(({ team }) => team))) {
      const flow = arcs.filter(({ day, team }) => day === today && team === type);
      const over = mip.continuous(0, Infinity);
      const excess = ({ from, to }: Arc) => week.duration(from, to) - (from === HOME ? depot.close - depot.open : 0);
      mip.atMost([...weigh(flow, excess), [over, -1]], 0);
      mip.atMost([[over, 1], ...weigh(flow, ({ from }) => (from === HOME ? -overtime.max : 0))], 0);
      balance.push([over, -1]);
    }
  }
  mip.atLeast(balance, 0);
}

function earliest(week: Week, day: number, stop: number): number {
  return stop === HOME ? week.instance.depot.open : earliestVia(week, day, HOME, stop);
}

function earliestVia(week: Week, day: number, from: number, to: number): number {
  return Math.max(week.earliest(day, to), earliest(week, day, from) + week.duration(from, to));
}

function latest(week: Week, day: number, stop: number): number {
  return stop === HOME ? week.deadline(day, HOME) : latestVia(week, day, stop, HOME);
}

function latestVia(week: Week, day: number, from: number, to: number): number {
  return Math.min(week.deadline(day, from), latest(week, day, to) - week.duration(from, to));
}

function weigh(arcs: Arc[], weight: (arc: Arc) => number): Term[] {
  return arcs.map((arc) => [arc.used, weight(arc)]);
}

function count(arcs: Arc[]): Term[] {
  return weigh(arcs, () => 1);
}
