import type { Rules } from './schema.js';

/** The state after a gap that ends the driving block. */
export const BLOCK_ENDS = -1;

/**
 * The part-breaks of the current driving block, as an automaton over gaps. A state holds one count for each way to end
 * a block, as the digits of a mixed-radix number; state 0 is a fresh block.
 */
export class DrivingBreaks {
  /** For each gap up to the longest that matters, how many of the break lengths it reaches. */
  private readonly kinds: Int32Array;
  private readonly kindCount: number;
  private readonly transitions: Int32Array;

  constructor(breaks: Rules['drivingBreaks']) {
    const lengths = [0, ...new Set(breaks.map(({ length }) => length))].sort((a, b) => a - b);
    const states = breaks.reduce((product, { count }) => product * count, 1);
    this.kindCount = lengths.length;
    this.kinds = Int32Array.from({ length: lengths[lengths.length - 1] + 1 }, (_, gap) =>
      lengths.findLastIndex((length) => length <= gap),
    );
    this.transitions = Int32Array.from({ length: states * lengths.length }, (_, index) => {
      const [state, gap] = [Math.floor(index / lengths.length), lengths[index % lengths.length]];
      let [next, place] = [state, 1];
      for (const { length, count } of breaks) {
        if (gap >= length && (Math.floor(state / place) % count) + 1 === count) return BLOCK_ENDS;
        if (gap >= length) next += place;
        place *= count;
      }
      return next;
    });
  }

  after(state: number, gap: number): number {
    return this.transitions[state * this.kindCount + this.kinds[Math.min(gap, this.kinds.length - 1)]];
  }
}
