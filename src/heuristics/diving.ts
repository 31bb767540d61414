import { type Goal, generateColumns } from '../master/column-generation.js';
import type { Master } from '../master/master.js';
import type { Entry } from '../master/pool.js';
import { type Decision, type Restrictions, withDecisions } from '../master/scope.js';
import type { MasterSolution } from '../master/solution.js';
import { addActivity, INTEGRALITY, isWhole, wholePlan } from '../problem/plan.js';
import type { BranchingRule, Column, Plan, Problem } from '../problem/problem.js';
import { branchOnVariables } from '../tree/rules/variables.js';
import { tryRounding } from './rounding.js';

/** How much a column's surplus, in typical costs, counts against rounding it up. */
const WASTE_WEIGHT = 4;

export interface DiveOptions<Payload> {
  /** How the LP is solved again after each step. */
  readonly goal: Goal;
  /** How often the dive may take back a choice and bar that column instead. */
  readonly backtracks?: number;
  /** It may go on taking choices back until it has spent this much effort. */
  readonly patience?: number;
  /** Besides the best column, each step fixes those that are this near their next whole value. At most 0.5. */
  readonly reach?: number;
  /** Called in each scope that the dive reaches. */
  readonly onStep?: (solution: MasterSolution<Payload>) => void;
}

interface Step<Payload> {
  readonly restrictions: Restrictions<Payload>;
  /** The column that was rounded up by choice. */
  readonly chosen?: Entry<Payload>;
}

/**
 * Looks for a plan by rounding columns up and pricing again on what is left, starting from the LP solution of the
 * master's scope. It leaves the master in some other scope.
 */
export async function dive<Payload>(
  master: Master<Payload>,
  root: MasterSolution<Payload>,
  options: DiveOptions<Payload>,
): Promise<void> {
  const { problem, incumbent, control } = master.run;
  const barred = new Set<Entry<Payload>>();
  const trail: (Required<Step<Payload>> & { solution: MasterSolution<Payload> })[] = [];
  let { restrictions } = master.scope;
  let solution: MasterSolution<Payload> | undefined = root;
  const inherited = restrictions.decisions;
  const until = control.effort + (options.patience ?? 0);
  let settlesCounts = true;
  const solveIn = async (scope: Restrictions<Payload>) => {
    restrictions = scope;
    master.restrict(scope);
    return (await generateColumns(master, { ...options.goal, source: 'dive' })).solution;
  };

  for (let backtracks = options.backtracks ?? 0; ; backtracks--) {
    while (solution && !incumbent.prunes(solution.value) && !wholePlan(problem, solution.point)) {
      const step: Step<Payload> | undefined =
        (settlesCounts ? countStep(master, restrictions, solution.point) : undefined) ??
        nextStep(master, restrictions, solution, barred, options.reach ?? 0);
      if (!step) break;
      if (step.chosen) trail.push({ restrictions, solution, chosen: step.chosen });
      solution = await solveIn(step.restrictions);
      // The counts were only a guess, and some plan is better than none.
      if (!solution && settlesCounts && restrictions.decisions !== inherited) {
        settlesCounts = false;
        solution = await solveIn({ ...restrictions, decisions: inherited });
      }
      if (!solution) break;
      options.onStep?.(solution);
      tryRounding(master, solution.point);
    }
    if ((backtracks <= 0 && control.effort >= until) || trail.length === 0 || incumbent.prunes(root.value)) return;
    // A dive that went wrong most often did so early.
    const [back] = trail.splice(Math.floor(0.5 * trail.length * control.random.next()));
    barred.add(back.chosen);
    ({ restrictions, solution } = back);
  }
}

/** If the model branches first on the number of columns: that is cheaper to mend now than with the last few. */
function countStep<Payload>(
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

function nextStep<Payload>(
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
  const demand = Float64Array.from(master.scope.lower);
  for (const { entry, count } of support) addActivity(demand, entry.column, -whole(count));
  // What a column gives beyond the demand is lost, which its count in the LP does not show.
  const loss = ({ entry, count }: (typeof support)[number]) =>
    shortfall(count) + (WASTE_WEIGHT * surplusWorth(entry.column, demand, duals)) / master.costs.unit;
  const candidates = fractional.filter(({ entry }) => !barred.has(entry)).sort((a, b) => loss(a) - loss(b));
  const [best] = candidates;
  if (!best) return undefined;
  const raised = new Set<Entry<Payload>>();
  for (const candidate of candidates) {
    if (candidate !== best && loss(candidate) >= reach) continue;
    raised.add(candidate.entry);
    addActivity(demand, candidate.entry.column, -1);
  }
  const rounded = support.map(({ entry, count }) => ({
    block: entry.block,
    column: entry.column,
    count: whole(count) + Number(raised.has(entry)),
  }));
  const fixed = [...restrictions.fixed, ...rounded.filter(({ count }) => count > 0)];
  return { restrictions: { ...restrictions, fixed }, chosen: best.entry };
}

/** What the duals would pay for the part of the column that no row needs any more. */
function surplusWorth(column: Column, demand: Float64Array, duals: Float64Array): number {
  const given = new Map<number, number>();
  for (const [k, row] of column.rows.entries()) given.set(row, (given.get(row) ?? 0) + (column.coefficients?.[k] ?? 1));
  let worth = 0;
  for (const [row, amount] of given) worth += Math.max(0, duals[row]) * Math.max(0, amount - Math.max(0, demand[row]));
  return worth;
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
