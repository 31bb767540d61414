import type { BranchingRule, Plan, Range } from '../../problem/problem.js';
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

/**
 * The total count, unless all the point's columns cost the same. The count is then the objective, and raising it to a
 * whole number leaves an LP to which all plans look alike.
 */
export function branchOnUsefulCount(): BranchingRule<unknown, CountDecision> {
  const rule = branchOnCount();
  const isObjective = ({ columns }: Plan) =>
    columns.every(({ column }) => column.cost === columns[0].column.cost && column.cost !== 0);
  return { ...rule, propose: (point, problem) => (isObjective(point) ? [] : rule.propose(point, problem)) };
}
