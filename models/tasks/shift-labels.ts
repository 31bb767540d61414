/**
 * Chooses a shift's hours and breaks. Breaks part it into stretches whose tasks are independent, and `Stretches` prices
 * those. A label is a shift that has just resumed work and still lacks some break time. Among labels with the same
 * start that resume at the same time, one that costs no more and lacks no more can do whatever another can.
 */
import { heedLimits } from '../../src/index.js';
import type { Frontier, Label, LabelRules } from '../../src/labeling/index.js';
import { countUpTo } from './intervals.js';
import type { Prices } from './planner.js';
import type { Span, Terms } from './statement.js';
import type { Stretches } from './stretches.js';

export const LAYOUT = { criteria: 2 };
const [PRICE, LACKING] = [0, 1];
const MANY_HOURS =
  'workers: a shift is tried with each choice of hours and breaks; give shorter availabilities, or round all times to a longer step';

interface Ending {
  readonly end: number;
  /** Of the rest rows that the shift covers. */
  readonly price: number;
}

/** A start of a shift that needs breaks. */
interface LongShift {
  readonly start: number;
  readonly endings: readonly Ending[];
  readonly leastEnding: number;
  readonly lastEnd: number;
}

export class ShiftLabels implements LabelRules {
  readonly bounded = true;
  /** A path's steps are positions here. Each is a list of times, which in turn start and end a stretch of work. */
  private readonly moves: number[][] = [];
  private readonly longShifts: LongShift[] = [];
  private readonly sweeps: Float64Array[] = [];
  /** The node of a shift that has had no break. The others are the positions of the items' starts. */
  private readonly fresh: number;

  constructor(
    private readonly terms: Terms,
    private readonly step: number,
    private readonly stretches: Stretches,
    private readonly rest: Prices['rest'],
    private readonly shouldStop: () => boolean,
  ) {
    this.fresh = stretches.starts.length;
  }

  /** The stretches of work of a path. The first starts the shift, and the last ends it. */
  stretchesOf(steps: readonly number[]): Span[] {
    const times = steps.flatMap((step) => this.moves[step]);
    return times.flatMap((start, k) => (k % 2 === 0 ? [{ start, end: times[k + 1] }] : []));
  }

  /** The position of the first of the items' starts from this time on. */
  firstFrom(time: number): number {
    const { starts } = this.stretches;
    return countUpTo(starts.length, (k) => starts[k] < time);
  }

  start(frontier: Frontier): void {
    const { terms, step } = this;
    const { minShift, maxShift, breakAfter } = terms;
    const isWholeBest = this.rest.length === 0 && terms.end - terms.start <= Math.min(maxShift, breakAfter);
    const lastStart = Math.min(terms.end - minShift, isWholeBest ? terms.start : Infinity);
    for (let start = terms.start; start <= lastStart; start += step) {
      heedLimits(1 + this.rest.length, MANY_HOURS);
      const [first, lastEnd] = [this.firstFrom(start), Math.min(terms.end, start + maxShift)];
      for (const { end, price } of this.endings(start, start + minShift, Math.min(lastEnd, start + breakAfter))) {
        const total = price + this.least(first, end);
        if (total < frontier.limitAt(Infinity)) frontier.finish(total, this.moves.push([start, end]) - 1);
      }
      const endings = this.endings(start, start + Math.max(minShift, breakAfter + step), lastEnd);
      if (endings.length === 0) continue;
      const key = (start - terms.start) / step;
      this.longShifts[key] = { start, endings, lastEnd, leastEnding: Math.min(...endings.map(({ price }) => price)) };
      this.offer(frontier, key, this.fresh, 0, terms.breakLength, [start]);
    }
  }

  extend({ fields, node, key }: Readonly<Label>, frontier: Frontier): void {
    const { breakFrom, breakUntil, minBreak, preparation } = this.terms;
    const { starts, ends } = this.stretches;
    const { start, endings, lastEnd } = this.longShifts[key];
    const [paid, lacking, isFresh] = [fields[PRICE], fields[LACKING], node === this.fresh];
    const first = isFresh ? this.firstFrom(start) : node;
    const windowEnd = Math.min(start + breakUntil, lastEnd);
    const lastPiece = Math.max(lacking, minBreak);
    // A break starts as soon as it can after the work before it. With no work since the last one, that would go on.
    let lowest = isFresh ? Infinity : 0;
    let stop = isFresh ? start + breakFrom : starts[node];
    for (let next = this.endsBy(stop); stop + lastPiece <= windowEnd; stop = ends[next++] ?? Infinity) {
      heedLimits(endings.length, MANY_HOURS);
      const work = this.least(first, stop);
      if (work >= lowest) continue;
      lowest = work;
      const ready = stop + lastPiece + preparation;
      const resumes = this.firstFrom(ready);
      for (const { end, price } of endings) {
        const total = end < stop + lastPiece ? Infinity : paid + work + price + this.least(resumes, end);
        if (total < frontier.limitAt(Infinity)) frontier.finish(total, this.moves.push([stop, ready, end]) - 1);
      }
      for (let early = this.firstFrom(stop + Math.max(minBreak, 1) + preparation); early < resumes; early++) {
        const left = lacking - (starts[early] - preparation - stop);
        if (starts[early] + left < windowEnd)
          this.offer(frontier, key, early, paid + work, left, [stop, starts[early]]);
      }
    }
  }

  /** The estimate ignores the breaks to come, which can only rule out choices. */
  private offer(frontier: Frontier, key: number, node: number, price: number, lacking: number, move: number[]): void {
    const { start, leastEnding, lastEnd } = this.longShifts[key];
    const isFresh = node === this.fresh;
    const estimate = price + leastEnding + this.least(isFresh ? this.firstFrom(start) : node, lastEnd);
    const stage = isFresh ? 0 : node + 1;
    if (estimate >= frontier.limitAt(stage)) return;
    const { next } = frontier;
    next.fields[PRICE] = price;
    next.fields[LACKING] = lacking;
    next.node = node;
    next.key = key;
    next.stage = stage;
    next.estimate = estimate;
    next.step = this.moves.push(move) - 1;
    frontier.offer();
  }

  /** A later end leaves more room, so the only ends worth trying are the last, and the last before each priced row. */
  private endings(start: number, earliest: number, latest: number): Ending[] {
    if (earliest > latest) return [];
    const endings: Ending[] = [];
    let price = 0;
    for (const row of this.rest) {
      const end = row.time - this.terms.minRest;
      if (end >= latest) break;
      if (row.time < start) continue;
      if (end >= earliest) endings.push({ end, price });
      price += row.price;
      if (price === Infinity) return endings;
    }
    return [...endings, { end: latest, price }];
  }

  /** The lowest price of the items from the `first` start on that are over by `end`. Once told to stop, it gives 0. */
  private least(first: number, end: number): number {
    const { stretches } = this;
    if (first === stretches.starts.length) return 0;
    if (!this.sweeps[first] && this.shouldStop()) return 0;
    this.sweeps[first] ??= stretches.sweep(first, stretches.starts[first] + this.terms.maxShift);
    return this.sweeps[first][this.endsBy(end)];
  }

  private endsBy(time: number): number {
    const { ends } = this.stretches;
    return countUpTo(ends.length, (k) => ends[k] <= time);
  }
}
