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
    const { nodes, buckets, firstArc, stallsEnd, guards } = this.network;
    this.best.fill(Infinity);
    this.second.fill(Infinity);
    this.successor.fill(DEPOT);
    this.setTolls(costs);
    for (let bucket = buckets - 1; bucket >= 0; bucket--) {
      if (bucket % 8 === 0 && shouldStop?.()) return false;
      this.best[bucket * nodes + DEPOT] = 0;
      for (let node = 1; node < nodes; node++) this.relax(bucket, node, firstArc[node + 1], costs, penaltyWeight);
      for (let changed = guards.nodes.length > 0; changed; ) {
        if (shouldStop?.()) return false;
        changed = false;
        for (let node = 1; node < nodes; node++) {
          if (this.relax(bucket, node, stallsEnd[node], costs, penaltyWeight)) changed = true;
        }
      }
    }
    return true;
  }

  /** At most 0, and to be added to the costs above: the tolls of the guards that a path may still visit. */
  rebate(forbidden: Int32Array): number {
    let rebate = 0;
    for (const guard of this.network.guards.nodes) if (!hasBit(forbidden, guard)) rebate -= this.tolls[guard];
    return rebate;
  }

  /**
   * Arcs that stay within a bucket could form negative cycles, so each pays its guard a toll that lifts it to at least
   * 0. A path passes a guard once at most, so a rebate of the tolls keeps the bounds valid.
   */
  private setTolls(costs: Float64Array): void {
    const { nodes, firstArc, stallsEnd, heads, guards } = this.network;
    this.tolls.fill(0);
    for (let from = 1; from < nodes; from++) {
      for (let arc = firstArc[from]; arc < stallsEnd[from]; arc++) {
        const guard = guards.areHeads ? heads[arc] : from;
        if (heads[arc] !== DEPOT) this.tolls[guard] = Math.max(this.tolls[guard], -costs[arc]);
      }
    }
  }

  /** Takes the node's arcs up to `end`. Returns whether a bound fell. */
  private relax(bucket: number, from: number, end: number, costs: Float64Array, penaltyWeight: number): boolean {
    const { network, best, second, successor, memory } = this;
    const { nodes, firstArc, heads, uses, lower, upper, measure, guards } = network;
    const value = Math.max(network.edgeOf(bucket), lower[from]);
    if (value > upper[from] || network.bucketOf(value) !== bucket) return false;
    const cell = bucket * nodes + from;
    let least = best[cell];
    let runnerUp = second[cell];
    let through = successor[cell];
    for (let arc = firstArc[from]; arc < end; arc++) {
      const to = heads[arc];
      let next = value + uses[arc];
      if (next > upper[to]) continue;
      if (next < lower[to]) next = lower[to];
      const nextBucket = network.bucketOf(next);
      const onward = nextBucket * nodes + to;
      if (costs[arc] + best[onward] >= runnerUp) continue;
      let cost = costs[arc];
      if (nextBucket === bucket && to !== DEPOT) cost += this.tolls[guards.areHeads ? to : from];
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
