import type { Master } from './master.js';

/** The error of a pricer's sum, as a share of its largest term. */
export const PRICING_ERROR = 8 * Number.EPSILON;
const MILLION = 1e6;

/** How far a round of pricing can be trusted. Amounts count columns, or a static variable's units. */
export interface Precision {
  /** A reduced cost this near 0 may be the engine's noise. */
  readonly tolerance: number;
  /** The most by which a pricer's reduced cost is wrong. */
  readonly rounding: number;
  /** The amount that fills every row with a dual, in the smallest steps seen. A cheap plan holds no more. */
  readonly amount: number;
  /** Noise times infinity would leave no bound at all, so for noise an unlimited amount is taken to be this. */
  readonly vast: number;
  readonly variableUnits: readonly number[];
}

/** For reduced costs that took no arithmetic. */
export const EXACT: Precision = { tolerance: 0, rounding: 0, amount: 0, vast: 0, variableUnits: [] };

/** `rounding` is any error that the pricing has added to what follows from the duals. */
export function precisionOf<Payload>(master: Master<Payload>, duals: Float64Array, rounding: number): Precision {
  const { scope, costs } = master;
  const { scaling } = master.program;
  let [largest, amount, capacity] = [0, 1, 0];
  for (let row = 0; row < duals.length; row++) {
    const { least, most } = scaling.scaleOf(scope, row).steps;
    const [lower, upper] = [finiteSize(scope.lower[row]), finiteSize(scope.upper[row])];
    largest = Math.max(largest, Math.abs(duals[row]) * most);
    if (duals[row] !== 0) amount += Math.max(1, (duals[row] > 0 ? lower : upper) / least);
    capacity += Math.max(lower, upper) / least;
  }
  const error = rounding + PRICING_ERROR * largest;
  return {
    tolerance: Math.max(costs.roughTolerance, error),
    rounding: error,
    amount,
    vast: Math.max(MILLION, capacity),
    variableUnits: scaling.variableUnits,
  };
}

function finiteSize(bound: number): number {
  return Number.isFinite(bound) ? Math.abs(bound) : 0;
}
