import { NumericalError } from '../lp/engine.js';
import type { PlanSource } from '../problem/result.js';
import { OPTIMALITY } from '../problem/tolerances.js';
import { Effort } from './effort.js';
import { lagrangianBound, type PricedDuals } from './lagrangian.js';
import type { Master } from './master.js';
import { type PricingRound, priceAll, selectColumns } from './pricing.js';
import { Smoothing } from './smoothing.js';
import type { MasterSolution } from './solution.js';

/** A first-phase bound above this proves that some row cannot be met. */
const INFEASIBILITY = 1e-6;
/** A bound this near the LP's value, in proportion, shows that the LP is solved. */
const CONVERGENCE = 1e-10;
/**
 * A reduced cost a hair under 0 weakens the bound of a block or a variable that has no tight limit. Duals that are scaled by one
 * of these factors give up a hair of their value, and mostly have none such.
 */
const NUDGES = [1 - 2 ** -44, 1 - 2 ** -33, 1 + 2 ** -44, 1 + 2 ** -33];
const MOST_REFINEMENTS = 4;
/** An LP tails off when it falls by less than this share in its patience's number of rounds. */
const LEAST_FALL = 3e-4;
/** Even when the rounded bound is final, a dive needs an LP within this share of a typical cost of its optimum. */
const DIVING_SLACK = 0.02;

export interface Goal {
  /** The highest level of effort to price at; exact by default. */
  readonly maxLevel?: number;
  /** Asked after each LP, with the number of rounds so far. */
  readonly isEnough?: (rounds: number, solution: MasterSolution) => boolean;
  /** Asked before each round; if true, that round prices exactly. */
  readonly wantsBound?: () => boolean;
  /** On an approximate LP, levels whose rounds take more effort than this are left out. */
  readonly pace?: number;
  /** Go on to the LP's optimum, even when the rounded bound can no longer rise or the node is pruned. */
  readonly toOptimum?: boolean;
  /** A bound this high ends the work, as one that prunes does. */
  readonly ceiling?: number;
  /** Named as the source of any plan that the LP gives. */
  readonly source?: PlanSource;
  /** Gets each round's bound, with the duals that gave it. */
  readonly onBound?: (bound: number, priced: PricedDuals) => void;
  onSolution?(solution: MasterSolution): void;
}

export interface Outcome<Payload> {
  /** Holds for every plan in the scope; infinite if there is none. */
  readonly bound: number;
  /** The last LP solution, if it needs no artificial variable. */
  readonly solution?: MasterSolution<Payload>;
  /** The duals that gave the best bound. */
  readonly priced?: PricedDuals;
  /** The goal's `isEnough` ended the work. */
  readonly cutShort: boolean;
}

/** For a goal's `isEnough`, where no bound is needed: whether the LP's value has all but stopped falling. */
export function tailsOff<Payload>(master: Master<Payload>, patience = 8): NonNullable<Goal['isEnough']> {
  const values: number[] = [];
  return (rounds, { value, feasible }) => {
    values[rounds] = value;
    // A master can sit on its first plan for many rounds before it moves.
    if (!feasible || rounds < patience || (rounds < 4 * patience && value >= values[0])) return false;
    return values[rounds - patience] - value < LEAST_FALL * Math.abs(value - master.scope.fixedCost);
  };
}

/** Solves the LP relaxation of the master's scope. One that is beyond the engine gives no solution, and so proves nothing. */
export async function generateColumns<Payload>(master: Master<Payload>, goal: Goal = {}): Promise<Outcome<Payload>> {
  if (master.scope.contradictory) return { bound: Infinity, cutShort: false };
  try {
    return await runPhases(master, goal);
  } catch (error) {
    if (error instanceof NumericalError) return { bound: -Infinity, cutShort: false };
    throw error;
  }
}

async function runPhases<Payload>(master: Master<Payload>, goal: Goal): Promise<Outcome<Payload>> {
  const { incumbent } = master.run;
  let bound = -Infinity;
  // Without a column there is no telling what penalty would suit the artificial variables.
  for (
    let needsFirstPhase = master.pool.entries.length === 0 && !master.scope.restrictions.listed, again = false;
    ;
    needsFirstPhase = again = true
  ) {
    if (needsFirstPhase) {
      const { maxLevel, isEnough, source } = goal;
      const first = await runPhase(master, 'feasibility', { maxLevel, isEnough, source });
      if (first.bound > INFEASIBILITY) return { bound: Infinity, priced: first.priced, cutShort: false };
      if (!first.solution || (again && !master.costs.raisePenalty())) return { bound, cutShort: first.cutShort };
    }
    const second = await runPhase(master, 'optimality', goal);
    bound = Math.max(bound, second.bound);
    if (second.solution || second.cutShort || incumbent.prunes(bound) || bound >= (goal.ceiling ?? Infinity))
      return { ...second, bound };
  }
}

async function runPhase<Payload>(
  master: Master<Payload>,
  phase: 'feasibility' | 'optimality',
  goal: Goal,
): Promise<Outcome<Payload>> {
  const { incumbent, control } = master.run;
  master.setPhase(phase);
  const smoothing = new Smoothing(master);
  const effort = new Effort(master, goal.maxLevel);
  let bound = -Infinity;
  let priced: PricedDuals | undefined;
  let lowest = Infinity;
  let refinements = 0;
  const price = (duals: Float64Array, level: number): PricingRound<Payload> => {
    const round = priceAll(master, duals, level);
    const proved = lagrangianBound(master.scope, round.proved);
    if (proved >= bound) [bound, priced] = [proved, round.proved];
    goal.onBound?.(proved, round.proved);
    return round;
  };

  for (let rounds = 0; ; rounds++) {
    const lp = await master.solve();
    const end = (cutShort = false) => ({ bound, priced, solution: lp.feasible ? lp : undefined, cutShort });
    if (lp.feasible) {
      incumbent.offer(lp.point, goal.source ?? 'lp');
      goal.onSolution?.(lp);
    }
    if (isSettled(master, goal, lp, bound)) return end();
    if (goal.isEnough?.(rounds, lp)) return end(true);

    for (;;) {
      const duals = smoothing.blend(lp.duals);
      const round = price(duals, goal.wantsBound?.() ? Infinity : effort.level);
      if (isSettled(master, goal, lp, bound)) return end();

      const columns = selectColumns(master, round.candidates, lp.duals);
      smoothing.record(round, lp, columns.length > 0);
      if (columns.length > 0) {
        effort.adjust(columns.length);
        // Dropping columns while the value stands still could go round in circles.
        if (lp.value < lowest - master.costs.tolerance) master.shrink();
        lowest = Math.min(lowest, lp.value);
        master.add(columns);
        break;
      }
      await control.checkpoint();
      const isProof = leavesNothingUnseen(round, master.costs.tolerance);
      if ((!isProof && effort.raise()) || duals !== lp.duals) continue;
      // The LP is solved, so what the bound still lacks is down to tolerances.
      if (!isProof || !fallsShort(master, goal, lp, bound)) return end();
      const costSize = lp.costSize || -Math.min(...round.seen.leastReducedCosts);
      if (refinements++ < MOST_REFINEMENTS && master.refine(costSize)) break;
      for (const nudge of lp.feasible ? NUDGES : []) {
        if (fallsShort(master, goal, lp, bound))
          price(
            lp.duals.map((dual) => nudge * dual),
            effort.level,
          );
      }
      return end();
    }
  }
}

/** Whether the pricers' bounds rule out every improving column that the master does not hold. */
function leavesNothingUnseen({ proved, seen }: PricingRound<unknown>, tolerance: number): boolean {
  const slack = Math.max(tolerance, proved.precision.rounding);
  return proved.leastReducedCosts.every((least, block) => least >= Math.min(0, seen.leastReducedCosts[block]) - slack);
}

/** Whether a bound as high as the LP's value would be of more use than this one. */
function fallsShort<Payload>(master: Master<Payload>, goal: Goal, lp: MasterSolution, bound: number): boolean {
  const { incumbent, problem } = master.run;
  if (!lp.feasible) return master.program.scaling.isStale;
  if (isSettled(master, goal, lp, bound)) return false;
  if (problem.granularity !== undefined) return incumbent.round(bound) < incumbent.round(lp.value);
  return lp.value - bound > (OPTIMALITY / 4) * Math.abs(lp.value);
}

/** Whether more columns could no longer change what becomes of the node. */
function isSettled<Payload>(master: Master<Payload>, goal: Goal, lp: MasterSolution, bound: number): boolean {
  const { incumbent, problem } = master.run;
  if (master.costs.phase === 'feasibility') return lp.feasible || bound > INFEASIBILITY;
  // A degenerate LP can be at its optimum long before its own duals show it.
  const slack = Math.min(CONVERGENCE * Math.abs(lp.value), (problem.granularity ?? Infinity) / 16);
  if (lp.feasible && bound >= lp.value - slack) return true;
  if (goal.toOptimum) return bound === Infinity;
  if (incumbent.prunes(bound) || bound >= (goal.ceiling ?? Infinity)) return true;
  const isNear = lp.value - bound <= DIVING_SLACK * master.costs.unit;
  return (
    lp.feasible && isNear && problem.granularity !== undefined && incumbent.round(bound) >= incumbent.round(lp.value)
  );
}
