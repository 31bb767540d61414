import type { PricedDuals } from '../master/lagrangian.js';
import type { Problem } from '../problem/problem.js';
import type { Certificate } from '../problem/result.js';

/** The duals must be those of the root, which has no added rows. */
export function certificateOf(problem: Problem, { duals, costWeight, leastReducedCosts }: PricedDuals): Certificate {
  const rows = problem.rows.length;
  return {
    costWeight: costWeight ? 1 : 0,
    duals: [...duals.subarray(0, rows)],
    // A pricer need not look past its threshold, so the threshold takes up whatever was proved beyond it.
    blockDuals: leastReducedCosts.map(
      (least, block) => duals[rows + block] + (least > 0 && least < Infinity ? least : 0),
    ),
  };
}
