import { type ArcFilter, connect, type Network, type Nodes, openNodes, successors } from './network.js';
import type { Timetable } from './timetable.js';

/** How many of its cheapest connections each leg has in the sparse network, and among how many they are sought. */
const NEAREST = 10;
const SOUGHT = 200;
/** How many arcs out of one leg are remembered. */
const MEMORY = 40;

/** The arcs of recent good shifts, by leg. They outlast the node or the repair that found them. */
export class ArcMemory {
  readonly heads: number[][];
  /** Changes whenever an arc is learnt. */
  version = 0;

  constructor(legCount: number) {
    this.heads = Array.from({ length: legCount }, () => []);
  }

  learn(legs: readonly number[]): void {
    for (let k = 1; k < legs.length; k++) {
      const heads = this.heads[legs[k - 1]];
      const known = heads.indexOf(legs[k]);
      if (known >= 0) heads.splice(known, 1);
      else this.version++;
      if (heads.push(legs[k]) > MEMORY) heads.shift();
    }
  }
}

/**
 * The networks of one scope. Good shifts use few of the full network's arcs, so most pricing runs on a sparse one: each
 * leg's nearest connections, and the arcs that pricing on the full network has found useful.
 */
export class Networks {
  private readonly nodes: Nodes;
  private readonly nodeOf: Int32Array;
  private fullNetwork: Network | undefined;
  private nearest: number[][] | undefined;
  private sparseNetwork: Network | undefined;
  private version = 0;

  constructor(
    private readonly timetable: Timetable,
    private readonly memory: ArcMemory,
    closed: Uint8Array,
    private readonly isOpen: ArcFilter,
  ) {
    this.nodes = openNodes(timetable, closed, isOpen);
    this.nodeOf = new Int32Array(closed.length).fill(-1);
    for (const [node, leg] of this.nodes.legs.entries()) this.nodeOf[leg] = node;
  }

  get full(): Network {
    const { timetable, nodes, isOpen } = this;
    this.fullNetwork ??= connect(
      timetable,
      nodes,
      Array.from(nodes.legs, (_, tail) => new Int32Array(successors(timetable, nodes, tail, isOpen))),
    );
    return this.fullNetwork;
  }

  get sparse(): Network {
    const { nodes, nodeOf, memory, isOpen } = this;
    if (this.sparseNetwork && this.version === memory.version) return this.sparseNetwork;
    this.nearest ??= Array.from(nodes.legs, (_, tail) => this.nearestHeads(tail));
    const heads = this.nearest.map((nearest, tail) => {
      const all = [...nearest];
      for (const leg of memory.heads[nodes.legs[tail]]) {
        if (nodeOf[leg] >= 0 && !nearest.includes(nodeOf[leg]) && isOpen(nodes.legs[tail], leg)) all.push(nodeOf[leg]);
      }
      return all.sort((a, b) => a - b);
    });
    this.version = memory.version;
    this.sparseNetwork = connect(this.timetable, nodes, heads);
    return this.sparseNetwork;
  }

  private nearestHeads(tail: number): number[] {
    const { timetable, nodes } = this;
    const heads = successors(timetable, nodes, tail, this.isOpen, SOUGHT);
    const efforts = heads.map((head) => timetable.effort(nodes.legs[tail], nodes.legs[head]));
    const limit = Float64Array.from(efforts).sort()[NEAREST - 1] ?? Infinity;
    return heads.filter((_, k) => efforts[k] <= limit).slice(0, 2 * NEAREST);
  }
}
