import { type Instance, NO_TRANSFER, type Rules } from './schema.js';

export const IMPOSSIBLE = -1;

/** The instance in typed arrays, by leg number. */
export class Timetable {
  readonly rules: Rules;
  /** The leg numbers in order of start. */
  readonly order: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly tour: Int32Array;
  readonly startWork: Int32Array;
  readonly endWork: Int32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly distances: Int32Array[];

  constructor({ legs, distances, extra, rules }: Instance) {
    const tours = new Map<string, number>();
    const positions = new Map<string, number>();
    this.rules = rules;
    this.order = Int32Array.from(legs.keys()).sort((a, b) => legs[a].start - legs[b].start || a - b);
    this.start = Int32Array.from(legs, ({ start }) => start);
    this.end = Int32Array.from(legs, ({ end }) => end);
    this.tour = Int32Array.from(legs, ({ tour }) => numberOf(tours, tour));
    this.startWork = Int32Array.from(legs, ({ startPos }) => extra[startPos]?.startWork ?? 0);
    this.endWork = Int32Array.from(legs, ({ endPos }) => extra[endPos]?.endWork ?? 0);
    this.from = Int32Array.from(legs, ({ startPos }) => numberOf(positions, startPos));
    this.to = Int32Array.from(legs, ({ endPos }) => numberOf(positions, endPos));
    const names = [...positions.keys()];
    this.distances = names.map((from) =>
      Int32Array.from(names, (to) => Math.min(distances[from][to] ?? NO_TRANSFER, NO_TRANSFER)),
    );
  }

  /** The minutes as a passenger between two legs, or `IMPOSSIBLE` if one driver cannot do both. */
  ride(first: number, second: number): number {
    const gap = this.start[second] - this.end[first];
    const stays = this.to[first] === this.from[second];
    const needed =
      stays && this.tour[first] === this.tour[second] ? 0 : this.distances[this.to[first]][this.from[second]];
    if (gap < needed || needed === NO_TRANSFER) return IMPOSSIBLE;
    return stays ? 0 : needed;
  }

  /** Roughly what it costs to do `second` right after `first`, which must be possible. */
  effort(first: number, second: number): number {
    const { span, ride, change } = this.rules.weights;
    const wait = span * (this.start[second] - this.end[first]);
    return wait + ride * this.ride(first, second) + (this.tour[first] === this.tour[second] ? 0 : change);
  }
}

function numberOf(numbers: Map<string, number>, name: number | string): number {
  if (!numbers.has(String(name))) numbers.set(String(name), numbers.size);
  return numbers.get(String(name)) as number;
}
