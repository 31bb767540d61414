import { heedLimits, type PairDecision, type PricingRequest } from '../../src/index.js';
import type { ShiftBranching } from './branching.js';
import type { Batch } from './schema.js';
import { MANY_SHAPES, type Shape } from './shapes.js';

/** What the decisions and the closed rows of one scope leave to the pricer. */
export class Residual {
  readonly pairs: readonly PairDecision[];
  /** The batches that must go with another. */
  readonly tied: ReadonlySet<number>;
  private readonly ties: readonly PairDecision[];
  private readonly open: readonly number[];
  private readonly allows: (batch: number, shape: number) => boolean;
  private readonly lists = new Map<Shape, readonly number[]>();

  constructor(
    private readonly batches: readonly Batch[],
    branching: ShiftBranching,
    request: PricingRequest,
  ) {
    this.open = [...batches.keys()]
      .filter((batch) => !request.closed[batch])
      .sort((a, b) => batches[a].duration - batches[b].duration);
    this.allows = branching.filterOf(request);
    this.pairs = branching.pairsOf(request);
    this.ties = this.pairs.filter(({ together }) => together);
    this.tied = new Set(this.ties.flatMap(({ first, second }) => [first, second]));
  }

  /** The batches that fit the shape, shortest first. */
  batchesFor(shape: Shape): readonly number[] {
    const { day, index } = shape;
    const fits = (batch: number) =>
      day.release(this.batches[batch]) <= day.lastStart(this.batches[batch]) && this.allows(batch, index);
    const known = this.lists.get(shape);
    if (known) return known;
    const list = this.withWholePairs(this.open.filter(fits));
    this.lists.set(shape, list);
    heedLimits(list.length, MANY_SHAPES);
    return list;
  }

  /** Leaves out each batch that must go with one that is missing. */
  withWholePairs(batches: readonly number[]): readonly number[] {
    const broken = this.ties.find(({ first, second }) => batches.includes(first) !== batches.includes(second));
    if (!broken) return batches;
    return this.withWholePairs(batches.filter((batch) => batch !== broken.first && batch !== broken.second));
  }
}
