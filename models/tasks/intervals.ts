import type { Opening, Shift } from './openings.js';
import type { Effort, Found, Planner, Prices } from './planner.js';
import { type Span, spanOf } from './statement.js';

/** For spans in the order of their ends: how many end by the start of each. */
export function countsBefore(spans: readonly Span[]): Int32Array {
  return Int32Array.from(spans, ({ start }) => countUpTo(spans.length, (k) => spans[k].end <= start));
}

/** How many of the numbers from 0 pass a test that holds up to some point. */
export function countUpTo(length: number, holds: (k: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One task at a time, with no rule on hours: weighted interval scheduling, in linear time. */
export class IntervalPlanner implements Planner {
  private readonly before: Int32Array;
  /** The lowest price with only the first so many tasks. */
  private readonly least: Float64Array;

  constructor(
    private readonly spans: readonly Span[],
    private readonly opening: Opening,
  ) {
    this.before = countsBefore(opening.tasks.map((task) => spans[task]));
    this.least = new Float64Array(opening.tasks.length + 1);
  }

  search({ tasks: prices }: Prices, { limit }: Effort): Found {
    const { before, least, opening } = this;
    for (let k = 0; k < prices.length; k++) least[k + 1] = Math.min(least[k], least[before[k]] + prices[k]);
    const bound = least[prices.length];
    if (bound >= limit) return { shifts: [], bound };
    const tasks: number[] = [];
    for (let count = prices.length; count > 0; count--) {
      if (least[count] === least[count - 1]) continue;
      tasks.push(opening.tasks[count - 1]);
      count = before[count - 1] + 1;
    }
    return { shifts: [{ tasks: tasks.reverse(), start: opening.terms.start, end: opening.terms.end }], bound };
  }

  costOf(): number {
    return 0;
  }

  timetable({ tasks }: Shift): Span & { breaks: Span[] } {
    return { ...spanOf(tasks.map((task) => this.spans[task])), breaks: [] };
  }
}
