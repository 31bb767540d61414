import {
  type AssignmentDecision,
  assignmentFilter,
  type BranchingRule,
  branchOnAssignments,
  branchOnCount,
  branchOnFeatures,
  branchOnPairs,
  type FeatureDecision,
  type PairDecision,
  type Plan,
  type PricingRequest,
  type Use,
} from '../../src/index.js';
import type { Duty, Shape } from './shapes.js';

/**
 * The branching rules, and what their decisions mean for a shape. A family is the shapes of one block and start; it
 * goes by the index of its first. Once no rule applies, the columns in use differ only in the timing of their tasks.
 */
export class ShiftBranching {
  readonly rules: readonly BranchingRule<Duty>[];
  private readonly families: number[] = [];
  private readonly starts: BranchingRule<Duty, FeatureDecision<number>>;
  /** Counts the shifts of a family that end no sooner than a shape of it. */
  private readonly ends: BranchingRule<Duty, FeatureDecision<number>>;
  private readonly inFamily: BranchingRule<Duty, AssignmentDecision>;
  private readonly pairs: BranchingRule<Duty, PairDecision>;
  private readonly inShape: BranchingRule<Duty, AssignmentDecision>;

  constructor(shapes: readonly Shape[]) {
    const { families } = this;
    shapes.forEach(({ block, day }, index) => {
      const previous = shapes[index - 1];
      families.push(previous?.block === block && previous.day.start === day.start ? families[index - 1] : index);
    });
    const batchesOf = ({ batches }: Duty) => batches;
    this.starts = branchOnFeatures(({ shape }: Duty) => [families[shape]]);
    // The latest first: of equally fractional counts, that one moves the cost.
    this.ends = branchOnFeatures(({ shape }: Duty) =>
      Array.from({ length: shape - families[shape] }, (_, back) => shape - back),
    );
    this.inFamily = branchOnAssignments(batchesOf, ({ shape }) => families[shape]);
    this.pairs = branchOnPairs(batchesOf);
    this.inShape = branchOnAssignments(batchesOf, ({ shape }) => shape);
    this.rules = [branchOnCount([[0]]), this.starts, this.ends, this.inFamily, this.pairs, this.inShape];
  }

  /** Gives what a shape earns from the rows of the decisions. */
  dualsOf(request: PricingRequest): (shape: number) => number {
    const [starts, ends] = [request.decisions(this.starts), request.decisions(this.ends)];
    return (shape) => {
      const family = this.families[shape];
      let sum = 0;
      for (const { decision, dual } of starts) if (decision.feature === family) sum += dual;
      for (const { decision, dual } of ends) if (family < decision.feature && decision.feature <= shape) sum += dual;
      return sum;
    };
  }

  filterOf(request: PricingRequest): (batch: number, shape: number) => boolean {
    const [byFamily, byShape] = [this.inFamily, this.inShape].map((rule) => assignmentFilter(request.decisions(rule)));
    return (batch, shape) => byFamily(batch, this.families[shape]) && byShape(batch, shape);
  }

  pairsOf(request: PricingRequest): PairDecision[] {
    return request.decisions(this.pairs).map(({ decision }) => decision);
  }

  /** Whether every shift of the one shape stays legal when it is stretched to the other. */
  coversOf(request: PricingRequest): (longer: Shape, shorter: Shape) => boolean {
    const isFree = request.decisions(this.inShape).length === 0;
    return (longer, shorter) =>
      isFree &&
      this.families[longer.index] === this.families[shorter.index] &&
      longer.day.required.length === shorter.day.required.length;
  }
}

/** Merges the columns that differ only in timing, if that makes every count whole. */
export function mergeTwins({ columns }: Plan<Duty>): Plan<Duty> | undefined {
  const merged = new Map<string, Use<Duty>>();
  for (const use of columns) {
    const key = `${use.column.payload.shape}:${use.column.payload.batches}`;
    merged.set(key, { ...use, count: use.count + (merged.get(key)?.count ?? 0) });
  }
  const uses = [...merged.values()];
  if (uses.some(({ count }) => Math.abs(count - Math.round(count)) > 1e-4)) return undefined;
  return { columns: uses.map((use) => ({ ...use, count: Math.round(use.count) })).filter(({ count }) => count > 0) };
}
