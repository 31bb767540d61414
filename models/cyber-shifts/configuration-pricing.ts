import {
  type Column,
  type Frontier,
  type Label,
  Labeler,
  type LabelRules,
  type PricingRequest,
  type SearchOptions,
  type SearchResult,
} from '../../src/index.js';
import { branchOnCrews } from './branching.js';
import { type Centre, NOISE, type Slot } from './centre.js';
import type { Columns, Payload } from './columns.js';
import type { PathSearch } from './searched-block.js';

/**
 * A label has fixed the counts of the first few levels. Its criteria are the cost, the capacity missing from the peak,
 * and each ratio's excess. Less of each leaves every later count legal, and on-call no dearer, so it dominates.
 */
const COST = 0;
const MISSING = 1;
const EXCESS = 2;

/** The choice of one level's count. */
interface Stage {
  readonly rate: number;
  readonly lower: number;
  readonly upper: number;
  /** For each ratio: the level's weight, and the most that later stages can take off the excess. */
  readonly weights: readonly number[];
  readonly relief: readonly number[];
}

/** Finds a slot's cheapest crews, level by level. */
export class ConfigurationPricer {
  private readonly labeler: Labeler;
  /** Supervisors come first, so that a level's ceiling is known by its turn. */
  private readonly order: readonly number[];
  private readonly completions: Float64Array;

  constructor(
    private readonly centre: Centre,
    private readonly columns: Columns,
    private readonly maxHired: readonly number[],
  ) {
    const { levels, ratios, slots } = centre;
    const seniority = (level: number) => ratios.reduce((sum, { weights }) => sum + Math.sign(weights[level]), 0);
    this.labeler = new Labeler({ criteria: EXCESS + ratios.length });
    this.order = [...levels.keys()].sort((a, b) => seniority(b) - seniority(a));
    this.completions = new Float64Array(levels.length * (1 + Math.max(...slots.map(({ peak }) => peak))));
  }

  forSlot(slot: number): PathSearch {
    const { centre, columns, order } = this;
    const unbranched = this.stagesOf(slot, []);
    const branched = new WeakMap<object, Stage[]>();
    return {
      search: (request: PricingRequest, options: SearchOptions): SearchResult => {
        let stages = branched.get(request.scope);
        if (!stages) {
          const decisions = request.decisions(branchOnCrews).flatMap(({ decision }) => (decision.slot === slot ? [decision] : []));
          stages = decisions.length === 0 ? unbranched : this.stagesOf(slot, decisions);
          branched.set(request.scope, stages);
        }
        const prices = order.map((level) => request.duals[columns.linkRow(slot, level)]);
        const rules = new CrewRules(centre, centre.slots[slot], stages, prices, request.costWeight, this.completions);
        return this.labeler.search(rules, options);
      },
      columnOf: (steps: number[]): Column<Payload> =>
        columns.ofConfiguration({ slot, counts: order.map((_, level) => steps[order.indexOf(level)]) }),
    };
  }

  private stagesOf(slot: number, ranges: readonly { level: number; lower?: number; upper?: number }[]): Stage[] {
    const { centre, order } = this;
    const [least, limits] = [order.map(() => 0), [...this.maxHired]];
    for (const { level, lower = 0, upper = Infinity } of ranges) {
      least[level] = Math.max(least[level], lower);
      limits[level] = Math.min(limits[level], upper);
    }
    const most = centre.largestCrew(slot, limits);
    return order.map((level, stage) => ({
      rate: centre.levels[level].rate,
      lower: least[level],
      upper: most[level],
      weights: centre.ratios.map(({ weights }) => weights[level]),
      relief: centre.ratios.map(({ weights }) =>
        order.slice(stage + 1).reduce((sum, later) => sum + weights[later] * (weights[later] > 0 ? most : least)[later], 0),
      ),
    }));
  }
}

class CrewRules implements LabelRules {
  readonly bounded = true;

  constructor(
    private readonly centre: Centre,
    private readonly slot: Slot,
    private readonly stages: readonly Stage[],
    /** The reduced cost of one more analyst, at each stage. */
    private readonly prices: readonly number[],
    private readonly costWeight: number,
    private readonly completions: Float64Array,
  ) {
    completions.fill(Number.NaN, 0, stages.length * (slot.peak + 1));
  }

  start(frontier: Frontier): void {
    if (this.stages.some(({ lower, upper }) => lower > upper)) return;
    this.choose(0, [0, this.slot.peak, ...this.centre.ratios.map(({ allowance }) => -allowance)], frontier);
  }

  extend({ stage, fields }: Readonly<Label>, frontier: Frontier): void {
    this.choose(stage + 1, fields, frontier);
  }

  /** Tries the counts that the ratios leave, from the cheap end, until not even a free rest of the crew would do. */
  private choose(stage: number, fields: ArrayLike<number>, frontier: Frontier): void {
    const { rate, weights, relief } = this.stages[stage];
    let { lower, upper } = this.stages[stage];
    for (let k = 0; k < weights.length; k++) {
      const slack = relief[k] - fields[EXCESS + k] + NOISE;
      if (weights[k] < 0) upper = Math.min(upper, Math.floor(slack));
      else if (slack < 0) lower = Math.max(lower, Math.ceil(-slack / weights[k]));
    }
    const price = this.prices[stage];
    const leastRest = this.completion(stage + 1, 0);
    const { next } = frontier;
    for (let tried = 0; tried <= upper - lower; tried++) {
      const count = price < 0 ? upper - tried : lower + tried;
      const cost = fields[COST] + price * count;
      if (cost + leastRest >= frontier.limitAt(stage)) return;
      const missing = Math.max(0, fields[MISSING] - rate * count);
      const estimate = cost + this.completion(stage + 1, missing);
      if (stage === this.stages.length - 1) {
        frontier.finish(estimate, count);
        continue;
      }
      next.fields[COST] = cost;
      next.fields[MISSING] = missing;
      for (let k = 0; k < weights.length; k++) next.fields[EXCESS + k] = fields[EXCESS + k] - weights[k] * count;
      next.node = next.stage = stage;
      next.step = count;
      next.estimate = estimate;
      frontier.offer();
    }
  }

  /**
   * The least that the stages from this one and on-call can cost if the ratios are ignored. Capacity then never hurts:
   * a level with a negative price is taken in full, and any other no further than the peak.
   */
  private completion(stage: number, missing: number): number {
    const { slot, completions } = this;
    if (stage === this.stages.length) {
      const capacity = slot.peak - missing;
      return capacity < slot.base ? Infinity : this.costWeight * slot.recourse(capacity);
    }
    const cell = stage * (slot.peak + 1) + missing;
    if (!Number.isNaN(completions[cell])) return completions[cell];
    const { rate, lower, upper } = this.stages[stage];
    const price = this.prices[stage];
    let least = Infinity;
    for (let count = price < 0 ? upper : lower; count <= upper; count++) {
      const left = Math.max(0, missing - rate * count);
      least = Math.min(least, price * count + this.completion(stage + 1, left));
      if (left === 0 || rate === 0) break;
    }
    completions[cell] = least;
    return least;
  }
}
