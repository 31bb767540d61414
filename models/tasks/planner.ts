import type { Shift } from './openings.js';
import type { Span } from './statement.js';

/** What the parts of a shift add to its reduced cost, besides the opening's own cost. */
export interface Prices {
  /** For each of the opening's tasks, in its order. Infinite if the task is barred. */
  readonly tasks: Float64Array;
  /** For the rest rows that have a price, by time. Infinite if the row is closed. */
  readonly rest: readonly { readonly time: number; readonly price: number }[];
  /** The factor on walking, lateness and overtime. */
  readonly costWeight: number;
}

export interface Effort {
  /** Only shifts with a lower price are sought. */
  readonly limit: number;
  readonly exact: boolean;
  /** Says that one shift is enough. */
  readonly bestOnly?: boolean;
  readonly selfCheck?: boolean;
  shouldStop(): boolean;
}

export interface Found {
  /** Cheapest first. */
  readonly shifts: readonly Shift[];
  /** No shift has a lower price. */
  readonly bound: number;
}

/** Knows the shifts of one opening. A shift may have no tasks. */
export interface Planner {
  search(prices: Prices, effort: Effort): Found;
  /** For walking, lateness and overtime. */
  costOf(shift: Shift): number;
  /** The hours and breaks to show for a shift. The hours lie within its own. */
  timetable(shift: Shift): Span & { readonly breaks: readonly Span[] };
}
