import { type Goal, generateColumns } from '../master/column-generation.js';
import type { Master, MasterSolution } from '../master/master.js';
import type { Entry } from '../master/pool.js';
import type { Decision, Restrictions } from '../master/scope.js';
import { INTEGRALITY, isWhole, wholePlan } from '../problem/plan.js';
import type { BranchingRule, Plan } from '../problem/problem.js';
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

  for (let backtracks = options.backtracks ?? 0; ; backtracks--) {
    while (solution && !incumbent.prunes(solution.value) && !wholePlan(problem, solution.point)) {
      const step: Step<Payload> | undefined = nextStep(master, restrictions, solution, barred, options.reach ?? 0);
      if (!step) break;
      if (step.chosen) trail.push({ restrictions, solution, chosen: step.chosen });
      restrictions = step.restrictions;
      master.restrict(restrictions);
      solution = (await generateColumns(master, { ...options.goal, source: 'dive' })).solution;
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

function nextStep<Payload>(
  master: Master<Payload>,
  restrictions: Restrictions<Payload>,
  { support, point }: MasterSolution<Payload>,
  barred: ReadonlySet<Entry<Payload>>,
  reach: number,
): Step<Payload> | undefined {
  const { branching = [], variables = [] } = master.run.problem;
  const decide = (decision?: Decision<Payload>) =>
    decision && { restrictions: { ...restrictions, decisions: [...restrictions.decisions, decision] } };
  const fractional = support.filter(({ count }) => !isWhole(count));
  if (fractional.length === 0) return decide(nearestChild(branchOnVariables(variables), point));
  // A fractional number of columns is cheaper to mend now than with the last few.
  const count = branching.length > 0 ? nearestChild(branching[0], point) : undefined;
  if (count?.rule.enforce(count.choice).count) return decide(count);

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
function nearestChild<Payload>(rule: BranchingRule<Payload>, point: Plan<Payload>): Decision<Payload> | undefined {
  const [branching] = rule.propose(point).sort((a, b) => a.score - b.score);
  return branching && { rule, choice: branching.children[0] };
}
