import { lagrangianEstimate } from './lagrangian.js';
import type { Master } from './master.js';
import type { PricingRound } from './pricing.js';
import type { MasterSolution } from './solution.js';

/** How many of a round's best columns are used to judge duals that were not priced. */
const WITNESSES = 30;

/**
 * Wentges smoothing with a self-adjusting weight. The LP's duals jump about, so columns are priced between them and
 * the centre: the duals with the best Lagrangian value so far. No bound depends on what is estimated here.
 */
export class Smoothing<Payload> {
  private centre: Float64Array | undefined;
  private value = -Infinity;
  private weight: number;
  private mispricings = 0;
  private readonly enabled: boolean;

  constructor(private readonly master: Master<Payload>) {
    const { scope, dualGuess, costs } = master;
    this.enabled = costs.phase === 'optimality';
    this.weight = scope.restrictions === master.root ? 0.8 : 0.5;
    if (dualGuess)
      this.centre = Float64Array.from(scope.lower, (_, row) => scope.admissibleDual(row, dualGuess[row] ?? 0));
  }

  /** The duals to price. They are `lpDuals` itself when there is no smoothing. */
  blend(lpDuals: Float64Array): Float64Array {
    const { centre } = this;
    const weight = this.weight - 0.4 * this.mispricings;
    if (!centre || !this.enabled || weight < 0.05) return lpDuals;
    return lpDuals.map((dual, row) => weight * centre[row] + (1 - weight) * dual);
  }

  /** `improving` tells whether one of the round's columns improves the LP. */
  record({ seen, candidates }: PricingRound<Payload>, lp: MasterSolution<Payload>, improving: boolean): void {
    if (!this.enabled) return;
    const { scope } = this.master;
    const counts = seen.leastReducedCosts.map(() => 0);
    for (const { entry, count } of lp.support) counts[entry.block] += count;
    const valueAt = (duals: Float64Array, witnesses: number): number => {
      const least = counts.map(() => 0);
      for (const { entry } of candidates.slice(0, witnesses)) {
        least[entry.block] = Math.min(least[entry.block], entry.reducedCost(scope, duals, 1));
      }
      return lagrangianEstimate(scope, { ...seen, duals, leastReducedCosts: least }, counts);
    };
    if (this.centre && improving && this.mispricings === 0) {
      // The value still rises towards the LP's duals, so the centre held them back too much; or the reverse.
      const rises = valueAt(lp.duals, 1) >= valueAt(seen.duals, 1);
      this.weight = rises ? Math.max(0, this.weight - 0.1) : Math.min(0.95, this.weight + 0.1 * (1 - this.weight));
    }
    // A heuristic may have overrated the centre, and new columns can show it.
    if (this.centre) this.value = Math.min(this.value, valueAt(this.centre, WITNESSES));
    const value = lagrangianEstimate(scope, seen, counts);
    if (value > this.value || !improving) {
      this.centre = seen.duals;
      this.value = value;
      this.master.dualGuess = seen.duals.subarray(0, scope.firstAddedRow);
    }
    this.mispricings = improving ? 0 : this.mispricings + 1;
  }
}
