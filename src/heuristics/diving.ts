import { type Goal, generateColumns } from '../master/column-generation.js';
import type { Master, MasterSolution } from '../master/master.js';
import type { Entry } from '../master/pool.js';
import type { Restrictions } from '../master/scope.js';
import { INTEGRALITY, isWhole, wholePlan } from '../problem/plan.js';
import { branchOnVariables } from '../tree/rules/variables.js';
import { tryRounding } from './rounding.js';

export interface DiveOptions {
  /** How often the dive may take back a choice and bar that column instead. */
  readonly backtracks: number;
  /** How the LP is solved again after each step. */
  readonly goal: Goal;
  /** Besides the best column, each step fixes those that are this near their next whole value. */
  readonly reach?: number;
}

/**
 * Looks for a plan by rounding columns up and pricing again on what is left, starting from the LP solution of the
 * master's scope. It leaves the master in some other scope.
 */
export async function dive<Payload>(
  master: Master<Payload>,
  root: MasterSolution<Payload>,
  options: DiveOptions,
): Promise<void> {
  const { problem, incumbent } = master.run;
  const barred = new Set<Entry<Payload>>();
  const trail: { restrictions: Restrictions<Payload>; solution: MasterSolution<Payload>; chosen: Entry<Payload> }[] =
    [];
  let { restrictions } = master.scope;
  let solution: MasterSolution<Payload> | undefined = root;

  for (let backtracks = 0; ; ) {
    const step: Step<Payload> | undefined =
      solution && !incumbent.prunes(solution.value) && !wholePlan(problem, solution.point)
        ? nextStep(master, restrictions, solution, barred, options.reach ?? 0)
        : undefined;
    if (solution && step) {
      if (step.chosen) trail.push({ restrictions, solution, chosen: step.chosen });
      restrictions = step.restrictions;
      master.restrict(restrictions);
      solution = (await generateColumns(master, { ...options.goal, source: 'dive' })).solution;
      if (solution) tryRounding(master, solution.point);
      continue;
    }
    // A dive that went wrong most often did so early.
    const back = trail[Math.floor(trail.length * 0.5 * master.run.control.random.next())];
    if (!back || backtracks++ === options.backtracks) return;
    trail.length = trail.indexOf(back);
    barred.add(back.chosen);
    ({ restrictions, solution } = back);
  }
}

interface Step<Payload> {
  readonly restrictions: Restrictions<Payload>;
  readonly chosen?: Entry<Payload>;
}

function nextStep<Payload>(
  master: Master<Payload>,
  restrictions: Restrictions<Payload>,
  { support, point }: MasterSolution<Payload>,
  barred: ReadonlySet<Entry<Payload>>,
  reach: number,
): Step<Payload> | undefined {
  const { decisions, fixed } = restrictions;
  const shortfall = (count: number) => Math.ceil(count) - count;
  const fractional = support.filter(({ count }) => !isWhole(count));
  if (fractional.length === 0) {
    const rule = branchOnVariables(master.run.problem.variables ?? []);
    const [branching] = rule.propose(point).sort((a, b) => a.score - b.score);
    return (
      branching && {
        restrictions: { ...restrictions, decisions: [...decisions, { rule, choice: branching.children[0] }] },
      }
    );
  }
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
  return {
    restrictions: { ...restrictions, fixed: [...fixed, ...rounded.filter(({ count }) => count > 0)] },
    chosen: best.entry,
  };
}
