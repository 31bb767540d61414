import type { BranchingRule, Column } from '../../problem/problem.js';
import { INTEGRALITY } from '../../problem/tolerances.js';
import { packPair, splitShare, tally, unpackPair } from './split.js';

export interface PairDecision {
  readonly first: number;
  readonly second: number;
  /** If true, a column has both items or neither. If false, it never has both. */
  readonly together: boolean;
}

/**
 * Ryan-Foster branching, on whether two items share a column. Items are whole numbers from 0, and each must be in
 * exactly one column of any plan. The pricer must return only columns that obey the decisions.
 */
export function branchOnPairs<Payload>(
  itemsOf: (payload: Payload) => readonly number[],
): BranchingRule<Payload, PairDecision> {
  return branchOnColumnPairs(({ payload }) => itemsOf(payload));
}

export function branchOnColumnPairs<Payload>(
  itemsOf: (column: Column<Payload>) => readonly number[],
): BranchingRule<Payload, PairDecision> {
  return {
    propose: (point) => {
      const shares = tally(point, ({ column }) => {
        const items = [...new Set(itemsOf(column))].sort((a, b) => a - b);
        return items.flatMap((first, k) => items.slice(k + 1).map((second) => packPair(first, second)));
      });
      const totals = tally(point, ({ column }) => new Set(itemsOf(column)));
      return [...shares].flatMap(([pair, share]) => {
        const [first, second] = unpackPair(pair);
        // Items that may be left out can be together throughout, and then deciding so cuts nothing off.
        if ([first, second].every((item) => (totals.get(item) as number) <= share + INTEGRALITY)) return [];
        return splitShare(share, (together) => ({ first, second, together }));
      });
    },
    enforce: ({ first, second, together }) => ({
      allows: (column) => {
        const items = itemsOf(column);
        const [hasFirst, hasSecond] = [items.includes(first), items.includes(second)];
        return together ? hasFirst === hasSecond : !(hasFirst && hasSecond);
      },
    }),
  };
}
