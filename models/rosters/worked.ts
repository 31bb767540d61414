/** A solution as the checker reads it: who works when, and how many are at work. */

import { unknownName } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { MINUTES_A_DAY, periodsADay, weekdayOf } from './calendar.js';
import type { Deviation, Instance, NamedShift, Prices, Shift, Solution, Stint } from './instance.js';
import type { Violation } from './violation.js';

export interface WorkedShift {
  readonly day: number;
  readonly named?: NamedShift;
  /** None in a named shift. */
  readonly stints: readonly Stint[];
  /** From its day's midnight. Unknown if named shifts have no start. */
  readonly start?: number;
  readonly minutes: number;
}

/** A named shift on a day, or a job in a period. */
export interface Post {
  readonly name: string;
  readonly day: number;
  /** Of a job's period. */
  readonly start?: number;
  readonly needed: number;
  readonly shortage: Deviation;
  readonly surplus: Deviation;
  staff: number;
}

export interface Worked {
  /** Each employee's shifts, by day. */
  readonly schedules: readonly (readonly WorkedShift[])[];
  readonly unassigned: readonly WorkedShift[];
  /** By named shift, then day. */
  readonly shiftPosts: ReadonlyMap<string, readonly Post[]>;
  /** By job, then day and period. */
  readonly jobPosts: ReadonlyMap<string, readonly Post[]>;
  /** For shifts that make no sense in the instance, and are left out of the rest. */
  readonly unreadable: readonly Violation[];
}

type Fault = [rule: 'unknownId' | 'placement', cause: string];

export function workedOf(instance: Instance, { shifts }: Solution): Worked {
  const schedules = new Map(instance.employees.map(({ name }) => [name, [] as WorkedShift[]]));
  const namedShifts = new Map(instance.shifts.map((shift) => [shift.name, shift]));
  const [shiftPosts, jobPosts] = [shiftPostsOf(instance), jobPostsOf(instance)];
  const unassigned: WorkedShift[] = [];
  const unreadable: Violation[] = [];

  /** Returns the fault, if there is one. */
  const enter = (shift: Shift): Fault | undefined => {
    const { employee, day } = shift;
    const schedule = employee === undefined ? unassigned : schedules.get(employee);
    if (!schedule) return unknown(employee ?? '', schedules);
    if (day < 0 || day >= instance.days) return ['placement', `expected a day from 0 to ${instance.days - 1}`];
    if ('shift' in shift) {
      const named = namedShifts.get(shift.shift);
      const post = shiftPosts.get(shift.shift)?.[day];
      if (!named || !post) return unknown(shift.shift, namedShifts);
      post.staff++;
      schedule.push({ day, named, stints: [], start: named.start, minutes: named.length });
      return undefined;
    }
    const { stints } = shift;
    const stranger = stints.find(({ job }) => !jobPosts.has(job));
    if (stranger) return unknown(stranger.job, jobPosts);
    const fault = timingFault(instance, day, stints);
    if (fault) return ['placement', fault];
    for (const { job, start, end } of stints) {
      const posts = jobPosts.get(job) ?? [];
      const first = day * periodsADay(instance) + (start - instance.opens) / instance.periodLength;
      for (const post of posts.slice(first, first + (end - start) / instance.periodLength)) post.staff++;
    }
    const { start } = stints[0];
    schedule.push({ day, stints, start, minutes: stints[stints.length - 1].end - start });
    return undefined;
  };
  // Looking for a likely name is slow, so only the first few get one.
  const unknown = (name: string, known: ReadonlyMap<string, unknown>): Fault => [
    'unknownId',
    unknownName(name, unreadable.length < 20 ? [...known.keys()] : []),
  ];

  for (const shift of shifts) {
    const fault = enter(shift);
    if (!fault) continue;
    const [rule, cause] = fault;
    const message = `${shift.employee ?? 'An unassigned shift'} on day ${shift.day}: ${cause}`;
    unreadable.push({ rule, message, marks: ['unreadable'] });
  }
  const byDay = [...schedules.values()].map((schedule) => schedule.sort((a, b) => a.day - b.day));
  return { schedules: byDay, unassigned, shiftPosts, jobPosts, unreadable };
}

export function postsOf({ shiftPosts, jobPosts }: Worked): Post[] {
  return ([] as Post[]).concat(...shiftPosts.values(), ...jobPosts.values());
}

/** As `day 5 (Sat)`. */
export function dayText(instance: Instance, day: number): string {
  return `day ${day} (${weekdayOf(instance, day).slice(0, 3)})`;
}

export function spanText(start: number, end: number): string {
  return `${clockTime(start)}-${clockTime(end)}`;
}

function timingFault(instance: Instance, day: number, stints: readonly Stint[]): string | undefined {
  const { days, opens, periodLength } = instance;
  const closes = opens + periodsADay(instance) * periodLength;
  const latestEnd = closes - opens === MINUTES_A_DAY ? opens + (days - day) * MINUTES_A_DAY : closes;
  for (const [k, { job, start, end }] of stints.entries()) {
    const stint = () => `${job} ${spanText(start, end)}`;
    if (end <= start) return `${stint()} does not end after it starts (02:00 on the next day is 26:00)`;
    if (k > 0 && start !== stints[k - 1].end) {
      return `${stint()} does not start when the stint before it ends, at ${clockTime(stints[k - 1].end)}`;
    }
    if ((start - opens) % periodLength !== 0 || (end - opens) % periodLength !== 0) {
      return `${stint()} does not keep to periods of ${periodLength} minutes from ${clockTime(opens)}`;
    }
    if (start < opens || (k === 0 && start >= closes) || end > latestEnd) {
      return `${stint()} leaves the day's periods, ${spanText(opens, closes)}`;
    }
  }
  return undefined;
}

function pricesOf({ rules }: Instance, own: Prices = {}): Required<Prices> {
  return {
    shortage: own.shortage ?? rules.shortage ?? { cost: 0, max: 0 },
    surplus: own.surplus ?? rules.surplus ?? { cost: 0 },
  };
}

function shiftPostsOf(instance: Instance): Map<string, Post[]> {
  const postOf = (name: string, day: number, needed: number, own?: Prices): Post => {
    const { shortage, surplus } = pricesOf(instance, own);
    return { name, day, needed, shortage, surplus, staff: 0 };
  };
  const daysOf = (name: string) => Array.from({ length: instance.days }, (_, day) => postOf(name, day, 0));
  const posts = new Map(instance.shifts.map(({ name }) => [name, daysOf(name)]));
  for (const entry of instance.cover) {
    (posts.get(entry.shift) as Post[])[entry.day] = postOf(entry.shift, entry.day, entry.people, entry);
  }
  return posts;
}

function jobPostsOf(instance: Instance): Map<string, Post[]> {
  const { jobs, opens, periodLength } = instance;
  return new Map(
    jobs.map((job) => {
      const { shortage, surplus } = pricesOf(instance, job);
      const posts = job.demand.flatMap((periods, day) =>
        periods.map((needed, period) => {
          return { name: job.name, day, start: opens + period * periodLength, needed, shortage, surplus, staff: 0 };
        }),
      );
      return [job.name, posts];
    }),
  );
}
