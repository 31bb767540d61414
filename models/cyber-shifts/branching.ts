import {
  type Branching,
  type BranchingRule,
  branchOnFeatures,
  type FeatureDecision,
  heedLimits,
  type PricingRequest,
} from '../../src/index.js';
import type { Centre } from './centre.js';
import { isAnalyst, type Payload } from './columns.js';
import { LARGE_GRAPHS, type PatternGraph } from './pattern-graph.js';

/** Branches on how many analysts of a level pass the arcs that bear some mark, so a decision's dual goes on those arcs. */
export class ArcMarks {
  readonly rule: BranchingRule<Payload, FeatureDecision<number>>;
  /** For each level and arc, the marks, numbered so that no two levels share one. */
  private readonly features: (readonly number[])[][];

  constructor({ levels }: Centre, marksOf: (graph: PatternGraph, arc: number) => readonly number[]) {
    this.features = levels.map(({ graph }, level) =>
      Array.from(graph.heads, (_, arc) => {
        heedLimits(1, LARGE_GRAPHS);
        return marksOf(graph, arc).map((mark) => mark * levels.length + level);
      }),
    );
    const rule = branchOnFeatures((payload: Payload) => {
      const features: number[] = [];
      if (isAnalyst(payload)) for (const arc of payload.arcs) features.push(...this.features[payload.level][arc]);
      return features;
    });
    this.rule = { ...rule, propose: (point, problem) => bestOf(rule.propose(point, problem)) };
  }

  subtractDuals(request: PricingRequest, level: number, arcCosts: Float64Array): void {
    const features = this.features[level];
    for (const { decision, dual } of request.decisions(this.rule)) {
      if (dual === 0 || decision.feature % this.features.length !== level) continue;
      for (let arc = 0; arc < features.length; arc++)
        if (features[arc].includes(decision.feature)) arcCosts[arc] -= dual;
    }
  }
}

export interface CrewDecision {
  readonly slot: number;
  readonly level: number;
  readonly lower?: number;
  readonly upper?: number;
}

/**
 * Branches on how many analysts of a level work a slot, by deleting configurations. It splits any slot that mixes
 * configurations, even around a whole mean, since the mix may cost less than the mean does.
 */
export const branchOnCrews: BranchingRule<Payload, CrewDecision> = {
  propose: ({ columns }) => {
    const mixes = new Map<number, { counts: readonly number[]; weight: number }[]>();
    for (const { column, count: weight } of columns) {
      if (isAnalyst(column.payload)) continue;
      const { slot, counts } = column.payload;
      mixes.set(slot, [...(mixes.get(slot) ?? []), { counts, weight }]);
    }
    const branchings: Branching<CrewDecision>[] = [];
    for (const [slot, mix] of mixes) {
      for (const level of mix[0].counts.keys()) {
        const sorted = mix.toSorted((a, b) => a.counts[level] - b.counts[level]);
        for (let k = 0, below = 0; k + 1 < sorted.length; k++) {
          below += sorted[k].weight;
          const [low, high] = [sorted[k].counts[level], sorted[k + 1].counts[level]];
          if (low === high) continue;
          const upper = Math.floor((low + high) / 2);
          const children = [
            { slot, level, upper },
            { slot, level, lower: upper + 1 },
          ];
          branchings.push({ children: below > 0.5 ? children : children.reverse(), score: Math.min(below, 1 - below) });
        }
      }
    }
    return bestOf(branchings);
  },
  enforce: ({ slot, level, lower = 0, upper = Infinity }) => ({
    allows: ({ payload }) =>
      isAnalyst(payload) || payload.slot !== slot || (payload.counts[level] >= lower && payload.counts[level] <= upper),
  }),
};

/** These branchings seldom move the degenerate LP's value, so trying several of them would only cost time. */
function bestOf<Decision>(branchings: Branching<Decision>[]): Branching<Decision>[] {
  return branchings.sort((a, b) => b.score - a.score).slice(0, 1);
}
