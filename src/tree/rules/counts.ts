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
        return splitRange(
          { blocks },
          counted.reduce((sum, { count }) => sum + count, 0),
        );
      }),
    enforce: (count) => ({ count }),
  };
}
