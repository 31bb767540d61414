import { heedLimits, InputError, type Random } from '../../src/index.js';
import type { State, Steps } from './steps.js';

/** The most steps that all the graphs of an instance may try. */
const MOST_STEPS = 1e7;
const REMEDY = 'use longer periods, or narrow the lengths of breaks and of work';
const LARGE_GRAPHS = `rules: the shifts have many ways to place their breaks; ${REMEDY}`;

/**
 * All the break patterns of one length of shift, each as one path from node 0 to the sink. A node is a state: the start
 * of a stretch of work or of a break. Arcs lead to higher nodes, and every node but the first lies on some path.
 */
export class PatternGraph {
  readonly length: number;
  readonly familiarisation: number;
  readonly sink: number;
  /** For each node, twice its time, plus 1 if a break begins. */
  readonly event: Int32Array;
  /** The arcs of node v are those from `firstArc[v]` up to `firstArc[v + 1]`. */
  readonly firstArc: Int32Array;
  readonly head: Int32Array;
  /** The fewest periods that a pattern has outside its breaks. */
  readonly leastWork: number;
  /** Working memory for all the pricers on this graph. The sink's entry stays 0. */
  readonly nodeScratch: Float64Array;
  readonly eventScratch: Float64Array;

  /** `spent` counts the steps tried, over all the graphs that share it. */
  constructor(steps: Steps, spent: { steps: number }) {
    const { events, successors } = explore(steps, spent);
    const number = new Int32Array(events.length).fill(-1);
    const order = [...events.keys()].sort((a, b) => events[a] - events[b]);
    const isAlive = new Uint8Array(events.length);
    isAlive[SINK] = 1;
    for (const node of order.toReversed()) isAlive[node] ||= Number(successors[node].some((next) => isAlive[next]));
    const kept = order.filter((node) => isAlive[node] || node === SOURCE);
    for (const [k, node] of kept.entries()) number[node] = k;

    const heads: number[] = [];
    this.firstArc = new Int32Array(kept.length + 1);
    kept.forEach((node, k) => {
      heedLimits(successors[node].length, LARGE_GRAPHS);
      for (const next of successors[node]) if (isAlive[next]) heads.push(number[next]);
      this.firstArc[k + 1] = heads.length;
    });
    this.head = Int32Array.from(heads);
    this.event = Int32Array.from(kept, (node) => events[node]);
    this.sink = kept.length - 1;
    this.length = steps.length;
    this.familiarisation = steps.familiarisation;
    this.leastWork = this.length - this.mostRest();
    this.nodeScratch = new Float64Array(kept.length);
    this.eventScratch = new Float64Array(events[SINK] + 1);
  }

  get isEmpty(): boolean {
    return this.head.length === 0;
  }

  /** For each node, the number of paths from it to the sink. The first is the number of patterns. */
  countPaths(): Float64Array {
    const paths = new Float64Array(this.sink + 1);
    paths[this.sink] = 1;
    for (let node = this.sink - 1; node >= 0; node--) {
      for (let arc = this.firstArc[node]; arc < this.firstArc[node + 1]; arc++) paths[node] += paths[this.head[arc]];
    }
    return paths;
  }

  /** Every pattern is as likely as any other. */
  drawPattern(random: Random): number[] {
    const paths = this.countPaths();
    return this.follow((node) => {
      let [arc, left] = [this.firstArc[node], random.next() * paths[node]];
      while (arc + 1 < this.firstArc[node + 1] && left >= paths[this.head[arc]]) left -= paths[this.head[arc++]];
      return arc;
    });
  }

  /** The pattern of the path that takes the chosen arc at each node: its breaks' starts and ends, by turns. */
  follow(choose: (node: number) => number): number[] {
    const pattern: number[] = [];
    for (let node = this.head[choose(0)]; node !== this.sink; node = this.head[choose(node)]) {
      pattern.push(this.event[node] >> 1);
    }
    return pattern;
  }

  /** The path of a pattern, if it is legal. */
  arcsOf(pattern: readonly number[]): number[] | undefined {
    const arcs: number[] = [];
    for (let node = 0; node !== this.sink; node = this.head[arcs[arcs.length - 1]]) {
      const k = arcs.length;
      const event = k < pattern.length ? 2 * pattern[k] + 1 - (k % 2) : this.event[this.sink];
      let arc = this.firstArc[node];
      while (arc < this.firstArc[node + 1] && this.event[this.head[arc]] !== event) arc++;
      if (arc === this.firstArc[node + 1]) return undefined;
      arcs.push(arc);
    }
    return arcs.length === pattern.length + 1 ? arcs : undefined;
  }

  private mostRest(): number {
    const { event, head, firstArc } = this;
    const rest = new Int32Array(this.sink + 1);
    for (let node = this.sink - 1; node >= 0; node--) {
      for (const next of head.subarray(firstArc[node], firstArc[node + 1])) {
        const periods = event[node] % 2 === 1 ? (event[next] >> 1) - (event[node] >> 1) : 0;
        rest[node] = Math.max(rest[node], periods + rest[next]);
      }
    }
    return rest[0];
  }
}

const [SOURCE, SINK] = [0, 1];

/** The states that can be reached, in the order in which they are found. */
function explore(steps: Steps, spent: { steps: number }): { events: number[]; successors: number[][] } {
  const events = [0, 2 * steps.length + 2];
  const states: (State | undefined)[] = [steps.first, undefined];
  const known = Array.from({ length: events[SINK] }, () => new Map<number, number>());
  heedLimits(known.length);
  const nodeOf = (state: State): number => {
    const [event, key] = [2 * state.time + Number(state.onBreak), steps.keyOf(state)];
    const node = known[event].get(key);
    if (node !== undefined) return node;
    known[event].set(key, states.length);
    events.push(event);
    return states.push(state) - 1;
  };
  const successors: number[][] = [];
  for (const state of states) {
    const next = state ? steps.next(state).map(nodeOf) : [];
    if (state && steps.canFinish(state)) next.push(SINK);
    successors.push(next);
    spent.steps += next.length;
    heedLimits(1 + next.length, LARGE_GRAPHS);
    if (spent.steps > MOST_STEPS) {
      throw new InputError(
        `rules: the shifts have too many ways to place their breaks, such as one of ${steps.length} periods; ${REMEDY}`,
      );
    }
  }
  return { events, successors };
}
