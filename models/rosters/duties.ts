import { MINUTES_A_DAY } from './calendar.js';
import type { Instance } from './instance.js';

export const OFF = -1;

/** One duty for each day. An unassigned shift is a roster of one day. */
export type Roster = readonly number[];

/**
 * Numbers whatever someone may do in a day: `OFF`, a named shift by its position, or a flexible shift at a station. A
 * station is a job, or a set of jobs that its people switch between.
 *
 * It also numbers the cells in which people are counted: each named shift of each day, then each station's periods in
 * the order of time. So the cells of a duty are consecutive.
 */
export class Duties {
  readonly named: number;
  /** In a day. */
  readonly periods: number;
  /** Whether a day's last period touches the next day's first. */
  readonly roundTheClock: boolean;
  private readonly lengths: number;

  constructor(private readonly instance: Instance) {
    this.named = instance.shifts.length;
    this.periods = instance.jobs[0]?.demand[0]?.length ?? 0;
    this.roundTheClock = this.periods * instance.periodLength === MINUTES_A_DAY;
    const longest = [instance.rules, instance.rules.unassigned ?? {}, ...instance.employees].reduce(
      (most: number, { maxShift = 0 }: { maxShift?: number }) => Math.max(most, maxShift),
      0,
    );
    this.lengths = Math.floor(longest / instance.periodLength) + 1;
  }

  flexible(station: number, period: number, length: number): number {
    return this.named + (station * this.periods + period) * this.lengths + length;
  }

  isFlexible(duty: number): boolean {
    return duty >= this.named;
  }

  stationOf(duty: number): number {
    return Math.floor((duty - this.named) / (this.lengths * this.periods));
  }

  /** The first period of a flexible shift. */
  periodOf(duty: number): number {
    return Math.floor((duty - this.named) / this.lengths) % this.periods;
  }

  /** How many cells it counts in. */
  sizeOf(duty: number): number {
    return duty === OFF ? 0 : this.isFlexible(duty) ? (duty - this.named) % this.lengths : 1;
  }

  minutesOf(duty: number): number {
    if (duty === OFF) return 0;
    return this.isFlexible(duty) ? this.sizeOf(duty) * this.instance.periodLength : this.instance.shifts[duty].length;
  }

  /** In minutes from the first day's midnight. Nothing for a named shift that has no time. */
  startOf(day: number, duty: number): number | undefined {
    const { opens, periodLength, shifts } = this.instance;
    const start = this.isFlexible(duty) ? opens + this.periodOf(duty) * periodLength : shifts[duty].start;
    return start === undefined ? undefined : day * MINUTES_A_DAY + start;
  }

  /** Its first cell. */
  cellOf(day: number, duty: number): number {
    if (!this.isFlexible(duty)) return day * this.named + duty;
    return this.cellAt(this.stationOf(duty), day * this.periods + this.periodOf(duty));
  }

  /** `moment` counts the periods of all days. */
  cellAt(station: number, moment: number): number {
    return this.instance.days * (this.named + station * this.periods) + moment;
  }

  /** For a cell of a named shift or a job. Its post is the shift's position, or the job's after all the shifts. */
  placeOf(cell: number): { post: number; day: number; period: number } {
    const { named, periods } = this;
    const offset = cell - this.cellAt(0, 0);
    if (offset < 0) return { post: cell % named, day: Math.floor(cell / named), period: 0 };
    const days = Math.floor(offset / periods);
    return {
      post: named + Math.floor(days / this.instance.days),
      day: days % this.instance.days,
      period: offset % periods,
    };
  }

  /** The station's shifts of this day that keep to the listed periods and have a length in the range. */
  flexibleOn(day: number, station: number, minutes: { min: number; max: number }, mayOverrun: boolean): number[] {
    const { periodLength, days } = this.instance;
    const end = this.periods * (mayOverrun && this.roundTheClock ? days - day : 1);
    const shortest = Math.max(1, Math.ceil(minutes.min / periodLength));
    const duties: number[] = [];
    for (let period = 0; period < this.periods; period++) {
      const longest = Math.min(end - period, Math.floor(minutes.max / periodLength));
      for (let length = shortest; length <= longest; length++) duties.push(this.flexible(station, period, length));
    }
    return duties;
  }
}
