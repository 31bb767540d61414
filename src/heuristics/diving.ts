import { type Goal, generateColumns } from '../master/column-generation.js';
import type { Master } from '../master/master.js';
import type { Entry } from '../master/pool.js';
import { type Decision, type Restrictions, withDecisions } from '../master/scope.js';
import type { MasterSolution } from '../master/solution.js';
import { INTEGRALITY, isWhole, wholePlan } from '../problem/plan.js';
import type { BranchingRule, Plan, Problem } from '../problem/problem.js';
import { branchOnVariables } from '../tree/rules/variables.js';
import { tryRounding } from './rounding.js';

export interface DiveOptions<Payload> {
  /** How the LP is solved again after each step. */
  readonly goal: Goal;
  /** How often the dive may take back a choice and bar that column instead. */
  readonly backtracks?: number;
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
    if (backtracks === 0 || trail.length === 0) return;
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
  { support, point }: MasterSolution<Payload>,
  barred: ReadonlySet<Entry<Payload>>,
  reach: number,
): Step<Payload> | undefined {
  const fractional = support.filter(({ count }) => !isWhole(count));
  if (fractional.length === 0) {
    const { problem } = master.run;
    const decision = nearestChild(branchOnVariables(problem.variables ?? []), point, problem);
    return decision && { restrictions: withDecisions<Payload>(restrictions, [decision]) };
  }
  const shortfall = (count: number) => Math.ceil(count) - count;
  const [best] = fractional
    .filter(({ entry }) => !barred.has(entry))
    .sort((a, b) => shortfall(a.count) - shortfall(b.count));
  if (!best) return undefined;
  const rounded = support.map(({ entry, count }) => {
    const up = entry === best.entry || (shortfall(count) < reach && !barred.has(entry));
    return {
      block: entry.block,
      column: entry.column,
      count: up ? Math.ceil(count - INTEGRALITY) : Math.floor(count + INTEGRALITY),
    };
  });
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
