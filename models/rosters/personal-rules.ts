/** The checker's rules for one employee's shifts. */

import { hoursAndMinutes } from '../../src/report/picture.js';
import { isWeekend, MINUTES_A_DAY, weekOf } from './calendar.js';
import { minutesOf } from './costs.js';
import type { Contract, Employee, Instance, Window } from './instance.js';
import type { RuleName, Violation } from './violation.js';
import { dayText, spanText, type WorkedShift } from './worked.js';

/** A rule's name, what breaks it, and the days to flag. */
type Breach = readonly [rule: RuleName, cause: string, days?: readonly number[]];
type Limit = Exclude<keyof Contract, 'pay'>;

const DURATIONS: readonly Limit[] = ['minShift', 'maxShift', 'minMinutes', 'maxMinutes', 'minRest'];

export function personalViolations(
  instance: Instance,
  employee: Employee,
  shifts: readonly WorkedShift[],
): Violation[] {
  const terms = { ...instance.rules, ...employee };
  const { name } = employee;
  return [
    ...shiftBreaches(instance, terms, shifts),
    ...successionBreaches(instance, terms, shifts),
    ...runBreaches(instance, terms, shifts),
    ...totalBreaches(instance, terms, shifts),
  ].map(([rule, cause, days]) => ({
    rule,
    message: `${name}${days ? `, ${dayText(instance, days[0])}` : ''}: ${cause}`,
    marks: days?.map((day) => `day ${day} of ${name}`) ?? [`employee ${name}`],
  }));
}

/** The limits that a figure breaks. Each one's name says which side it binds. */
export function* limitBreaches(
  terms: Contract,
  limits: readonly Limit[],
  found: number,
  what: string,
  days?: readonly number[],
): Iterable<Breach> {
  for (const rule of limits) {
    const [limit, isLeast] = [terms[rule], rule.startsWith('min')];
    if (limit === undefined || (isLeast ? found >= limit : found <= limit)) continue;
    const text = DURATIONS.includes(rule) ? hoursAndMinutes : String;
    yield [rule, `${what}: ${text(found)}; expected at ${isLeast ? 'least' : 'most'} ${text(limit)}`, days];
  }
}

function* shiftBreaches(instance: Instance, terms: Employee, shifts: readonly WorkedShift[]): Iterable<Breach> {
  const daysOff = new Set(terms.daysOff);
  const windows = terms.availabilities && joined(terms.availabilities);
  for (const { day, named, stints, start = 0, minutes } of shifts) {
    if (daysOff.has(day)) yield ['daysOff', 'works on a day off', [day]];
    const from = day * MINUTES_A_DAY + start;
    if (windows && !windows.some(([opens, closes]) => opens <= from && from + minutes <= closes)) {
      yield ['availability', `is not available for all of ${spanText(start, start + minutes)}`, [day]];
    }
    if (named) continue;
    yield* limitBreaches(terms, ['minShift', 'maxShift'], minutes, 'length of the shift', [day]);
    const jobs = [...new Set(stints.map(({ job }) => job))];
    for (const job of jobs) if (terms.jobs?.includes(job) === false) yield ['jobs', `may not work as ${job}`, [day]];
    if (jobs.length > 1 && !instance.rules.switchJobs) {
      yield ['switchJobs', `works as ${jobs.join(' and ')}; expected one job a shift`, [day]];
    }
  }
}

/** In minutes from the first midnight. */
function joined(windows: readonly Window[]): number[][] {
  const spans = windows.map(({ day, start, end }) => [day * MINUTES_A_DAY + start, day * MINUTES_A_DAY + end]);
  const result: number[][] = [];
  for (const span of spans.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && span[0] <= last[1]) last[1] = Math.max(last[1], span[1]);
    else result.push(span);
  }
  return result;
}

function* successionBreaches(instance: Instance, terms: Employee, shifts: readonly WorkedShift[]): Iterable<Breach> {
  for (let k = 1; k < shifts.length; k++) {
    const [before, { day, named, start }] = [shifts[k - 1], shifts[k]];
    if (day === before.day) {
      yield ['oneShiftPerDay', 'has more than one shift', [day]];
      continue;
    }
    const days = [day, before.day];
    if (named && day === before.day + 1 && before.named?.notFollowedBy.includes(named.name)) {
      yield ['notFollowedBy', `${named.name} may not follow ${before.named.name}`, days];
    }
    if (start === undefined || before.start === undefined) continue;
    const rest = (day - before.day) * MINUTES_A_DAY + start - before.start - before.minutes;
    if (rest < 0) yield ['overlap', `starts before the shift of ${dayText(instance, before.day)} ends`, days];
    else yield* limitBreaches(terms, ['minRest'], rest, 'rest before the shift', days);
  }
}

function* runBreaches({ days }: Instance, terms: Employee, shifts: readonly WorkedShift[]): Iterable<Breach> {
  const works = new Uint8Array(days);
  for (const { day } of shifts) works[day] = 1;
  let run: number[] = [];
  for (let day = 0; day < days; day++) {
    run.push(day);
    if (works[day + 1] === works[day]) continue;
    const limits: Limit[] = works[day] ? ['maxConsecutiveDays'] : [];
    if (run[0] > 0 && day < days - 1) limits.push(works[day] ? 'minConsecutiveDays' : 'minConsecutiveDaysOff');
    yield* limitBreaches(terms, limits, run.length, works[day] ? 'workdays in a row' : 'days off in a row', run);
    run = [];
  }
}

function* totalBreaches(instance: Instance, terms: Employee, shifts: readonly WorkedShift[]): Iterable<Breach> {
  const workdays = [...new Set(shifts.map(({ day }) => day))];
  const weekends = new Set(workdays.filter((day) => isWeekend(instance, day)).map((day) => weekOf(instance, day)));
  yield* limitBreaches(terms, ['minMinutes', 'maxMinutes'], minutesOf(shifts), 'hours worked');
  yield* limitBreaches(terms, ['minWorkdays', 'maxWorkdays'], workdays.length, 'workdays');
  yield* limitBreaches(terms, ['maxWeekendsWorked'], weekends.size, 'weekends worked');
  const counts = new Map<string, number>();
  for (const { named } of shifts) if (named) counts.set(named.name, (counts.get(named.name) ?? 0) + 1);
  for (const [name, count] of counts) {
    const most = terms.maxByShift?.[name] ?? Infinity;
    if (count > most) yield ['maxByShift', `shifts of ${name}: ${count}; expected at most ${most}`];
  }
}
