import { type Goal, generateColumns } from '../master/column-generation.js';
import type { Master } from '../master/master.js';
import type { Entry } from '../master/pool.js';
import type { Restrictions } from '../master/scope.js';
import type { MasterSolution } from '../master/solution.js';
import { wholePlan } from '../problem/feasibility.js';
import { totalCount } from '../problem/plan.js';
import { countStep, nextStep, type Step } from './dive-step.js';
import { tryRounding } from './rounding.js';

const BACKTRACKS_PER_ROW = 3;
/** For each row and variable. Rounding one thing up can call for another without end, as in 2a − 2b = 1. */
const MOST_STEPS = 10;

export interface DiveOptions<Payload> {
  /** How the LP is solved again after each step. */
  readonly goal: Goal;
  /** How often the dive may take back a choice and bar that column instead. */
  readonly backtracks?: number;
  /** It may go on taking choices back until it has spent this much effort, or taken back a few for each row. */
  readonly patience?: number;
  /** Besides the best column, each step fixes those that are this near their next whole value. At most 0.5. */
  readonly reach?: number;
  /** Called in each scope that the dive reaches. */
  readonly onStep?: (solution: MasterSolution<Payload>) => void;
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
  const mostSteps = MOST_STEPS * (master.rowCount + (problem.variables?.length ?? 0));
  const expectedCount = totalCount(root.point.columns);
  let settlesCounts = true;
  const solveIn = async (scope: Restrictions<Payload>) => {
    restrictions = scope;
    master.restrict(scope);
    return (await generateColumns(master, { ...options.goal, source: 'dive' })).solution;
  };

  for (let backtracks = 0; ; backtracks++) {
    for (let steps = 0; solution && steps < mostSteps; steps++) {
      if (incumbent.prunes(solution.value) || wholePlan(problem, solution.point)) break;
      // Past the LP's count, each column that a higher count forces in would only call for the next.
      const mayCount: boolean = settlesCounts && totalCount(restrictions.fixed) < expectedCount;
      const step: Step<Payload> | undefined =
        (mayCount ? countStep(master, restrictions, solution.point) : undefined) ??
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
    const allowed = control.effort < until ? BACKTRACKS_PER_ROW * master.rowCount : (options.backtracks ?? 0);
    if (backtracks >= allowed || trail.length === 0 || incumbent.prunes(root.value)) return;
    // A dive that went wrong most often did so early.
    const [back] = trail.splice(Math.floor(0.5 * trail.length * control.random.next()));
    barred.add(back.chosen);
    ({ restrictions, solution } = back);
  }
}
