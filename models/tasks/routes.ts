/**
 * A worker leaves each task when it ends, however late they came. So lateness and overtime belong to single arcs, and
 * a route needs no resource. Lateness stays under a task's length, so every arc leads to a later end.
 */
import { heedLimits } from '../../src/index.js';
import type { Opening, Shift } from './openings.js';
import type { Effort, Found, Planner, Prices } from './planner.js';
import { placeOf, type Span, type Statement } from './statement.js';

const DEPOT = -1;
const MOST_ROUTES = 4;

/** The costs of the steps between tasks, which are the same for all workers. */
export class Walks {
  /** By the task that they lead to, once they are asked for. */
  private readonly costs: Float64Array[] = [];

  constructor(readonly statement: Statement) {}

  /** By the task before. Infinite where the worker would be too late. */
  costsTo(task: number): Float64Array {
    const { tasks } = this.statement.instance;
    this.costs[task] ??= Float64Array.from(tasks, (from) => this.costFrom(placeOf(from), from.end, task));
    return this.costs[task];
  }

  costFrom(place: string, leaves: number, task: number): number {
    const { statement } = this;
    const { tasks, weights } = statement.instance;
    const walk = statement.walk(place, placeOf(tasks[task]));
    const late = Math.max(0, leaves + walk - tasks[task].start);
    return late > statement.maxLateness(tasks[task]) ? Infinity : weights.walking * walk + weights.lateness * late;
  }
}

export class RoutePlanner implements Planner {
  constructor(
    private readonly walks: Walks,
    private readonly opening: Opening,
  ) {}

  search(prices: Prices, { limit }: Effort): Found {
    const { tasks, terms } = this.opening;
    const weighted = (cost: number) => (cost === Infinity ? cost : prices.costWeight * cost);
    const restPrice = (end: number) =>
      prices.rest.reduce((sum, { time, price }) => (time < end + terms.minRest ? sum + price : sum), 0);
    const least = new Float64Array(tasks.length);
    const previous = new Int32Array(tasks.length).fill(DEPOT);
    const endings = [{ last: DEPOT, end: terms.end, price: restPrice(terms.end) }];
    tasks.forEach((task, k) => {
      least[k] = Infinity;
      if (prices.tasks[k] === Infinity) return;
      heedLimits(tasks.length + prices.rest.length);
      const costs = this.walks.costsTo(task);
      let best = weighted(this.leaving(task));
      for (let from = 0; from < k; from++) {
        const price = least[from] + weighted(costs[tasks[from]]);
        if (price >= best) continue;
        best = price;
        previous[k] = from;
      }
      least[k] = best + prices.tasks[k];
      const { cost, end } = this.returning(task);
      endings.push({ last: k, end, price: least[k] + weighted(cost) + restPrice(end) });
    });
    const best = endings.filter(({ price }) => price < limit).sort((a, b) => a.price - b.price);
    const shifts = best.slice(0, MOST_ROUTES).map(({ last, end }) => {
      const route: number[] = [];
      for (let k = last; k !== DEPOT; k = previous[k]) route.push(tasks[k]);
      return { tasks: route.reverse(), start: terms.start, end };
    });
    return { shifts, bound: endings.reduce((lowest, { price }) => Math.min(lowest, price), Infinity) };
  }

  costOf({ tasks }: Shift): number {
    if (tasks.length === 0) return 0;
    const arriving = (task: number, k: number) =>
      k === 0 ? this.leaving(task) : this.walks.costsTo(task)[tasks[k - 1]];
    return tasks.reduce((sum, task, k) => sum + arriving(task, k), this.returning(tasks[tasks.length - 1]).cost);
  }

  timetable({ start, end }: Shift): Span & { breaks: Span[] } {
    return { start, end, breaks: [] };
  }

  private leaving(task: number): number {
    return this.walks.costFrom(this.walks.statement.depot, this.opening.terms.start, task);
  }

  private returning(task: number): { cost: number; end: number } {
    const { statement } = this.walks;
    const { tasks, weights } = statement.instance;
    const { start, end, maxShift, maxOvertime } = this.opening.terms;
    const walk = statement.walk(placeOf(tasks[task]), statement.depot);
    const back = tasks[task].end + walk;
    const isAllowed = back <= Math.min(end + maxOvertime, start + maxShift);
    const cost = weights.walking * walk + weights.overtime * Math.max(0, back - end);
    return { cost: isAllowed ? cost : Infinity, end: Math.max(end, back) };
  }
}
