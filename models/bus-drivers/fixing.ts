import type { FixingRule, PricingRequest } from '../../src/index.js';
import type { ArcFilter } from './network.js';

/** For each leg, the legs that may still follow it. */
export type KeptArcs = readonly (readonly number[])[];

export function arcFixing(
  findKept: (request: PricingRequest) => KeptArcs | undefined,
): FixingRule<readonly number[], KeptArcs> {
  return {
    fix: findKept,
    enforce: (kept) => ({
      allows: ({ payload: legs }) => legs.every((leg, k) => k === 0 || kept[legs[k - 1]].includes(leg)),
    }),
  };
}

/** Each fixing was made on what the one before had kept, so the last alone decides. */
export function narrowed(isOpen: ArcFilter, fixings: readonly { decision: KeptArcs }[]): ArcFilter {
  const kept = fixings.at(-1)?.decision;
  if (!kept) return isOpen;
  // The arcs that start and end a shift have a negative end, and are never fixed.
  return (from, to) => (from < 0 || to < 0 || kept[from].includes(to)) && isOpen(from, to);
}
