import type { BranchingRule, Range, Variable } from '../../problem/problem.js';
import { splitRange } from './split.js';

export interface VariableDecision extends Range {
  readonly index: number;
}

/**
 * Branches on integer static variables: all, or those listed. The kernel tries this after a model's own rules, so list
 * it only to have it earlier. It asks nothing of the pricers.
 */
export function branchOnVariables(
  variables: readonly Variable[],
  indices: readonly number[] = variables.map((_, index) => index),
): BranchingRule<unknown, VariableDecision> {
  const integers = indices.filter((index) => variables[index].integer);
  return {
    propose: (point) => integers.flatMap((index) => splitRange({ index }, point.variables?.[index] ?? 0)),
    enforce: (variable) => ({ variable }),
  };
}
