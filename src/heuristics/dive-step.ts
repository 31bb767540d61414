/** What a dive settles next. */
import type { Master } from '../master/master.js';
import type { Entry } from '../master/pool.js';
import { type Decision, type Restrictions, withDecisions } from '../master/scope.js';
import type { MasterSolution } from '../master/solution.js';
import { isWithin } from '../problem/feasibility.js';
import { addActivity, amountsOf } from '../problem/plan.js';
import type { BranchingRule, Plan, Problem } from '../problem/problem.js';
import { INTEGRALITY, isWhole } from '../problem/tolerances.js';
import { fillableRows } from '../problem/validate.js';
import { branchOnVariables } from '../tree/rules/variables.js';

/** How much a column's surplus, in typical costs, counts against rounding it up. */
const WASTE_WEIGHT = 4;

export interface Step<Payload> {
  readonly restrictions: Restrictions<Payload>;
  /** The column that was rounded up by choice. */
  readonly chosen?: Entry<Payload>;
}

/** If the model branches first on the number of columns: that is cheaper to mend now than with the last few. */
export function countStep<Payload>(
  master: Master<Payload>,
  restrictions: Restrictions<Payload>,
  point: Plan<Payload>,
): Step<Payload> | undefined {
  const rule = master.run.problem.branching?.[0];
  const decision = rule && nearestChild<Payload>(rule, point, master.run.problem);
  return decision && rule.enforce(decision.choice).count
    ? { restrictions: withDecisions<Payload>(restrictions, [decision]) }
    : undefined;
}

export function nextStep<Payload>(
  master: Master<Payload>,
  restrictions: Restrictions<Payload>,
  { support, point, duals }: MasterSolution<Payload>,
  barred: ReadonlySet<Entry<Payload>>,
  reach: number,
): Step<Payload> | undefined {
  const fractional = support.filter(({ count }) => !isWhole(count));
  if (fractional.length === 0) {
    const { problem } = master.run;
    const decision = nearestChild(branchOnVariables(problem.variables ?? []), point, problem);
    return decision && { restrictions: withDecisions<Payload>(restrictions, [decision]) };
  }
  const whole = (count: number) => Math.floor(count + INTEGRALITY);
  const shortfall = (count: number) => Math.ceil(count) - count;
  const { lower, upper, problem } = master.scope;
  const fillable = fillableRows(problem);
  const given = new Float64Array(lower.length);
  for (const { entry, count } of support) addActivity(given, entry.column, whole(count));
  // What a column gives beyond the demand is lost, which its count in the LP does not show.
  const loss = ({ entry, count }: (typeof support)[number]): number => {
    let waste = 0;
    for (const [row, amount] of amountsOf(entry.column)) {
      if (fillable[row] && !isWithin(given[row] + amount, -Infinity, upper[row])) return Infinity;
      waste += Math.max(0, duals[row]) * Math.max(0, amount - Math.max(0, lower[row] - given[row]));
    }
    return shortfall(count) + (WASTE_WEIGHT * waste) / master.costs.unit;
  };
  const candidates = fractional
    .map((candidate) => ({ ...candidate, loss: barred.has(candidate.entry) ? Infinity : loss(candidate) }))
    .filter((candidate) => candidate.loss < Infinity)
    .sort((a, b) => a.loss - b.loss);
  const [best] = candidates;
  if (!best) return undefined;
  const raised = new Set<Entry<Payload>>();
  for (const candidate of candidates) {
    if (candidate !== best && (candidate.loss >= reach || loss(candidate) >= reach)) continue;
    raised.add(candidate.entry);
    addActivity(given, candidate.entry.column, 1);
  }
  const rounded = support.map(({ entry, count }) => ({
    block: entry.block,
    column: entry.column,
    count: whole(count) + Number(raised.has(entry)),
  }));
  const fixed = [...restrictions.fixed, ...rounded.filter(({ count }) => count > 0)];
  return { restrictions: { ...restrictions, fixed }, chosen: best.entry };
}

/** The preferred child of the rule's least fractional proposal. */
function nearestChild<Payload>(
  rule: BranchingRule<Payload>,
  point: Plan<Payload>,
  problem: Problem,
): Decision<Payload> | undefined {
  const [branching] = rule.propose(point, problem).sort((a, b) => a.score - b.score);
  return branching && { rule, choice: branching.children[0] };
}
