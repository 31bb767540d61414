import { MINUTES_A_DAY } from './calendar.js';
import { type Duties, OFF } from './duties.js';
import type { Contract, Employee, Instance, PayStep, Request, Window } from './instance.js';

const NO_LIMITS: Required<Contract> = {
  minShift: 0,
  maxShift: 0,
  minMinutes: 0,
  maxMinutes: Infinity,
  minWorkdays: 0,
  maxWorkdays: Infinity,
  minConsecutiveDays: 1,
  maxConsecutiveDays: Infinity,
  minConsecutiveDaysOff: 1,
  maxWeekendsWorked: Infinity,
  minRest: 0,
  pay: [],
};

const ALWAYS = [{ start: -Infinity, end: Infinity }];

/** An employee's terms, with the duties that are open to them and what each costs. */
export class Person {
  readonly terms: Required<Contract>;
  /** For each named shift. */
  readonly maxByShift: readonly number[];
  /** What a minute costs at the first rate of pay. */
  readonly wage: number;
  private readonly hours: readonly { start: number; end: number }[] | undefined;
  private readonly daysOff: ReadonlySet<number>;
  private readonly requests = new Map<number, Request[]>();

  constructor(
    private readonly instance: Instance,
    private readonly duties: Duties,
    readonly employee: Employee,
    readonly stations: readonly number[],
  ) {
    this.terms = { ...NO_LIMITS, ...instance.rules, ...employee };
    const caps = new Map(Object.entries(employee.maxByShift ?? {}));
    this.maxByShift = instance.shifts.map(({ name }) => caps.get(name) ?? Infinity);
    this.wage = (this.terms.pay[0]?.perHour ?? 0) / 60;
    this.hours = employee.availabilities && joined(employee.availabilities);
    this.daysOff = new Set(employee.daysOff);
  }

  addRequest(request: Request): void {
    this.requests.set(request.day, [...(this.requests.get(request.day) ?? []), request]);
  }

  /** A shift of this day lies within one of these, in minutes from the first day's midnight. */
  windowsOn(day: number): readonly { start: number; end: number }[] {
    if (this.daysOff.has(day)) return [];
    const near = this.hours?.filter(({ start, end }) => end > day * MINUTES_A_DAY && start < (day + 2) * MINUTES_A_DAY);
    return near ?? ALWAYS;
  }

  /** Those that the employee's hours, jobs and caps allow. */
  shiftsOn(day: number): number[] {
    const { duties, hours, terms } = this;
    if (this.daysOff.has(day)) return [];
    const range = { min: terms.minShift, max: terms.maxShift };
    const named = this.maxByShift.flatMap((most, shift) => (most > 0 ? [shift] : []));
    const all = named.concat(...this.stations.map((station) => duties.flexibleOn(day, station, range, true)));
    if (!hours) return all;
    const near = this.windowsOn(day);
    return all.filter((duty) => {
      const from = duties.startOf(day, duty) as number;
      return near.some(({ start, end }) => start <= from && from + duties.minutesOf(duty) <= end);
    });
  }

  /** The pay at the first rate, and the penalties of the requests that the duty refuses. */
  costOf(day: number, duty: number): number {
    let cost = this.wage * this.duties.minutesOf(duty);
    for (const { shift, works, penalty } of this.requests.get(day) ?? []) {
      const isWorked = shift === undefined ? duty !== OFF : this.instance.shifts[duty]?.name === shift;
      if (isWorked !== works) cost += penalty;
    }
    return cost;
  }

  /** What the higher rates add to the pay. */
  premiumOf(minutes: number): number {
    const steps: readonly PayStep[] = this.terms.pay;
    let premium = 0;
    for (let k = 1; k < steps.length && steps[k].from < minutes; k++) {
      premium += ((steps[k].perHour - steps[k - 1].perHour) * (minutes - steps[k].from)) / 60;
    }
    return premium;
  }
}

function joined(windows: readonly Window[]): { start: number; end: number }[] {
  const spans = windows.map(({ day, start, end }) => ({
    start: day * MINUTES_A_DAY + start,
    end: day * MINUTES_A_DAY + end,
  }));
  const hours: typeof spans = [];
  for (const span of spans.sort((a, b) => a.start - b.start)) {
    const last = hours.at(-1);
    if (last && span.start <= last.end) last.end = Math.max(last.end, span.end);
    else hours.push(span);
  }
  return hours;
}
