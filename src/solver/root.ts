import { dive } from '../heuristics/diving.js';
import { solveIntegerMaster } from '../heuristics/integer-master.js';
import { tryRounding } from '../heuristics/rounding.js';
import { type Goal, generateColumns, type Outcome } from '../master/column-generation.js';
import type { Master, MasterSolution } from '../master/master.js';

/** The root stops for a dive once this share of the time is gone, so that a time-out still leaves a good plan. */
const ROOT_SHARE = 0.6;
/** Once this share is gone, the dive no longer prices while its LP is feasible. */
const PRICING_SHARE = 0.9;

/** Column generation on the whole problem, publishing each bound as it comes. */
export async function solveRoot<Payload>(master: Master<Payload>, goal: Goal): Promise<Outcome<Payload>> {
  const { incumbent, control } = master.run;
  const onBound = (bound: number): void => {
    if (Number.isFinite(bound)) control.stats.rootBound = Math.max(control.stats.rootBound ?? -Infinity, bound);
    incumbent.raiseBound(bound);
  };
  const outcome = await generateColumns(master, { ...goal, onBound });
  onBound(outcome.bound);
  return outcome;
}

/** The root, then the heuristics on its LP. Returns whether the root was finished. */
export async function searchRoot<Payload>(master: Master<Payload>): Promise<boolean> {
  const { incumbent, control } = master.run;
  const root = master.scope.restrictions;
  const isPast = (share: number) => control.seconds > share * control.limits.timeLimit;
  const { solution, cutShort } = await solveRoot(master, { isEnough: (_, lp) => lp.feasible && isPast(ROOT_SHARE) });
  if (!solution || incumbent.prunes(incumbent.bound)) return true;

  tryRounding(master.run, solution.point);
  const isEnough = (rounds: number, lp: MasterSolution) => lp.feasible && (rounds >= 15 || isPast(PRICING_SHARE));
  await dive(master, solution, {
    backtracks: incumbent.plan ? 1 : 5,
    reach: cutShort ? 0.4 : 0.1,
    goal: { maxLevel: 0, isEnough },
  });
  master.restrict(root);
  if (!incumbent.prunes(incumbent.bound)) {
    await solveIntegerMaster(master, solution, {
      maxColumns: 500,
      seconds: 0.05 * control.limits.timeLimit,
      nodes: 50,
    });
  }
  return !cutShort;
}
