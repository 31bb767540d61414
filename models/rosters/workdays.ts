/** What an employee could do on one day, whatever they do on the others. It may allow too much, and never too little. */
import { MINUTES_A_DAY, SATURDAY, WEEKDAYS } from './calendar.js';
import type { Person } from './contract.js';
import type { Site } from './site.js';

/** A named shift of a day or a job's period, with the employees that it cannot do without. */
export interface Place {
  /** As by `placeOf`. */
  readonly post: number;
  readonly day: number;
  readonly period: number;
  readonly least: number;
}

export class Workday {
  /** The periods of the longest flexible shift. */
  readonly longest: number;
  private readonly windows: readonly { start: number; end: number }[];
  /** The periods that a flexible shift can reach, counted from this day's first. */
  private readonly spans: { from: number; to: number }[] = [];

  /** `posts` are those that the employee may work. */
  constructor(
    private readonly site: Site,
    private readonly person: Person,
    private readonly posts: ReadonlySet<number>,
    private readonly day: number,
  ) {
    const { days, opens, periodLength, firstDay } = site.instance;
    const { periods, roundTheClock } = site.duties;
    const { minShift, maxShift, maxMinutes, maxWorkdays, maxConsecutiveDays, maxWeekendsWorked } = person.terms;
    const isWeekend = (WEEKDAYS.indexOf(firstDay) + day) % 7 >= SATURDAY;
    const isBarred = maxWorkdays === 0 || maxConsecutiveDays === 0 || (isWeekend && maxWeekendsWorked === 0);
    this.windows = isBarred ? [] : person.windowsOn(day);
    this.longest = Math.floor(Math.min(maxShift, maxMinutes) / periodLength);
    const shortest = Math.max(1, Math.ceil(minShift / periodLength));
    const periodAt = (time: number) => (time - day * MINUTES_A_DAY - opens) / periodLength;
    for (const { start, end } of shortest <= this.longest ? this.windows : []) {
      const from = Math.max(0, Math.ceil(periodAt(start)));
      const limit = Math.min(Math.floor(periodAt(end)), periods * (roundTheClock ? days - day : 1));
      const lastStart = Math.min(periods - 1, limit - shortest);
      if (from <= lastStart) this.spans.push({ from, to: Math.min(limit, lastStart + this.longest) });
    }
  }

  /** A flexible shift may run on into the next day's periods. */
  mayFill({ post, day, period }: Place): boolean {
    const { duties } = this.site;
    if (!this.posts.has(post)) return false;
    if (post >= duties.named) {
      const offset = (day - this.day) * duties.periods + period;
      return this.spans.some(({ from, to }) => from <= offset && offset < to);
    }
    const [from, minutes] = [duties.startOf(day, post) ?? 0, duties.minutesOf(post)];
    if (day !== this.day || minutes > this.person.terms.maxMinutes) return false;
    return this.windows.some(({ start, end }) => start <= from && from + minutes <= end);
  }
}
