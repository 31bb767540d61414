/** Between schedules and the solutions that people read. */
import { OFF } from './duties.js';
import type { Shift, Solution, Stint } from './instance.js';
import type { Schedule, Site } from './site.js';
import { Staffing } from './staffing.js';

export function solutionOf(site: Site, schedule: Schedule): Solution {
  const { duties, instance, staff } = site;
  const switched = switchedJobs(site, schedule);
  const stintsOf = (day: number, duty: number, employee = -1): Stint[] => {
    const stints: { job: string; start: number; end: number }[] = [];
    const first = duties.periodOf(duty);
    for (let period = first; period < first + duties.sizeOf(duty); period++) {
      const { name } = instance.jobs[switched[employee]?.[day * duties.periods + period] ?? duties.stationOf(duty)];
      const start = instance.opens + period * instance.periodLength;
      if (stints.at(-1)?.job !== name) stints.push({ job: name, start, end: start });
      stints[stints.length - 1].end += instance.periodLength;
    }
    return stints;
  };
  const shifts: Shift[] = [];
  for (const [k, roster] of schedule.rosters.entries()) {
    const employee = staff[k].employee.name;
    for (const [day, duty] of roster.entries()) {
      if (duties.isFlexible(duty)) shifts.push({ employee, day, stints: stintsOf(day, duty, k) });
      else if (duty !== OFF) shifts.push({ employee, day, shift: instance.shifts[duty].name });
    }
  }
  for (const [k, { day }] of site.reserves.entries()) {
    for (const duty of schedule.unassigned[k]) shifts.push({ day, stints: stintsOf(day, duty) });
  }
  return { shifts };
}

/** For each employee who switches jobs, the job at each moment of work. People stay on a job while the staffing allows. */
function switchedJobs(site: Site, schedule: Schedule): (Int32Array | undefined)[] {
  const { duties, staff, moments } = site;
  const jobs = site.instance.jobs.length;
  const present = site.presence(schedule);
  const atWork: number[][] = Array.from({ length: moments }, () => []);
  const switched = staff.map(({ stations: [station = 0] }, employee) => {
    if (station < jobs) return undefined;
    for (const [day, duty] of schedule.rosters[employee].entries()) {
      const first = day * duties.periods + duties.periodOf(duty);
      if (duties.isFlexible(duty)) for (let k = 0; k < duties.sizeOf(duty); k++) atWork[first + k].push(employee);
    }
    return new Int32Array(moments).fill(-1);
  });
  for (const [moment, employees] of atWork.entries()) {
    if (employees.length === 0) continue;
    const { placed } = new Staffing(site, moment, present);
    const place = (employee: number, choose: (left: number[], last: number) => number): void => {
      const [own, left] = [switched[employee] as Int32Array, placed[staff[employee].stations[0] - jobs]];
      const job = choose(left, own[moment - 1]);
      if (own[moment] >= 0 || !(left[job] > 0)) return;
      own[moment] = job;
      left[job]--;
    };
    for (const employee of employees) place(employee, (_, last) => last);
    for (const employee of employees) place(employee, (left) => left.findIndex((people) => people > 0));
  }
  return switched;
}

/** Takes a valid solution. Unassigned shifts that nobody would miss are left out. */
export function scheduleOf(site: Site, { shifts }: Solution): Schedule {
  const { duties, instance, staff, reserves } = site;
  const employees = positionsOf(instance.employees);
  const [named, jobs] = [positionsOf(instance.shifts), positionsOf(instance.jobs)];
  const rosters = staff.map(() => new Array<number>(instance.days).fill(OFF));
  const working = new Int32Array(site.cells);
  const unnamed: { day: number; duty: number }[] = [];
  const dutyOf = (station: number, start: number, end: number) =>
    duties.flexible(station, (start - instance.opens) / instance.periodLength, (end - start) / instance.periodLength);
  for (const shift of shifts) {
    const { day } = shift;
    if ('shift' in shift) {
      rosters[employees(shift.employee)][day] = named(shift.shift);
      continue;
    }
    for (const { job, start, end } of shift.stints) {
      const first = duties.cellAt(jobs(job), day * duties.periods + (start - instance.opens) / instance.periodLength);
      for (let k = 0; k < (end - start) / instance.periodLength; k++) working[first + k]++;
    }
    const [{ job, start }, { end }] = [shift.stints[0], shift.stints[shift.stints.length - 1]];
    if (shift.employee === undefined) unnamed.push({ day, duty: dutyOf(jobs(job), start, end) });
    else {
      const employee = employees(shift.employee);
      const [station] = instance.rules.switchJobs ? staff[employee].stations : [jobs(job)];
      rosters[employee][day] = dutyOf(station, start, end);
    }
  }
  const unassigned = reserves.map((): number[] => []);
  for (const { day, duty } of unnamed) {
    const cells = Array.from({ length: duties.sizeOf(duty) }, (_, k) => duties.cellOf(day, duty) + k);
    if (cells.every((cell) => working[cell] > site.needs[cell].people)) site.count(working, day, duty, -1);
    else
      unassigned[reserves.findIndex((other) => other.day === day && other.job === duties.stationOf(duty))].push(duty);
  }
  return { rosters, unassigned };
}

function positionsOf(items: readonly { name: string }[]): (name: string) => number {
  const positions = new Map(items.map(({ name }, position) => [name, position]));
  return (name) => positions.get(name) as number;
}
