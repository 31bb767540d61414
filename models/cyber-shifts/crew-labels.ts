import { heedLimits } from '../../src/index.js';
import type { Frontier, Label, LabelLayout, LabelRules } from '../../src/labeling/index.js';
import type { Ratio, Slot } from './centre.js';
import { NOISE } from './schema.js';

/**
 * A label has fixed the counts of the first few levels. Its criteria are the cost, the capacity negated, and each
 * ratio's excess; its key is the capacity's residue. With the same key, less of each leaves every later count legal
 * and the finished crew no dearer, so it dominates.
 */
const COST = 0;
const LACK = 1;
const EXCESS = 2;

export function crewLayout(ratios: readonly Ratio[]): LabelLayout {
  return { criteria: EXCESS + ratios.length };
}

/** The choice of one level's count. */
export interface Stage {
  readonly rate: number;
  readonly lower: number;
  readonly upper: number;
  /** For each ratio: the level's weight, and the most that later stages can take off the excess. */
  readonly weights: readonly number[];
  readonly relief: readonly number[];
}

export interface CrewPrices {
  readonly costWeight: number;
  /** The reduced cost of one more analyst, at each stage. */
  readonly perAnalyst: readonly number[];
  /** What a crew pays by its capacity modulo this list's length, the period. */
  readonly byResidue: readonly number[];
}

/** Builds a slot's crews level by level. A step is a count. */
export class CrewRules implements LabelRules {
  readonly bounded = true;
  private readonly period: number;
  /** By stage and folded capacity; NaN until needed. */
  private readonly completions: number[];

  constructor(
    private readonly slot: Slot,
    private readonly ratios: readonly Ratio[],
    private readonly stages: readonly Stage[],
    private readonly prices: CrewPrices,
  ) {
    this.period = prices.byResidue.length;
    this.completions = new Array(stages.length * (slot.peak + this.period)).fill(Number.NaN);
  }

  start(frontier: Frontier): void {
    if (this.stages.some(({ lower, upper }) => lower > upper)) return;
    if (this.completion(0, 0) >= frontier.limitAt(0)) return;
    this.choose(0, Float64Array.of(0, 0, ...this.ratios.map(({ allowance }) => -allowance)), frontier);
  }

  extend({ stage, fields }: Readonly<Label>, frontier: Frontier): void {
    this.choose(stage + 1, fields, frontier);
  }

  /** Tries the counts that the ratios leave, from the cheap end, until not even ample capacity could redeem one. */
  private choose(stage: number, fields: Float64Array, frontier: Frontier): void {
    const { rate, weights, relief } = this.stages[stage];
    let { lower, upper } = this.stages[stage];
    for (let k = 0; k < weights.length; k++) {
      const slack = relief[k] - fields[EXCESS + k] + NOISE;
      if (weights[k] < 0) upper = Math.min(upper, Math.floor(slack));
      else if (slack < 0) lower = Math.max(lower, Math.ceil(-slack / weights[k]));
    }
    let leastRest = Infinity;
    for (let k = 0; k < this.period; k++)
      leastRest = Math.min(leastRest, this.completion(stage + 1, this.slot.peak + k));
    const price = this.prices.perAnalyst[stage];
    const { next } = frontier;
    heedLimits(Math.max(0, upper - lower));
    for (let tried = 0; tried <= upper - lower; tried++) {
      const count = price < 0 ? upper - tried : lower + tried;
      const cost = fields[COST] + price * count;
      if (cost + leastRest >= frontier.limitAt(stage)) return;
      const capacity = this.folded(rate * count - fields[LACK]);
      const estimate = cost + this.completion(stage + 1, capacity);
      if (stage === this.stages.length - 1) {
        frontier.finish(estimate, count);
        continue;
      }
      next.fields[COST] = cost;
      next.fields[LACK] = -capacity;
      for (let k = 0; k < weights.length; k++) next.fields[EXCESS + k] = fields[EXCESS + k] - weights[k] * count;
      next.node = next.stage = stage;
      next.key = capacity % this.period;
      next.step = count;
      next.estimate = estimate;
      frontier.offer();
    }
  }

  /**
   * The least that the stages from this one, and on-call, can cost if the ratios are ignored. A period more of
   * capacity then never hurts, so a level with a negative price is taken to within a period of its limit, and any
   * other to at most a period past the peak.
   */
  private completion(stage: number, capacity: number): number {
    const { slot, period, prices, completions } = this;
    if (stage === this.stages.length) {
      if (capacity < slot.base) return Infinity;
      return prices.costWeight * slot.recourse(capacity) + prices.byResidue[capacity % period];
    }
    const cell = stage * (slot.peak + period) + capacity;
    if (!Number.isNaN(completions[cell])) return completions[cell];
    const { rate, lower, upper } = this.stages[stage];
    const price = prices.perAnalyst[stage];
    const toPeak = rate === 0 ? 0 : Math.ceil((slot.peak - capacity) / rate);
    const first = price < 0 ? Math.max(lower, upper - period + 1) : lower;
    const enough = Math.max(lower, toPeak) + period - 1;
    let last = price < 0 ? upper : Math.min(upper, enough);
    let least = Infinity;
    // Where the limit does not bind, the cell for one more analyst covers all counts but the first.
    const oneMore = completions[cell - capacity + this.folded(capacity + rate)];
    if (price >= 0 && enough <= upper && !Number.isNaN(oneMore)) {
      least = price + oneMore;
      last = first;
    }
    heedLimits(1 + Math.max(0, last - first));
    // From the top down, so that the next stage finds that cell filled.
    for (let count = last; count >= first; count--) {
      least = Math.min(least, price * count + this.completion(stage + 1, this.folded(capacity + rate * count)));
    }
    completions[cell] = least;
    return least;
  }

  /** Past the peak, only the residue matters. */
  private folded(capacity: number): number {
    const { peak } = this.slot;
    return capacity < peak ? capacity : peak + ((capacity - peak) % this.period);
  }
}
