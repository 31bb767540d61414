import { dot } from '../master/pool.js';
import type { Block, Column, PricingRequest } from '../problem/problem.js';
import { plainRequest } from '../problem/request.js';

export interface GreedyOptions extends Partial<Pick<PricingRequest, 'shouldStop'>> {
  /** The reduced cost to beat: 0 by default, for a column that pays, and `Infinity` for any. */
  readonly threshold?: number;
}

/**
 * One step of a greedy start: the block's best column when each row is worth its dual, at the lowest level of effort
 * that finds one under the threshold.
 */
export function greedyColumn<Payload>(
  block: Block<Payload>,
  duals: Float64Array,
  { threshold = 0, shouldStop }: GreedyOptions = {},
): Column<Payload> | undefined {
  const { heuristicLevels = 0 } = block;
  for (let level = 0; level <= heuristicLevels && !shouldStop?.(); level++) {
    const { columns, bound = -Infinity } = block.price(plainRequest(block, { duals, threshold, level, shouldStop }));
    const best = bestUnder(threshold, columns, duals);
    if (best || bound >= threshold) return best;
  }
  return undefined;
}

/** A pricer may return more columns than it is asked for, and some that are not under the threshold. */
export function bestUnder<Payload>(
  threshold: number,
  columns: readonly Column<Payload>[],
  duals: Float64Array,
): Column<Payload> | undefined {
  let [best, least]: [Column<Payload> | undefined, number] = [undefined, threshold];
  for (const column of columns) {
    const reducedCost = column.cost - dot(column, duals);
    if (reducedCost < least) [best, least] = [column, reducedCost];
  }
  return best;
}
