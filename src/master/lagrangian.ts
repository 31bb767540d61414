import type { Variable } from '../problem/problem.js';
import { NEGLIGIBLE, ROUNDING, Sum } from '../problem/tolerances.js';
import { EXACT, type Precision } from './precision.js';
import type { Scope } from './scope.js';

/** How far an LP's duals may miss a basic cost: for a variable as a share of its terms, for a column in pricing errors. */
const LAST_DIGITS = { variable: 1e-13, column: 4 };

export interface PricedDuals {
  readonly duals: Float64Array;
  readonly costWeight: number;
  /** For each block, a bound on its columns' reduced costs under all the duals. */
  readonly leastReducedCosts: readonly number[];
  readonly precision: Precision;
}

/**
 * A lower bound on every plan in the scope. For any duals of the right signs, a plan costs at least
 * Σ dual·(row's bound) + Σ reduced cost·value, so the bound owes nothing to the LP or its artificial variables.
 * It is lowered by the error that its terms and the pricers' sums may have, so large duals make it weak but not false.
 */
export function lagrangianBound(scope: Scope, priced: PricedDuals): number {
  return Math.max(countedBound(scope, priced), priced.costWeight ? farleyBound(scope, priced) : -Infinity);
}

/**
 * The bound that takes each block's best column as often as is allowed and pays. A plan with a given column costs at
 * least this, plus what that column's reduced cost is above the least of its block.
 */
export function countedBound(scope: Scope, priced: PricedDuals): number {
  const { duals, costWeight, leastReducedCosts } = priced;
  // A block's count is kept as a limit instead of being priced, which can only be tighter.
  const terms = new BoundTerms(scope, priced, (row) => row < scope.blockRow(0) || row >= scope.firstAddedRow);
  terms.addFixedCost(costWeight);
  leastReducedCosts.forEach((least, block) => {
    const row = scope.blockRow(block);
    terms.addLeast(
      least + duals[row],
      scope.lower[row],
      scope.upper[row],
      LAST_DIGITS.column * priced.precision.rounding,
    );
  });
  return terms.low;
}

/** With no duals a column's reduced cost is its cost, so the blocks' `minCost` gives a bound without any pricing. */
export function zeroDuals(scope: Scope): PricedDuals {
  const duals = new Float64Array(scope.lower.length);
  return { duals, costWeight: 1, leastReducedCosts: scope.minCosts, precision: EXACT };
}

/** What the bound would be if the blocks had these counts. It ranks duals, and proves nothing. */
export function lagrangianEstimate(scope: Scope, priced: PricedDuals, counts: readonly number[]): number {
  const loss = priced.leastReducedCosts.reduce(
    (sum, least, block) => sum + Math.min(0, least) * Math.max(1, counts[block]),
    0,
  );
  return priced.costWeight * scope.fixedCost + new BoundTerms(scope, priced).value + loss;
}

/**
 * If no column's reduced cost is under ρ ≤ 0 times its cost, a plan of cost z whose variables cost at least s has
 * z ≥ (the duals' value) + ρ·(z − s). This needs no limit on the number of columns.
 */
function farleyBound(scope: Scope, priced: PricedDuals): number {
  const { leastReducedCosts } = priced;
  let ratio = 0;
  for (const [block, minCost] of scope.minCosts.entries()) {
    if (minCost < 0) return -Infinity;
    if (leastReducedCosts[block] < 0) ratio = Math.min(ratio, leastReducedCosts[block] / Math.abs(minCost));
  }
  if (ratio === -Infinity) return -Infinity;
  const terms = new BoundTerms(scope, priced);
  terms.addFixedCost(1 - ratio);
  scope.problem.variables?.forEach(({ cost }, k) => {
    terms.add(leastProduct(-ratio * cost, scope.variableLower[k], scope.variableUpper[k]));
  });
  const bound = terms.low / (1 - ratio);
  return Number.isFinite(bound) ? bound : -Infinity;
}

/** It starts with the part that does not depend on the columns: the rows' and the static variables'. */
class BoundTerms extends Sum {
  /** Besides the rounding of the terms. */
  private error: number;

  constructor(
    private readonly scope: Scope,
    private readonly priced: PricedDuals,
    isPriced: (row: number) => boolean = () => true,
  ) {
    super();
    const { duals, precision } = priced;
    const { lower, upper, firstAddedRow } = scope;
    let [fewest, most] = [0, 0];
    for (let row = scope.blockRow(0); row < firstAddedRow; row++)
      [fewest, most] = [fewest + lower[row], most + upper[row]];
    this.error = precision.rounding * Math.min(most, fewest + precision.amount);
    for (let row = 0; row < duals.length; row++)
      if (isPriced(row)) this.add(leastProduct(duals[row], lower[row], upper[row]));
    scope.problem.variables?.forEach((variable, k) => {
      this.addVariable(variable, k);
    });
  }

  /** No more than the exact sum. */
  get low(): number {
    const { value } = this;
    if (!Number.isFinite(value)) return value === Infinity ? Infinity : -Infinity;
    const error = this.error + ROUNDING * this.size;
    // Without a granularity to round to, a cost of 0 could otherwise never be proved.
    const isZero = Math.abs(value) <= error && error <= NEGLIGIBLE / 2 && this.scope.problem.granularity === undefined;
    return isZero ? 0 : value - error;
  }

  addFixedCost(weight: number): void {
    this.add(weight * this.scope.fixedCost);
    this.error += ROUNDING * weight * this.scope.fixedCostSize;
  }

  /**
   * The least of price·x for x between the bounds, where `unit` of x is comparable to a column. With no bound on x, a price
   * within `lastDigits` counts as error in the sum, unless it is large enough to be a true profit.
   */
  addLeast(price: number, lower: number, upper: number, lastDigits: number, unit = 1): void {
    const { tolerance, amount, vast } = this.priced.precision;
    const [term, size] = [leastProduct(price, lower, upper), Math.abs(price) * unit];
    const leastProfit = Math.min(NEGLIGIBLE, (this.scope.problem.granularity ?? Infinity) / 1024);
    if (term > -Infinity) this.add(term);
    else if (size <= Math.min(lastDigits * unit, leastProfit)) this.error += size * amount;
    else this.add(size > tolerance ? term : -size * vast);
  }

  private addVariable({ cost, rows, coefficients }: Variable, index: number): void {
    const { duals, costWeight, precision } = this.priced;
    const [lower, upper] = [this.scope.variableLower[index], this.scope.variableUpper[index]];
    const unit = precision.variableUnits[index] ?? 1;
    let price = costWeight * cost;
    let size = Math.abs(price);
    for (let k = 0; k < rows.length; k++) {
      const earned = duals[rows[k]] * (coefficients ? coefficients[k] : 1);
      price -= earned;
      size += Math.abs(earned);
    }
    this.addLeast(price, lower, upper, LAST_DIGITS.variable * size, unit);
    // A price that is surely not 0 holds the variable at a bound. Any other leaves it free.
    const doubt = (rows.length + 1) * Number.EPSILON * size;
    const free = Math.min(Math.max(-lower, upper), precision.amount * unit);
    const held = Math.abs(price > 0 ? lower : upper);
    this.error += doubt * (Math.abs(price) > doubt && held < Infinity ? held : free);
  }
}

/** The least of price·x for x between the bounds. */
function leastProduct(price: number, lower: number, upper: number): number {
  const amount = price > 0 ? lower : upper;
  return amount === 0 || price === 0 ? 0 : price * amount;
}
