import { setBit, wordsFor } from './bits.js';
import { DEPOT, type Measure } from './resources.js';

const FEWEST_BUCKETS = 32;
const MOST_BUCKETS = 1024;

/** A graph's arcs and its leading resource in flat arrays, with that resource's range cut into buckets. */
export class ResourceNetwork {
  readonly words: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The arcs out of a node run from its entry to the next node's. Those that use least come first. */
  readonly firstArc: Int32Array;
  readonly heads: Int32Array;
  readonly uses: Float64Array;
  /** A bucket's width is a power of two, so that a value's bucket is found without rounding error. */
  readonly width: number;
  readonly buckets: number;
  /** For each node, the end of its arcs that use less than a bucket. Those that do not end the path are stalls. */
  readonly stallsEnd: Int32Array;
  /** The tails of all the stalls, or their heads if those are fewer. No path may come back to one of these nodes. */
  readonly guards: { readonly areHeads: boolean; readonly nodes: readonly number[] };
  /** For each bucket and node, the set of nodes that a path from there can no longer reach. */
  readonly unreachable: Int32Array;
  private readonly perWidth: number;
  private readonly offset: number;

  constructor(
    readonly nodes: number,
    hasArc: (from: number, to: number) => boolean,
    readonly measure: Measure,
  ) {
    const { initial } = measure;
    const horizon = measure.upper(DEPOT);
    if (!Number.isFinite(horizon - initial))
      throw new RangeError('the first resource needs finite limits at the depot');
    this.words = wordsFor(nodes);
    this.lower = Float64Array.from({ length: nodes }, (_, node) => Math.max(initial, measure.lower(node)));
    this.upper = Float64Array.from({ length: nodes }, (_, node) => Math.min(horizon, measure.upper(node)));
    this.firstArc = new Int32Array(nodes + 1);
    const heads: number[] = [];
    const uses: number[] = [];
    const all = [...this.lower.keys()];
    const useTo = new Float64Array(nodes);
    for (let from = 0; from < nodes; from++) {
      const earliest = from === DEPOT ? initial : this.lower[from];
      const open = all.filter(
        (to) => to !== from && hasArc(from, to) && measure.extend(earliest, from, to) <= this.upper[to],
      );
      for (const to of open) useTo[to] = measure.use(from, to);
      for (const to of open.sort((a, b) => useTo[a] - useTo[b])) {
        heads.push(to);
        uses.push(useTo[to]);
      }
      this.firstArc[from + 1] = heads.length;
    }
    this.heads = Int32Array.from(heads);
    this.uses = Float64Array.from(uses);
    this.width = this.chooseWidth(initial, horizon);
    this.perWidth = 1 / this.width;
    this.offset = Math.floor(initial / this.width);
    this.buckets = this.bucketOf(Math.max(initial, horizon)) + 1;
    this.stallsEnd = this.firstArc.slice(0, nodes);
    this.guards = this.findStalls();
    this.unreachable = this.findUnreachable();
  }

  bucketOf(value: number): number {
    return (Math.floor(value * this.perWidth) - this.offset) | 0;
  }

  /** The least value in the bucket. */
  edgeOf(bucket: number): number {
    return (bucket + this.offset) * this.width;
  }

  /** Narrow enough for arcs to leave their bucket, where that does not take too many. */
  private chooseWidth(initial: number, horizon: number): number {
    const range = horizon - initial;
    if (range <= 0) return 1;
    const smallest = this.uses.every(Number.isInteger) ? 1 : 2 ** -500;
    const finest = Math.max(range / MOST_BUCKETS, Math.abs(horizon) * 2 ** -40, smallest);
    let width = range / FEWEST_BUCKETS;
    for (let arc = this.firstArc[1]; arc < this.heads.length; arc++) {
      if (this.heads[arc] !== DEPOT && this.uses[arc] >= finest) width = Math.min(width, this.uses[arc]);
    }
    return 2 ** Math.floor(Math.log2(Math.max(width, finest)));
  }

  private findStalls(): ResourceNetwork['guards'] {
    const [tails, heads] = [new Set<number>(), new Set<number>()];
    for (let node = 1; node < this.nodes; node++) {
      for (let arc = this.firstArc[node]; arc < this.firstArc[node + 1] && this.uses[arc] < this.width; arc++) {
        if (this.heads[arc] === DEPOT) continue;
        this.stallsEnd[node] = arc + 1;
        tails.add(node);
        heads.add(this.heads[arc]);
      }
    }
    const areHeads = heads.size < tails.size;
    return { areHeads, nodes: [...(areHeads ? heads : tails)] };
  }

  /** Over the arcs that do not end the path. */
  private leastUseFrom(node: number): number {
    let least = Infinity;
    for (let arc = this.firstArc[node]; arc < this.firstArc[node + 1]; arc++) {
      if (this.heads[arc] !== DEPOT) least = Math.min(least, this.uses[arc]);
    }
    return least;
  }

  /**
   * A way between two nodes is their arc, or has one arc out of the first and another into the second. The lesser of
   * the two bounds its use from below, with no need for the triangle inequality.
   */
  private findUnreachable(): Int32Array {
    const { nodes, words, buckets, firstArc, heads, uses, upper } = this;
    const leastInto = new Float64Array(nodes).fill(Infinity);
    for (let arc = firstArc[1]; arc < heads.length; arc++) {
      leastInto[heads[arc]] = Math.min(leastInto[heads[arc]], uses[arc]);
    }
    const leastUses = (from: number): Float64Array => {
      const leastOut = this.leastUseFrom(from);
      const least = leastInto.map((into) => leastOut + into);
      for (let arc = firstArc[from]; arc < firstArc[from + 1]; arc++) {
        least[heads[arc]] = Math.min(least[heads[arc]], uses[arc]);
      }
      return least;
    };
    const roundingError = 1e-9 * (Math.abs(upper[DEPOT]) + Math.abs(this.measure.initial));
    const latest = upper.map((limit, node) => Math.min(limit, upper[DEPOT] - leastUses(node)[DEPOT]) + roundingError);
    const sets = new Int32Array(buckets * nodes * words);
    for (let from = 1; from < nodes; from++) {
      const least = leastUses(from);
      for (let to = 1; to < nodes; to++) {
        const lastChance = latest[to] - least[to];
        const bucket = lastChance < this.edgeOf(0) ? 0 : this.bucketOf(lastChance) + 1;
        if (bucket < buckets) setBit(sets, 32 * words * (bucket * nodes + from) + to);
      }
    }
    for (let at = nodes * words; at < sets.length; at++) sets[at] |= sets[at - nodes * words];
    return sets;
  }
}
