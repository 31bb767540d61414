import { hasBit } from './bits.js';
import type { ResourceNetwork } from './resource-network.js';
import { DEPOT } from './resources.js';
import type { VisitMemory } from './visit-memory.js';

/**
 * For each bucket of the leading resource and each node, a lower bound on the cost of getting to the depot. It is valid
 * because it only drops rules: the other resources are ignored, the leading one is rounded down to its bucket's edge,
 * and a node may be visited again, though not straight after the next one if that one remembers it.
 */
export class CompletionBounds {
  /** By `bucket * nodes + node`: the least cost, the node that it goes to first, and the least through any other. */
  readonly best: Float64Array;
  readonly successor: Int32Array;
  readonly second: Float64Array;
  /** At most 0, and to be added to each of the costs above. */
  rebate = 0;
  private readonly tolls: Float64Array;

  constructor(
    private readonly network: ResourceNetwork,
    /** That of the paths which the bounds must hold for. */
    private readonly memory: VisitMemory,
  ) {
    const cells = network.buckets * network.nodes;
    this.best = new Float64Array(cells);
    this.successor = new Int32Array(cells);
    this.second = new Float64Array(cells);
    this.tolls = new Float64Array(network.nodes);
  }

  /** Returns false if it was stopped. */
  compute(costs: Float64Array, penaltyWeight: number, shouldStop?: () => boolean): boolean {
    const { nodes, buckets, stalling } = this.network;
    this.best.fill(Infinity);
    this.second.fill(Infinity);
    this.successor.fill(DEPOT);
    this.setTolls(costs);
    for (let bucket = buckets - 1; bucket >= 0; bucket--) {
      if (bucket % 8 === 0 && shouldStop?.()) return false;
      this.best[bucket * nodes + DEPOT] = 0;
      for (let node = 1; node < nodes; node++) this.relax(bucket, node, costs, penaltyWeight);
      for (let changed = stalling.length > 0; changed; ) {
        if (shouldStop?.()) return false;
        changed = false;
        for (const node of stalling) changed = this.relax(bucket, node, costs, penaltyWeight) || changed;
      }
    }
    return true;
  }

  /**
   * Arcs that stay within a bucket could form negative cycles, so each pays a toll that lifts it to at least 0. A path
   * leaves a stalling node once at most, so a rebate of all the tolls keeps the bounds valid.
   */
  private setTolls(costs: Float64Array): void {
    const { stalling, firstArc, heads, uses, width } = this.network;
    this.rebate = 0;
    for (const node of stalling) {
      let toll = 0;
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (heads[arc] !== DEPOT && uses[arc] < width) toll = Math.max(toll, -costs[arc]);
      }
      this.tolls[node] = toll;
      this.rebate -= toll;
    }
  }

  /** Returns whether a bound fell. */
  private relax(bucket: number, from: number, costs: Float64Array, penaltyWeight: number): boolean {
    const { network, best, second, successor, memory } = this;
    const { nodes, firstArc, heads, uses, lower, upper, measure } = network;
    const value = Math.max(network.edgeOf(bucket), lower[from]);
    if (value > upper[from] || network.bucketOf(value) !== bucket) return false;
    const cell = bucket * nodes + from;
    let least = best[cell];
    let runnerUp = second[cell];
    let through = successor[cell];
    for (let arc = firstArc[from], end = firstArc[from + 1]; arc < end; arc++) {
      const to = heads[arc];
      let next = value + uses[arc];
      if (next > upper[to]) continue;
      if (next < lower[to]) next = lower[to];
      const nextBucket = network.bucketOf(next);
      const onward = nextBucket * nodes + to;
      if (costs[arc] + best[onward] >= runnerUp) continue;
      let cost = costs[arc] + (nextBucket === bucket && to !== DEPOT ? this.tolls[from] : 0);
      cost += successor[onward] === from && hasBit(memory[to], from) ? second[onward] : best[onward];
      if (measure.penalty) cost += penaltyWeight * measure.penalty(next, to);
      if (cost < least) {
        if (through !== to) runnerUp = least;
        least = cost;
        through = to;
      } else if (cost < runnerUp && through !== to) {
        runnerUp = cost;
      }
    }
    const changed = least < best[cell] || runnerUp < second[cell];
    best[cell] = least;
    second[cell] = runnerUp;
    successor[cell] = through;
    return changed;
  }
}
