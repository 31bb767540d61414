import { dot } from './pool.js';
import type { Scope } from './scope.js';

/** Noise times infinity would leave no bound at all, so for noise an unlimited count or variable is taken to be this. */
const VAST = 1e6;
/** Noise under this share of the tolerance is in the last digits of the duals, and is taken as 0. */
const LAST_DIGITS = 1e-4;

export interface PricedDuals {
  readonly duals: Float64Array;
  readonly costWeight: number;
  /** For each block, a bound on its columns' reduced costs under all the duals. */
  readonly leastReducedCosts: readonly number[];
  /** A reduced cost this near 0 may be the engine's rounding noise. */
  readonly tolerance: number;
}

/**
 * A lower bound on every plan in the scope. For any duals of the right signs, a plan costs at least
 * Σ dual·(row's bound) + Σ reduced cost·value, so the bound owes nothing to the LP or its artificial variables.
 */
export function lagrangianBound(scope: Scope, priced: PricedDuals): number {
  return Math.max(countedBound(scope, priced), priced.costWeight ? farleyBound(scope, priced) : -Infinity);
}

/**
 * The bound that takes each block's best column as often as is allowed and pays. A plan with a given column costs at
 * least this, plus what that column's reduced cost is above the least of its block.
 */
export function countedBound(scope: Scope, priced: PricedDuals): number {
  const { duals, costWeight, leastReducedCosts, tolerance } = priced;
  let bound = costWeight * scope.fixedCost + dualValue(scope, priced);
  leastReducedCosts.forEach((least, block) => {
    // The block's count is kept as a limit instead of being priced, which can only be tighter.
    const row = scope.blockRow(block);
    bound -= rowValue(scope, duals, row);
    bound += leastProduct(least + duals[row], scope.lower[row], scope.upper[row], tolerance);
  });
  return Number.isNaN(bound) ? -Infinity : bound;
}

/** With no duals a column's reduced cost is its cost, so the blocks' `minCost` gives a bound without any pricing. */
export function zeroDuals(scope: Scope): PricedDuals {
  return {
    duals: new Float64Array(scope.lower.length),
    costWeight: 1,
    leastReducedCosts: scope.minCosts,
    tolerance: 0,
  };
}

/** What the bound would be if the blocks had these counts. It ranks duals, and proves nothing. */
export function lagrangianEstimate(scope: Scope, priced: PricedDuals, counts: readonly number[]): number {
  const loss = priced.leastReducedCosts.reduce(
    (sum, least, block) => sum + Math.min(0, least) * Math.max(1, counts[block]),
    0,
  );
  return priced.costWeight * scope.fixedCost + dualValue(scope, priced) + loss;
}

/**
 * If no column's reduced cost is under ρ ≤ 0 times its cost, a plan of cost z whose variables cost at least s has
 * z ≥ (the duals' value) + ρ·(z − s). This needs no limit on the number of columns.
 */
function farleyBound(scope: Scope, priced: PricedDuals): number {
  const { leastReducedCosts } = priced;
  const { variables = [] } = scope.problem;
  let ratio = 0;
  for (const [block, minCost] of scope.minCosts.entries()) {
    if (minCost < 0) return -Infinity;
    if (leastReducedCosts[block] < 0) ratio = Math.min(ratio, leastReducedCosts[block] / Math.abs(minCost));
  }
  const leastVariableCost = variables.reduce(
    (sum, { cost }, k) => sum + leastProduct(cost, scope.variableLower[k], scope.variableUpper[k], 0),
    0,
  );
  const bound = scope.fixedCost + (dualValue(scope, priced) - ratio * leastVariableCost) / (1 - ratio);
  return Number.isFinite(bound) ? bound : -Infinity;
}

/** The part that does not depend on the columns: all the rows' and the static variables'. */
function dualValue(scope: Scope, { duals, costWeight, tolerance }: PricedDuals): number {
  let value = 0;
  for (let row = 0; row < duals.length; row++) value += rowValue(scope, duals, row);
  scope.problem.variables?.forEach((variable, k) => {
    const reducedCost = costWeight * variable.cost - dot(variable, duals);
    value += leastProduct(reducedCost, scope.variableLower[k], scope.variableUpper[k], tolerance);
  });
  return value;
}

function rowValue(scope: Scope, duals: Float64Array, row: number): number {
  return leastProduct(duals[row], scope.lower[row], scope.upper[row], 0);
}

/** The least of price·x for x between the bounds. */
function leastProduct(price: number, lower: number, upper: number, tolerance: number): number {
  const amount = price > 0 ? lower : upper;
  if (amount === 0 || price === 0) return 0;
  if (Number.isFinite(amount) || Math.abs(price) > tolerance) return price * amount;
  return Math.abs(price) > LAST_DIGITS * tolerance ? price * Math.sign(amount) * VAST : 0;
}
