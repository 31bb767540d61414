import { heedLimits, TERMINAL } from '../../src/index.js';
import { IMPOSSIBLE, type Timetable } from './timetable.js';

/** The open legs, numbered in order of start. */
export interface Nodes {
  /** The leg number of each node. */
  readonly legs: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly startWork: Int32Array;
  readonly endWork: Int32Array;
  readonly mayStart: Int32Array;
  readonly mayEnd: Int32Array;
}

/** An acyclic graph of legs. A node's arcs run from `firstArc[node]` up to `firstArc[node + 1]`, in order of head. */
export interface Network extends Nodes {
  readonly firstArc: Int32Array;
  readonly head: Int32Array;
  readonly rest: Int32Array;
  /** What the arc adds to a shift's cost, up to the end of its head, apart from paid time. */
  readonly cost: Float64Array;
}

export type ArcFilter = (from: number, to: number) => boolean;

export function openNodes(timetable: Timetable, closed: Uint8Array, isOpen: ArcFilter): Nodes {
  const legs = timetable.order.filter((leg) => !closed[leg]);
  return {
    legs,
    start: legs.map((leg) => timetable.start[leg]),
    end: legs.map((leg) => timetable.end[leg]),
    startWork: legs.map((leg) => timetable.startWork[leg]),
    endWork: legs.map((leg) => timetable.endWork[leg]),
    mayStart: legs.map((leg) => Number(isOpen(TERMINAL, leg))),
    mayEnd: legs.map((leg) => Number(isOpen(leg, TERMINAL))),
  };
}

/** The nodes that may follow this one, in order. */
export function successors(timetable: Timetable, nodes: Nodes, tail: number, isOpen: ArcFilter): number[] {
  const { legs, start, end } = nodes;
  const latest = start[tail] + timetable.rules.maxSpan;
  const heads: number[] = [];
  for (let head = tail + 1; head < legs.length && start[head] < latest; head++) {
    if (start[head] < end[tail] || timetable.ride(legs[tail], legs[head]) === IMPOSSIBLE) continue;
    if (isOpen(legs[tail], legs[head])) heads.push(head);
  }
  heedLimits(legs.length - tail);
  return heads;
}

/** `heads` has each node's successors, in order. */
export function connect(timetable: Timetable, nodes: Nodes, heads: readonly ArrayLike<number>[]): Network {
  const { minSplit, weights } = timetable.rules;
  const { legs, start, end } = nodes;
  const firstArc = new Int32Array(legs.length + 1);
  for (let tail = 0; tail < legs.length; tail++) firstArc[tail + 1] = firstArc[tail] + heads[tail].length;
  const head = new Int32Array(firstArc[legs.length]);
  const rest = new Int32Array(head.length);
  const cost = new Float64Array(head.length);
  for (let tail = 0; tail < legs.length; tail++) {
    heedLimits(heads[tail].length);
    head.set(heads[tail], firstArc[tail]);
    for (let arc = firstArc[tail]; arc < firstArc[tail + 1]; arc++) {
      const next = head[arc];
      const ride = timetable.ride(legs[tail], legs[next]);
      const change = timetable.tour[legs[tail]] === timetable.tour[legs[next]] ? 0 : weights.change;
      rest[arc] = start[next] - end[tail] - ride;
      const split = rest[arc] >= minSplit ? weights.split : 0;
      cost[arc] = weights.span * (end[next] - end[tail]) + weights.ride * ride + change + split;
    }
  }
  // Spreading `nodes` would give networks several hidden classes, and the hot loops would be compiled for each.
  const { startWork, endWork, mayStart, mayEnd } = nodes;
  return { legs, start, end, startWork, endWork, mayStart, mayEnd, firstArc, head, rest, cost };
}
