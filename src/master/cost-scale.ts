/** What a typical column costs in the LP, so that the engines' absolute tolerances suit any scale of costs. */
const LP_TYPICAL = 1024;
/** In the LP's units. Ten times the engines' own tolerance. */
const LP_TOLERANCE = 1e-6;
/** Where small differences between large costs matter, the LP's costs grow by this factor, as far as doubles allow. */
const SHARPENING = { step: 2 ** 7, most: 2 ** 14 };
/** In typical costs. */
const PENALTY = { first: 8, step: 8, most: 2 ** 21 };
/** In penalties. */
const FIRST_CAP = 64;
/** The engines take a cost of 10²⁰ for infinite. */
const LP_LARGEST = 1e18;
/** For one scope. They keep the scale from going round in circles, and from rising without end. */
const MOST_RESCALINGS = 16;
const MOST_RAISES = 24;

export type Phase = 'feasibility' | 'optimality';

/** The costs that the LP sees: the true ones scaled, or in the feasibility phase only the artificial variables'. */
export class CostScale {
  phase: Phase = 'optimality';
  isSet = false;
  private typical = 1;
  private penalty = PENALTY.first;
  private cap = FIRST_CAP;
  private sharpness = 1;
  private rescalings = 0;
  private raises = 0;

  get costWeight(): 0 | 1 {
    return this.phase === 'optimality' ? 1 : 0;
  }

  /** The size of a cost or a dual in this phase. */
  get unit(): number {
    return this.phase === 'optimality' ? this.typical : 1;
  }

  /** LP units to one unit of cost. A power of two, so scaling loses nothing. */
  get factor(): number {
    return this.phase === 'optimality' ? (LP_TYPICAL * this.sharpness) / this.typical : LP_TYPICAL;
  }

  /** A reduced cost must be under minus this to count as negative. */
  get tolerance(): number {
    return LP_TOLERANCE / this.factor;
  }

  /** The same before any sharpening, which an engine need not live up to. */
  get roughTolerance(): number {
    return (LP_TOLERANCE / LP_TYPICAL) * this.unit;
  }

  get artificialCost(): number {
    return this.phase === 'optimality' ? this.penalty * this.typical : 1;
  }

  /**
   * A prohibitive cost would drown the others in the engine's arithmetic, so it is capped. While the LP does not use a
   * capped column, its solution is optimal for the true costs too.
   */
  lpCostOf(cost: number): number {
    return Math.max(-LP_LARGEST, Math.min(LP_LARGEST, this.factor * Math.min(cost, this.cap * this.artificialCost)));
  }

  /** After an LP that used a column of this cost. Returns whether that was capped. */
  uncap(cost: number): boolean {
    if (!(cost > this.cap * this.artificialCost)) return false;
    this.cap = cost / this.artificialCost + 1;
    return true;
  }

  /** Returns false once it has risen so often that no penalty seems to be enough. */
  raisePenalty(): boolean {
    if (this.raises++ >= MOST_RAISES) return false;
    // A penalty too far above the typical cost would swamp the engine as well.
    if (this.penalty < PENALTY.most) this.penalty *= PENALTY.step;
    else this.typical *= PENALTY.step;
    return true;
  }

  /** Makes the LP's arithmetic finer. Returns false if it can be no finer. */
  sharpen(): boolean {
    if (this.phase === 'feasibility') return false;
    // Duals can be as large as a penalty that is left from another scope.
    if (this.raises === 0 && this.penalty > PENALTY.first) this.penalty = PENALTY.first;
    else if (this.sharpness < SHARPENING.most) this.sharpness *= SHARPENING.step;
    else return false;
    return true;
  }

  /** Goes back to the tolerance that the engines find easiest. */
  blunt(): void {
    this.sharpness = 1;
  }

  /** Follows the size of the costs in use, but keeps a penalty that this scope has needed. Returns whether it changed. */
  adaptTo(size: number): boolean {
    const needed = this.raises > 0 ? this.penalty * this.typical : 0;
    const wanted = Math.max(size, needed / PENALTY.most);
    const near = this.isSet && wanted < 32 * this.typical && wanted > this.typical / 32;
    if (!(size > 0) || near || this.rescalings === MOST_RESCALINGS) return false;
    this.typical = 2 ** Math.round(Math.log2(wanted));
    this.penalty = Math.max(PENALTY.first, needed / this.typical);
    this.cap = FIRST_CAP;
    this.sharpness = 1;
    this.rescalings++;
    this.isSet = true;
    return true;
  }

  enterScope(): void {
    this.rescalings = 0;
    this.raises = 0;
  }
}
