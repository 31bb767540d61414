import { findBreach, wholePlan } from '../../problem/feasibility.js';
import type { BranchingRule, Enforcement } from '../../problem/problem.js';

type TraceDecision = Pick<Enforcement, 'count' | 'variable'>;

/**
 * For a point that passes for whole and yet breaks a row once it is rounded, as 10⁻⁹ of a variable with a coefficient of 10⁹
 * does. It splits any whole variable or block's count that is off by a trace.
 */
export function branchOnTraces(): BranchingRule<unknown, TraceDecision> {
  return {
    propose(point, problem) {
      const plan = wholePlan(problem, point);
      if (!plan || !findBreach(problem, plan)) return [];
      const split = (value: number, decide: (range: { lower: number } | { upper: number }) => TraceDecision) => {
        const children = [decide({ lower: Math.ceil(value) }), decide({ upper: Math.floor(value) })];
        return Number.isInteger(value) ? [] : [{ children, score: Math.abs(value - Math.round(value)) }];
      };
      const counts = problem.blocks.map(() => 0);
      for (const { block, count } of point.columns) counts[block] += count;
      return [
        ...(problem.variables ?? []).flatMap(({ integer }, index) =>
          integer ? split(point.variables?.[index] ?? 0, (range) => ({ variable: { ...range, index } })) : [],
        ),
        ...counts.flatMap((count, block) => split(count, (range) => ({ count: { ...range, blocks: [block] } }))),
      ];
    },
    enforce: (decision) => decision,
  };
}
