/** What a typical column costs in the LP, so that the engines' absolute tolerances suit any scale of costs. */
const LP_TYPICAL = 1024;
/** In the LP's units. Ten times the engines' own tolerance. */
const LP_TOLERANCE = 1e-6;
const FIRST_PENALTY = 8;
const LAST_PENALTY = 1e9;
const MOST_RESCALINGS = 16;

export type Phase = 'feasibility' | 'optimality';

/** The costs that the LP sees: the true ones scaled, or in the feasibility phase only the artificial variables'. */
export class CostScale {
  phase: Phase = 'optimality';
  private typical = 1;
  private penalty = FIRST_PENALTY;
  private rescalings = 0;

  get costWeight(): 0 | 1 {
    return this.phase === 'optimality' ? 1 : 0;
  }

  /** The size of a cost or a dual in this phase. */
  get unit(): number {
    return this.phase === 'optimality' ? this.typical : 1;
  }

  /** LP units to one unit of cost. A power of two, so scaling loses nothing. */
  get factor(): number {
    return LP_TYPICAL / this.unit;
  }

  /** A reduced cost must be under minus this to count as negative. */
  get tolerance(): number {
    return LP_TOLERANCE / this.factor;
  }

  get artificialCost(): number {
    return this.phase === 'optimality' ? this.penalty * this.typical : 1;
  }

  /** Returns false once raising it further would swamp the true costs. */
  raisePenalty(): boolean {
    if (this.penalty >= LAST_PENALTY) return false;
    this.penalty *= 8;
    return true;
  }

  /** Follows the size of the costs in use. Returns whether the scale changed. */
  adaptTo(size: number): boolean {
    const near = this.isSet && size < 32 * this.typical && size > this.typical / 32;
    if (!(size > 0) || near || this.rescalings === MOST_RESCALINGS) return false;
    this.typical = 2 ** Math.round(Math.log2(size));
    this.rescalings++;
    return true;
  }

  get isSet(): boolean {
    return this.rescalings > 0;
  }
}
