import { heedLimits, unlessStopped } from '../../src/index.js';
import { type ArcFilter, connect, type Network, type Nodes, openNodes, successors } from './network.js';
import { IMPOSSIBLE, type Timetable } from './timetable.js';

/** How many connections of each kind a leg has in the sparse network. */
const NEAREST = 2;
/** They are sought up to this many minutes beyond the shortest split. */
const LOOK_AHEAD = 60;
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

  /** Nothing if time ran out, which it can on a very large day. */
  full(shouldStop: () => boolean): Network | undefined {
    const { timetable, nodes, isOpen } = this;
    this.fullNetwork ??= unlessStopped(shouldStop, () => {
      const heads = Array.from(nodes.legs, (_, tail) => new Int32Array(successors(timetable, nodes, tail, isOpen)));
      return connect(timetable, nodes, heads);
    });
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

  /** The next legs of the same vehicle, and the cheapest connections for each length of rest that a rule asks for. */
  private nearestHeads(tail: number): number[] {
    const { timetable, nodes, isOpen } = this;
    const { legs, start, end } = nodes;
    const { minRest, longRest, maxUnpaid, minSplit, maxSpan } = timetable.rules;
    const kinds = [0, minRest, longRest, maxUnpaid, minSplit].map((rest, k) => ({
      rest,
      room: k === 0 ? 2 * NEAREST : NEAREST,
    }));
    const heads: number[] = [];
    const latest = Math.min(start[tail] + maxSpan, end[tail] + minSplit + LOOK_AHEAD);
    const options: { head: number; rest: number; effort: number }[] = [];
    for (let head = tail + 1; head < legs.length && start[head] < latest; head++) {
      const ride = timetable.ride(legs[tail], legs[head]);
      if (ride === IMPOSSIBLE || !isOpen(legs[tail], legs[head])) continue;
      if (heads.length < 2 && timetable.tour[legs[head]] === timetable.tour[legs[tail]]) heads.push(head);
      else
        options.push({ head, rest: start[head] - end[tail] - ride, effort: timetable.effort(legs[tail], legs[head]) });
    }
    heedLimits(legs.length - tail);
    for (const { head, rest } of options.sort((a, b) => a.effort - b.effort)) {
      const kind = kinds.findLast((kind) => kind.room > 0 && rest >= kind.rest);
      if (!kind) continue;
      kind.room--;
      heads.push(head);
    }
    return heads;
  }
}
