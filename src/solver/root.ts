import { dive } from '../heuristics/diving.js';
import { solveIntegerMaster } from '../heuristics/integer-master.js';
import { tryRounding } from '../heuristics/rounding.js';
import { type Goal, generateColumns, type Outcome } from '../master/column-generation.js';
import type { Master, MasterSolution } from '../master/master.js';
import { warmUp } from '../master/warm-up.js';

/** A master with this many rows starts on an approximate LP. */
const WARM_UP_ROWS = 150;
/** Shares of the time limit at which an unfinished root prices exactly, so that a time-out leaves a bound. */
const BOUND_SHARES = [0.5, 0.8];
/** The root stops for a dive once this share of the time is gone, so that a time-out leaves a good plan. */
const ROOT_SHARE = 0.6;
/** Once this share is gone, the dive no longer prices while its LP is feasible. */
const PRICING_SHARE = 0.9;

/** Column generation on the whole problem, publishing each bound as it comes. */
export async function solveRoot<Payload>(master: Master<Payload>, aim: Goal): Promise<Outcome<Payload>> {
  const { incumbent, control, without } = master.run;
  const shares = BOUND_SHARES.filter((share) => !control.isPast(share));
  const goal = {
    ...aim,
    onBound: (bound: number): void => {
      if (Number.isFinite(bound)) control.stats.rootBound = Math.max(control.stats.rootBound ?? -Infinity, bound);
      incumbent.raiseBound(bound);
    },
    wantsBound: () => shares.length > 0 && control.isPast(shares[0]) && shares.shift() !== undefined,
  };
  master.restrict(master.root);
  if (master.rowCount >= WARM_UP_ROWS && master.pool.clock === 0 && !without.includes('warmUp'))
    await warmUp(master, goal);
  const outcome = await generateColumns(master, goal);
  goal.onBound(outcome.bound);
  return outcome;
}

/** The root, then the heuristics on its LP. Returns whether the root was finished. */
export async function searchRoot<Payload>(master: Master<Payload>): Promise<boolean> {
  const { incumbent, control } = master.run;
  const isLate = () => control.isPast(ROOT_SHARE);
  const { solution, cutShort } = await solveRoot(master, { isLate, isEnough: (_, lp) => lp.feasible && isLate() });
  if (!solution || incumbent.prunes(incumbent.bound)) return true;

  tryRounding(master.run, solution.point);
  const isEnough = (rounds: number, lp: MasterSolution) =>
    lp.feasible && (rounds >= 15 || control.isPast(PRICING_SHARE));
  await dive(master, solution, {
    backtracks: incumbent.plan ? 0 : 5,
    reach: cutShort ? 0.4 : 0.1,
    goal: { maxLevel: 0, isEnough },
  });
  master.restrict(master.root);
  if (!incumbent.prunes(incumbent.bound)) {
    await solveIntegerMaster(master, solution, {
      maxColumns: 500,
      seconds: 0.05 * control.limits.timeLimit,
      nodes: 50,
    });
  }
  return !cutShort;
}
