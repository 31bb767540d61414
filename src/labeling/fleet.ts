import { bitSets, clearBit, hasBit, isSubset, setBit, wordsFor } from './bits.js';

/** The vehicles that one search must tell apart, cheapest first. */
export interface Shortlist {
  readonly costs: readonly number[];
  /** The size of a set of these vehicles; 0 if there is one, and it may go everywhere. */
  readonly words: number;
  /** For each node, the vehicles that may not visit it. The spare bits are set. */
  readonly barred: readonly Int32Array[];
}

/** Kinds of vehicle, each of which may visit some of the nodes. A path needs one that may visit all of its own. */
export class Fleet {
  private readonly visitable: Int32Array[];
  private readonly reach: Int32Array;

  constructor(
    private readonly nodes: number,
    readonly count: number,
    mayVisit: (vehicle: number, node: number) => boolean,
  ) {
    this.visitable = bitSets(count, nodes);
    this.reach = new Int32Array(count);
    for (let vehicle = 0; vehicle < count; vehicle++) {
      for (let node = 1; node < nodes; node++) {
        if (!mayVisit(vehicle, node)) continue;
        setBit(this.visitable[vehicle], node);
        this.reach[vehicle]++;
      }
    }
  }

  vehiclesFor(path: readonly number[]): number[] {
    const [visited] = bitSets(1, this.nodes);
    for (const node of path) setBit(visited, node);
    const vehicles: number[] = [];
    for (let vehicle = 0; vehicle < this.count; vehicle++) {
      if (isSubset(visited, this.visitable[vehicle])) vehicles.push(vehicle);
    }
    return vehicles;
  }

  /**
   * Leaves out each vehicle for which another, at no greater cost, may visit all the same nodes: no path gets dearer.
   * Gives nothing if it is stopped.
   */
  shortlist(costOf: (vehicle: number) => number, shouldStop?: () => boolean): Shortlist | undefined {
    const { nodes, visitable, reach } = this;
    const costs = visitable.map((_, vehicle) => costOf(vehicle));
    if (costs.some((cost) => !(cost > -Infinity))) throw new RangeError('a vehicle costs NaN or minus infinity');
    const order = [...costs.keys()].filter((vehicle) => costs[vehicle] < Infinity);
    const kept: number[] = [];
    for (const vehicle of order.sort((a, b) => costs[a] - costs[b] || reach[b] - reach[a])) {
      if (kept.some((other) => isSubset(visitable[vehicle], visitable[other]))) continue;
      if (kept.push(vehicle) % 256 === 0 && shouldStop?.()) return undefined;
    }
    const words = kept.length === 1 && reach[kept[0]] === nodes - 1 ? 0 : Math.max(1, wordsFor(kept.length));
    const barred = bitSets(nodes, 32 * words);
    for (let node = 1; node < nodes && words > 0; node++) {
      barred[node].fill(-1);
      for (let k = 0; k < kept.length; k++) if (hasBit(visitable[kept[k]], node)) clearBit(barred[node], k);
    }
    return { costs: kept.map((vehicle) => costs[vehicle]), words, barred };
  }
}
