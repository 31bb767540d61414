/** What the schema cannot see: fields of an instance that contradict each other. */
import { InputError, requireDistinct, unknownName } from '../../src/index.js';
import { checkEach } from '../../src/tables/contract.js';
import { MINUTES_A_DAY, periodsADay } from './calendar.js';
import type { Contract, Instance, Prices } from './instance.js';

const MOST_PERIODS = 500_000;
const RANGES = [
  ['minShift', 'maxShift'],
  ['minMinutes', 'maxMinutes'],
  ['minWorkdays', 'maxWorkdays'],
  ['minConsecutiveDays', 'maxConsecutiveDays'],
] as const;

type Require<Value> = (value: Value, place: string) => void;

interface Known {
  readonly day: Require<number>;
  readonly shift: Require<string>;
  readonly job: Require<string>;
  readonly employee: Require<string>;
}

export function checkConsistency(instance: Instance): void {
  const { days, shifts, jobs, employees, rules } = instance;
  if (shifts.length + jobs.length === 0) refuse('shifts', 'missing; expected named shifts, jobs or both');
  if (employees.length === 0 && !rules.unassigned) refuse('employees', 'missing; expected at least one');
  const known: Known = {
    day: (day, place) => day < days || refuse(place, `found ${day}; expected a day from 0 to ${days - 1}`),
    shift: namesOf(shifts, 'shifts'),
    job: namesOf(jobs, 'jobs'),
    employee: namesOf(employees, 'employees'),
  };
  checkEach([
    () => requireDistinct(shifts, 'shifts', 'name'),
    () => requireDistinct(jobs, 'jobs', 'name'),
    () => requireDistinct(employees, 'employees', 'name'),
    () => checkContract(rules, {}, 'rules'),
    () => checkPrices(rules, 'rules'),
    () => rules.unassigned && checkContract(rules.unassigned, {}, 'rules.unassigned'),
    () => checkShifts(instance, known),
    () => checkCover(instance, known),
    () => checkJobs(instance),
    () => checkEmployees(instance, known),
    () => checkRequests(instance, known),
  ]);
}

export function requirePeriodsFit(periodLength: number): void {
  if (MINUTES_A_DAY % periodLength === 0) return;
  refuse('periodLength', `found ${periodLength}; expected a number that divides a day, such as 15, 30 or 60`);
}

export function requireFewPeriods(total: number): void {
  if (total > MOST_PERIODS) refuse('jobs', `found ${total} periods over all jobs; expected ${MOST_PERIODS} at most`);
}

function refuse(place: string, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}

function namesOf(records: readonly { name: string }[], list: string): Require<string> {
  const names = new Set(records.map(({ name }) => name));
  const none = names.size === 0 ? `; the instance has no ${list}` : '';
  return (name, place) => names.has(name) || refuse(place, unknownName(name, [...names]) + none);
}

function checkContract(own: Contract, rules: Contract, place: string): void {
  for (const [least, most] of RANGES) {
    if (!(least in own || most in own)) continue;
    const [min, max] = [own[least] ?? rules[least] ?? 0, own[most] ?? rules[most] ?? Infinity];
    if (min > max) refuse(`${place}.${least in own ? least : most}`, `${least} ${min} is above ${most} ${max}`);
  }
  own.pay?.forEach(({ from, perHour }, k, steps) => {
    const [step, before] = [`${place}.pay[${k}]`, steps[k - 1]];
    if (!before && from > 0) refuse(`${step}.from`, `found ${from}; expected the first step to be from 0`);
    if (!before) return;
    if (from <= before.from) {
      refuse(`${step}.from`, `found ${from}; expected more than the step before, ${before.from}`);
    }
    if (perHour < before.perHour) {
      refuse(`${step}.perHour`, `found ${perHour}; expected at least the rate before, ${before.perHour}`);
    }
  });
}

function checkPrices(prices: Prices, place: string): void {
  for (const side of ['shortage', 'surplus'] as const) {
    prices[side]?.rising?.reduce((before, price, k) => {
      if (price >= before) return price;
      return refuse(`${place}.${side}.rising[${k}]`, `found ${price}; expected at least the price before, ${before}`);
    }, prices[side].cost);
  }
}

function checkShifts(instance: Instance, known: Known): void {
  const reason = whyTheClockMatters(instance);
  checkEach(instance.shifts, ({ name, start, notFollowedBy }, k) => {
    // It would be found in every employee's maxByShift.
    if (name in Object.prototype) refuse(`shifts[${k}].name`, `"${name}" is reserved; expected another name`);
    if (reason && start === undefined) refuse(`shifts[${k}].start`, `missing; it is needed beside ${reason}`);
    for (const [j, next] of notFollowedBy.entries()) known.shift(next, `shifts[${k}].notFollowedBy[${j}]`);
  });
}

function whyTheClockMatters({ shifts, jobs, employees, rules }: Instance): string | undefined {
  if (jobs.length > 0) return 'jobs';
  if ([rules, ...employees].some(({ minRest }) => minRest)) return 'minRest';
  if (employees.some(({ availabilities }) => availabilities)) return 'availabilities';
  return shifts.some(({ start }) => start !== undefined) ? 'shifts that have a start' : undefined;
}

function checkCover({ cover }: Instance, known: Known): void {
  const seen = new Map<string, number>();
  checkEach(cover, (entry, k) => {
    known.day(entry.day, `cover[${k}].day`);
    known.shift(entry.shift, `cover[${k}].shift`);
    const what = `"${entry.shift}" on day ${entry.day}`;
    if (seen.has(what)) refuse(`cover[${k}].shift`, `${what} is listed twice, first in cover[${seen.get(what)}]`);
    seen.set(what, k);
    checkPrices(entry, `cover[${k}]`);
  });
}

function checkJobs(instance: Instance): void {
  const { days, jobs, periodLength } = instance;
  requirePeriodsFit(periodLength);
  checkEach(jobs, (job, k) => {
    const place = `jobs[${k}].demand`;
    if (job.demand.length !== days) refuse(place, `found ${job.demand.length} days; expected ${days}`);
    const periods = periodsADay(instance);
    job.demand.forEach(({ length }, day) => {
      if (length * periodLength > MINUTES_A_DAY) {
        refuse(`${place}[${day}]`, `found ${length} periods of ${periodLength} minutes; expected 24 hours at most`);
      }
      if (length === periods) return;
      refuse(`${place}[${day}]`, `found ${length} periods; expected ${periods}, as on the first job's first day`);
    });
    checkPrices(job, `jobs[${k}]`);
  });
  requireFewPeriods(jobs.length * days * periodsADay(instance));
}

function checkRequests({ requests }: Instance, known: Known): void {
  checkEach(requests, ({ employee, day, shift }, k) => {
    known.employee(employee, `requests[${k}].employee`);
    known.day(day, `requests[${k}].day`);
    if (shift !== undefined) known.shift(shift, `requests[${k}].shift`);
  });
}

function checkEmployees({ employees, jobs, rules }: Instance, known: Known): void {
  checkEach(employees, (employee, k) => {
    const place = `employees[${k}]`;
    checkContract(employee, rules, place);
    for (const [j, job] of (employee.jobs ?? []).entries()) known.job(job, `${place}.jobs[${j}]`);
    for (const [j, day] of employee.daysOff.entries()) known.day(day, `${place}.daysOff[${j}]`);
    for (const shift of Object.keys(employee.maxByShift ?? {})) known.shift(shift, `${place}.maxByShift`);
    employee.availabilities?.forEach(({ day, start, end }, j) => {
      known.day(day, `${place}.availabilities[${j}].day`);
      if (end > start) return;
      const cause = `found ${end}; expected a time after the start, ${start} (02:00 on the next day is 26:00, or 1560)`;
      refuse(`${place}.availabilities[${j}].end`, cause);
    });
    for (const term of RANGES[0]) {
      if ((employee.jobs ?? jobs).length === 0 || (employee[term] ?? rules[term]) !== undefined) continue;
      refuse(`${place}.${term}`, 'missing; anyone with a job needs it, here or in the rules');
    }
  });
}
