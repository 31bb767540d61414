import { TERMINAL } from '../../src/index.js';
import { IMPOSSIBLE, type Timetable } from './timetable.js';

/** The acyclic graph of the open legs. Nodes are numbered in order of start, and so are each node's arcs. */
export class Network {
  /** The leg number of each node. */
  readonly legs: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly startWork: Int32Array;
  readonly endWork: Int32Array;
  readonly mayStart: Uint8Array;
  readonly mayEnd: Uint8Array;
  /** A node's arcs run from `firstArc[node]` up to `firstArc[node + 1]`. */
  readonly firstArc: Int32Array;
  readonly head: Int32Array;
  readonly rest: Int32Array;
  /** What the arc adds to a shift's cost, up to the end of its head, apart from paid time. */
  readonly cost: Float64Array;

  constructor(timetable: Timetable, closed: Uint8Array, isOpen: (from: number, to: number) => boolean) {
    const { maxSpan, minSplit, weights } = timetable.rules;
    const legs = timetable.order.filter((leg) => !closed[leg]);
    this.legs = legs;
    this.start = legs.map((leg) => timetable.start[leg]);
    this.end = legs.map((leg) => timetable.end[leg]);
    this.startWork = legs.map((leg) => timetable.startWork[leg]);
    this.endWork = legs.map((leg) => timetable.endWork[leg]);
    this.mayStart = Uint8Array.from(legs, (leg) => Number(isOpen(TERMINAL, leg)));
    this.mayEnd = Uint8Array.from(legs, (leg) => Number(isOpen(leg, TERMINAL)));

    const { start, end } = this;
    const forEachArc = (visit: (tail: number, head: number, ride: number) => void): void => {
      for (let tail = 0; tail < legs.length; tail++) {
        for (let head = tail + 1; head < legs.length && start[head] < start[tail] + maxSpan; head++) {
          const ride = timetable.ride(legs[tail], legs[head]);
          if (ride !== IMPOSSIBLE && isOpen(legs[tail], legs[head])) visit(tail, head, ride);
        }
      }
    };
    this.firstArc = new Int32Array(legs.length + 1);
    forEachArc((tail) => this.firstArc[tail + 1]++);
    for (let node = 0; node < legs.length; node++) this.firstArc[node + 1] += this.firstArc[node];
    this.head = new Int32Array(this.firstArc[legs.length]);
    this.rest = new Int32Array(this.head.length);
    this.cost = new Float64Array(this.head.length);
    let arc = 0;
    forEachArc((tail, head, ride) => {
      const rest = start[head] - end[tail] - ride;
      const change = timetable.tour[legs[tail]] === timetable.tour[legs[head]] ? 0 : weights.change;
      const split = rest >= minSplit ? weights.split : 0;
      this.head[arc] = head;
      this.rest[arc] = rest;
      this.cost[arc++] = weights.span * (end[head] - end[tail]) + weights.ride * ride + change + split;
    });
  }
}
