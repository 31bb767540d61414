import type { PricingRequest, Problem } from './problem.js';

export interface PlainPricing extends Partial<Pick<PricingRequest, 'costWeight' | 'maxColumns' | 'level'>> {
  readonly duals: ArrayLike<number>;
  readonly threshold: number;
}

/** It is also the scope of all a problem's plain requests, so that a pricer can keep what it derives. */
const nothingClosed = new WeakMap<Problem, Uint8Array>();

/** A request on the whole problem, with no decisions. It is for exact pricing, unless a level is given. */
export function plainRequest(problem: Problem, block: number, pricing: PlainPricing): PricingRequest {
  const { duals, threshold, costWeight = 1, maxColumns = 1, level = Infinity } = pricing;
  const { heuristicLevels = 0 } = problem.blocks[block];
  const closed = nothingClosed.get(problem) ?? new Uint8Array(problem.rows.length);
  nothingClosed.set(problem, closed);
  return {
    duals: Float64Array.from(duals),
    costWeight,
    threshold,
    closed,
    scope: closed,
    level: Math.max(0, Math.min(Math.floor(level), heuristicLevels)),
    exact: level >= heuristicLevels,
    maxColumns,
    decisions: () => [],
    shouldStop: () => false,
  };
}
