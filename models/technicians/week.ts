import { commonDivisor, heedLimits, TERMINAL } from '../../src/index.js';
import type { Instance, Task } from './schema.js';
import { tripsOf } from './travel.js';

/** Stands for the depot where a task's number is expected. The tables below rely on its being −1. */
export const HOME = TERMINAL;
/** A limit may be passed by this much, which is rounding error and within the checker's tolerance. */
const SLACK = 1e-7;

type Window = Task['windows'][number];

/** Travel, windows and penalties, with tasks and days as numbers. */
export class Week {
  /** By day, the depot first and then each task. */
  private readonly windows: (Window | undefined)[][];
  private readonly stops: number;
  private readonly durations: Float64Array;
  private readonly costs: Float64Array;

  constructor(readonly instance: Instance) {
    const { days, depot, tasks } = instance;
    const trip = tripsOf(instance);
    const stops = [{ location: depot.location, serviceTime: 0 }, ...tasks];
    this.stops = stops.length;
    this.durations = new Float64Array(stops.length ** 2);
    this.costs = new Float64Array(stops.length ** 2);
    stops.forEach(({ location, serviceTime }, from) => {
      heedLimits(stops.length);
      for (let to = 0; to < stops.length; to++) {
        const { time, cost } = trip(location, stops[to].location);
        this.durations[from * stops.length + to] = serviceTime + time;
        this.costs[from * stops.length + to] = cost;
      }
    });
    const home = { day: '', earliest: depot.open, latest: depot.close };
    this.windows = days.map((day) => [home, ...tasks.map(({ windows }) => windows.find((w) => w.day === day))]);
  }

  /** From the start of one task to the arrival at the next. */
  duration(from: number, to: number): number {
    return this.durations[(from + 1) * this.stops + to + 1];
  }

  travelCost(from: number, to: number): number {
    return this.costs[(from + 1) * this.stops + to + 1];
  }

  allows(day: number, task: number): boolean {
    return this.windows[day][task + 1] !== undefined;
  }

  earliest(day: number, stop: number): number {
    return this.windows[day][stop + 1]?.earliest ?? Infinity;
  }

  /** The last start, or return, that the cap on lateness or overtime allows. */
  deadline(day: number, stop: number): number {
    return this.due(day, stop) + this.ruleAt(stop).max + SLACK;
  }

  penalty(day: number, stop: number, time: number): number {
    const excess = time - this.due(day, stop);
    return excess > 0 ? this.ruleAt(stop).cost * excess : 0;
  }

  /** Starts each task as early as it can, which is best since no cost falls with time. */
  schedule(day: number, tasks: readonly number[]): { starts: number[]; cost: number; isOnTime: boolean } {
    const starts: number[] = [];
    let [from, time, cost, isOnTime] = [HOME, this.instance.depot.open, 0, true];
    for (let k = 0; k <= tasks.length; k++) {
      const to = k < tasks.length ? tasks[k] : HOME;
      time = Math.max(time + this.duration(from, to), this.earliest(day, to));
      cost += this.travelCost(from, to) + this.penalty(day, to, time);
      isOnTime &&= time <= this.deadline(day, to);
      if (to !== HOME) starts.push(time);
      from = to;
    }
    return { starts, cost, isOnTime };
  }

  /** A route's cost is a sum of trips' costs and of rates times sums and differences of the instance's times. */
  granularity(): number | undefined {
    const { lateness, overtime } = this.instance;
    const rates = [lateness.cost, overtime.cost].filter((rate) => rate > 0);
    const limits = this.windows.flat().flatMap((window) => (window ? [window.earliest, window.latest] : []));
    // Most instances have none, which the trips from the depot show at little cost.
    const fromHome = [...this.costs.subarray(0, this.stops)];
    if (fromHome.some((cost) => cost > 0) && commonDivisor(fromHome) === undefined) return undefined;
    const tick = rates.length > 0 ? commonDivisor([...distinct(this.durations), ...limits]) : 0;
    if (tick === undefined) return undefined;
    return commonDivisor([...distinct(this.costs), ...rates.map((rate) => rate * tick)]);
  }

  private due(day: number, stop: number): number {
    return this.windows[day][stop + 1]?.latest ?? -Infinity;
  }

  private ruleAt(stop: number): Instance['lateness'] {
    return stop === HOME ? this.instance.overtime : this.instance.lateness;
  }
}

function distinct(table: Float64Array): Set<number> {
  const values = new Set<number>();
  for (const value of table) {
    heedLimits(1);
    values.add(value);
  }
  return values;
}
