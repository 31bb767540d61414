/** The weight of the centre, after as many mispricings in a row as the index. */
const WEIGHTS = [0.8, 0.4, 0];

/**
 * Wentges smoothing. The LP's duals jump about, so columns are priced between them and the centre: the duals with the
 * best Lagrangian value so far.
 */
export class Smoothing {
  centre: Float64Array | undefined;
  private value = -Infinity;
  private mispricings = 0;

  constructor(private readonly enabled: boolean) {}

  /** The duals to price. They are `lpDuals` itself when there is no smoothing. */
  blend(lpDuals: Float64Array): Float64Array {
    const { centre } = this;
    const weight = WEIGHTS[Math.min(this.mispricings, WEIGHTS.length - 1)];
    if (!centre || !this.enabled || weight === 0) return lpDuals;
    return lpDuals.map((dual, row) => weight * centre[row] + (1 - weight) * dual);
  }

  /** `improving` tells whether pricing these duals gave a column that improves the LP. */
  record(duals: Float64Array, value: number, improving: boolean): void {
    // After a mispricing the duals are better than the centre, whose value a heuristic may have overrated.
    if (value > this.value || !improving) {
      this.centre = duals;
      this.value = value;
    }
    this.mispricings = improving ? 0 : this.mispricings + 1;
  }

  /** A harder search will rate the same duals lower. */
  forgetValue(): void {
    this.value = -Infinity;
  }
}
