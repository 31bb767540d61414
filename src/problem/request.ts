/** Calls to a pricer outside the tree: on the whole problem, with no decisions. */
import type { Block, PricingRequest } from './problem.js';

export type PlainPricing = Pick<PricingRequest, 'duals' | 'threshold'> &
  Partial<Pick<PricingRequest, 'costWeight' | 'maxColumns' | 'level' | 'shouldStop'>>;

/** It is also the scope of all a block's plain requests, so that its pricer can keep what it derives. */
const nothingClosed = new WeakMap<Block, Uint8Array>();

/** It is for exact pricing, unless a level is given. */
export function plainRequest(block: Block, pricing: PlainPricing): PricingRequest {
  const { duals, threshold, costWeight = 1, maxColumns = 1, level = Infinity, shouldStop = () => false } = pricing;
  const { heuristicLevels = 0 } = block;
  let closed = nothingClosed.get(block);
  if (closed?.length !== duals.length) {
    closed = new Uint8Array(duals.length);
    nothingClosed.set(block, closed);
  }
  return {
    duals,
    costWeight,
    threshold,
    closed,
    scope: closed,
    level: Math.max(0, Math.min(Math.floor(level), heuristicLevels)),
    exact: level >= heuristicLevels,
    maxColumns,
    decisions: () => [],
    shouldStop,
  };
}
