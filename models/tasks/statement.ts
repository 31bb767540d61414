/** What an instance says, with its defaults filled in. It holds no rule, so the checker and the pricers both read it. */
import type { Availability, Instance, Task, Worker } from './schema.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An availability with all that holds for a shift in it. */
export interface Terms extends Span {
  readonly cost: number;
  readonly minShift: number;
  readonly maxShift: number;
  readonly maxOvertime: number;
  readonly breakAfter: number;
  readonly breakLength: number;
  readonly minBreak: number;
  readonly breakFrom: number;
  readonly breakUntil: number;
  readonly preparation: number;
  readonly minRest: number;
}

/** Loads that exceed the capacity by less than this share count as rounding. */
const LOAD_TOLERANCE = 1e-9;

export function maximises({ tasks }: Instance): boolean {
  return tasks.some(({ priority }) => priority !== undefined);
}

export class Statement {
  /** Whether shifts are routes from a depot. They then have fixed hours, and their tasks come one at a time. */
  readonly hasRoutes: boolean;
  /** By worker and availability. */
  readonly terms: readonly (readonly Terms[])[];
  readonly maxLoad: number;
  readonly depot: string;

  constructor(readonly instance: Instance) {
    const { rules, walking, tasks, workers } = instance;
    const ruleSets = [rules, ...workers, ...workers.flatMap(({ availabilities = [] }) => availabilities)];
    this.hasRoutes =
      walking?.time !== undefined ||
      walking?.times !== undefined ||
      tasks.some((task) => this.maxLateness(task) > 0) ||
      ruleSets.some(({ maxOvertime = 0 }) => maxOvertime > 0);
    this.maxLoad = rules.capacity * (1 + LOAD_TOLERANCE);
    this.depot = walking?.depot ?? 'depot';
    const usualCost = this.hasRoutes || maximises(instance) ? 0 : 1;
    const horizon = spanOf(tasks);
    this.terms = workers.map((worker) =>
      (worker.availabilities?.length ? worker.availabilities : [horizon]).map((availability) =>
        termsOf(instance, worker, availability, worker.cost ?? usualCost),
      ),
    );
  }

  maxLateness({ start, end, maxLateness }: Task): number {
    const share = Math.floor(this.instance.rules.maxLateShare * (end - start) + 1e-9);
    return maxLateness ?? Math.min(share, end - start - 1);
  }

  bandwidth(worker: Worker, task: Task): number {
    return (
      valueAt(worker.taskBandwidths, String(task.id)) ??
      valueAt(worker.bandwidths, groupOf(task)) ??
      task.bandwidth ??
      this.instance.rules.capacity
    );
  }

  /** Nothing if the instance does not say, which its reader refuses. */
  statedWalk(from: string, to: string): number | undefined {
    const { time, times } = this.instance.walking ?? {};
    if (!times) return from === to ? 0 : (time ?? 0);
    return valueAt(valueAt(times, from) ?? {}, to) ?? (from === to ? 0 : time);
  }

  walk(from: string, to: string): number {
    return this.statedWalk(from, to) as number;
  }

  /** The availability that a shift without one is taken to be in: the first that holds the time, or else the nearest. */
  availabilityAt(worker: number, time: number): number {
    const distances = this.terms[worker].map(({ start, end }) => Math.max(0, start - time, time - end + 1));
    return distances.indexOf(Math.min(...distances));
  }
}

function termsOf({ rules }: Instance, worker: Worker, availability: Availability, cost: number): Terms {
  const rule = (name: keyof Omit<Availability, keyof Span>) => availability[name] ?? worker[name] ?? rules[name];
  const breakLength = rule('breakLength') ?? 0;
  return {
    start: availability.start,
    end: availability.end,
    cost,
    minShift: rule('minShift') ?? 0,
    maxShift: rule('maxShift') ?? Infinity,
    maxOvertime: rule('maxOvertime') ?? 0,
    breakAfter: breakLength === 0 ? Infinity : (rule('breakAfter') ?? 0),
    breakLength,
    minBreak: rule('minBreak') ?? breakLength,
    breakFrom: rule('breakFrom') ?? 0,
    breakUntil: rule('breakUntil') ?? Infinity,
    preparation: rules.preparation,
    minRest: worker.minRest ?? rules.minRest,
  };
}

export function groupOf({ group, skill }: Task): string {
  return group ?? skill ?? '';
}

export function placeOf({ location, id }: Task): string {
  return location ?? String(id);
}

export function spanOf(spans: readonly Span[]): Span {
  if (spans.length === 0) return { start: 0, end: 0 };
  return {
    start: spans.reduce((first, { start }) => Math.min(first, start), Infinity),
    end: spans.reduce((last, { end }) => Math.max(last, end), -Infinity),
  };
}

/** The position of each id. 7 and "7" are the same id. */
export function positions(items: readonly { id: string | number }[]): Map<string, number> {
  return new Map(items.map(({ id }, position) => [String(id), position]));
}

/** Safe for names such as `constructor`. */
export function valueAt<Value>(record: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
