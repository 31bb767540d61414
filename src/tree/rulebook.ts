import { SUBSET_ROW, unitRows } from '../master/subset-rows.js';
import type { BranchingRule, Problem, Rule } from '../problem/problem.js';
import { branchOnFeatures } from './rules/features.js';
import { branchOnColumnPairs } from './rules/pairs.js';
import { branchOnTraces } from './rules/traces.js';
import { branchOnVariables } from './rules/variables.js';

/** The model's rules with the kernel's own. */
export class Rulebook<Payload> {
  readonly branching: readonly BranchingRule<Payload>[];
  /** With a list in place of the pricers, any pair of unit rows can be branched on too, and so can one column. */
  readonly listBranching: readonly BranchingRule<Payload>[];
  /** A rule's position here names it on any thread. */
  readonly all: readonly Rule<Payload>[];

  constructor(problem: Problem<Payload>) {
    const isUnit = unitRows(problem);
    // No two columns of a plan can each put more than half into a unit row.
    const pairs = branchOnColumnPairs<Payload>(({ rows, coefficients }) =>
      rows.filter((row, k) => isUnit[row] && (coefficients?.[k] ?? 1) > 0.6),
    );
    this.branching = [...(problem.branching ?? []), branchOnVariables(problem.variables ?? []), branchOnTraces()];
    this.listBranching = [
      ...this.branching,
      pairs,
      branchOnFeatures((payload, block) => [JSON.stringify([block, payload])]),
    ];
    this.all = [
      ...this.listBranching,
      ...(problem.cuts ?? []),
      ...(problem.fixing ? [problem.fixing] : []),
      SUBSET_ROW,
    ];
  }
}
