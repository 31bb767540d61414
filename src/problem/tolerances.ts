/** What counts as equal. Each tolerance follows the size of the numbers that went into a result, not that of the result. */

/** The relative error of a sum of a hundred terms, at worst, as a share of the sum of their sizes. */
export const ROUNDING = 2 ** -46;
/** A value this near a whole number counts as whole. */
export const INTEGRALITY = 1e-6;
/** A plan may miss a row's bound by this share of the row's unit, which is at most 1. */
export const FEASIBILITY = 1e-6;
/** The sizes that a coefficient other than 0 may have. */
export const COEFFICIENTS = { least: 1e-8, most: 1e12 };
/** Without a granularity, a bound this near a plan's cost, in proportion, proves it optimal. */
export const OPTIMALITY = 1e-8;
/** Near a cost of 0 no proportion can be proved. Rounding error is then forgiven, but never more than this. */
export const NEGLIGIBLE = 1e-6;

const SPLITTER = 2 ** 27 + 1;

export function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= INTEGRALITY;
}

/** A sum that knows how wrong it may be. Its own additions are compensated (Neumaier), so only the terms' errors count. */
export class Sum {
  /** Of the terms' absolute values. */
  size = 0;
  private total = 0;
  private lost = 0;

  add(term: number): void {
    const total = this.total + term;
    this.lost += Math.abs(this.total) >= Math.abs(term) ? this.total - total + term : term - total + this.total;
    this.total = total;
    this.size += Math.abs(term);
  }

  /** Keeps what the product loses to rounding too (Dekker). */
  addProduct(a: number, b: number): void {
    const product = a * b;
    this.add(product);
    if (a === 1 || !Number.isFinite(SPLITTER * product)) return;
    const [aHigh, bHigh] = [highHalf(a), highHalf(b)];
    const [aLow, bLow] = [a - aHigh, b - bHigh];
    this.lost += aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow || 0;
  }

  get value(): number {
    return Number.isFinite(this.total) ? this.total + this.lost : this.total;
  }
}

/** The upper half of the digits, so that a product of two halves is exact. */
function highHalf(value: number): number {
  const shifted = SPLITTER * value;
  return shifted - (shifted - value);
}
