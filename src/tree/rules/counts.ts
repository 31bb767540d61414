import { countsColumns, totalCount } from '../../problem/plan.js';
import type { BranchingRule, Range } from '../../problem/problem.js';
import { splitRange } from './split.js';

export interface CountDecision extends Range {
  readonly blocks?: readonly number[];
}

/**
 * Branches on the number of columns: of all blocks together, or of each of the given groups of blocks.
 * It asks nothing of the pricers.
 */
export function branchOnCount(groups?: readonly (readonly number[])[]): BranchingRule<unknown, CountDecision> {
  return {
    propose: ({ columns }) =>
      (groups ?? [undefined]).flatMap((blocks) => {
        const counted = blocks ? columns.filter(({ block }) => blocks.includes(block)) : columns;
        return splitRange({ blocks }, totalCount(counted));
      }),
    enforce: (count) => ({ count }),
  };
}

/**
 * The total count, unless all the point's columns cost the same. The count is then the objective, and raising it to a
 * whole number leaves an LP to which all plans look alike.
 */
export function branchOnUsefulCount(): BranchingRule<unknown, CountDecision> {
  const rule = branchOnCount();
  return { ...rule, propose: (point, problem) => (countsColumns(point) ? [] : rule.propose(point, problem)) };
}
