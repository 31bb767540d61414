import { heedLimits, type Random } from '../../src/index.js';
import type { Span } from './statement.js';

const MOVES_PER_TURN = 1024;
/** How many other swaps are tried around a misfit that no swap helps. */
const NEUTRAL_TRIES = 10;

/** Positions in two rosters. The tasks between them overlap in a chain, and overlap no others of either roster. */
interface Chain {
  ownFrom: number;
  ownTo: number;
  otherFrom: number;
  otherTo: number;
}

/**
 * The swap heuristic. Every task has a worker and no two of a worker overlap, but some are misfits: their worker is not
 * qualified. A move swaps a chain of overlapping tasks between two workers, which keeps the rosters free of overlaps.
 * A misfit that no swap helps gains weight, until it pays to make misfits of others instead.
 */
export class Swaps {
  /** By worker, in the order of the day. */
  readonly rosters: number[][];
  readonly misfits = new Set<number>();
  private readonly hired: number[] = [];
  /** By task: the hired workers who are qualified, and the one who has it. */
  private readonly takers: number[][];
  private readonly owners: Int32Array;
  private readonly weights: Float64Array;
  /** By worker and task. */
  private readonly mayDo: Uint8Array[] = [];
  private readonly chain: Chain = { ownFrom: 0, ownTo: 0, otherFrom: 0, otherTo: 0 };

  constructor(
    private readonly spans: readonly Span[],
    /** By worker. */
    private readonly qualified: readonly (readonly number[])[],
    private readonly random: Random,
  ) {
    this.rosters = qualified.map(() => []);
    this.takers = spans.map(() => []);
    this.owners = new Int32Array(spans.length);
    this.weights = new Float64Array(spans.length).fill(1);
  }

  hire(worker: number): void {
    heedLimits(this.qualified[worker].length);
    this.hired.push(worker);
    this.mayDo[worker] = new Uint8Array(this.spans.length);
    for (const task of this.qualified[worker]) {
      this.takers[task].push(worker);
      this.mayDo[worker][task] = 1;
    }
  }

  /** Deals out the tasks by start, each to its favourite if it can. Someone is always free, if the peak number is hired. */
  deal(favourites: Int32Array): void {
    const { spans, rosters } = this;
    const order = [...spans.keys()].sort((a, b) => spans[a].start - spans[b].start);
    const awaited: number[][] = rosters.map(() => []);
    for (const task of order.toReversed()) awaited[favourites[task]]?.push(task);
    for (const task of order) {
      const { start, end } = spans[task];
      heedLimits(this.hired.length);
      awaited[favourites[task]]?.pop();
      const isFree = (worker: number) => (spans[rosters[worker].at(-1) ?? -1]?.end ?? -Infinity) <= start;
      const isAwaited = (worker: number) => (spans[awaited[worker].at(-1) ?? -1]?.start ?? Infinity) < end;
      const merit = (worker: number) =>
        worker === favourites[task] ? 4 : 2 * Number(!isAwaited(worker)) + this.mayDo[worker][task];
      const worker = this.hired.filter(isFree).reduce((best, other) => (merit(other) > merit(best) ? other : best));
      rosters[worker].push(task);
      this.assign(task, worker);
    }
  }

  /** Yields now and then, and returns whether no misfit is left. */
  *search(moves: number): Generator<undefined, boolean> {
    for (let move = 1; move <= moves && this.misfits.size > 0; move++) {
      this.mend(this.random.pick([...this.misfits]));
      if (move % MOVES_PER_TURN === 0) yield;
    }
    return this.misfits.size === 0;
  }

  private mend(task: number): void {
    const { random } = this;
    heedLimits(this.takers[task].length);
    // Weights are whole, so the blur only breaks ties, and lets a swap without gain through.
    let [best, most] = [-1, 0];
    for (const worker of this.takers[task]) {
      const gain = this.gainOf(task, worker);
      const blurred = gain < most - 1 ? gain : gain + random.next() / 2;
      if (blurred > most) [best, most] = [worker, blurred];
    }
    if (best >= 0) this.swap(task, best);
    if (most >= 1) return;
    this.weights[task]++;
    this.shake(task);
  }

  /** Makes swaps that do no harm, in the rosters of the task's owner and of those who could take it. */
  private shake(task: number): void {
    const { random, owners } = this;
    for (let k = 0; k < NEUTRAL_TRIES; k++) {
      const holder = k % 2 === 0 || this.takers[task].length === 0 ? owners[task] : random.pick(this.takers[task]);
      if (this.rosters[holder].length === 0) continue;
      const other = random.pick(this.rosters[holder]);
      const worker = random.pick(this.takers[other]) ?? holder;
      if (worker !== holder && this.gainOf(other, worker) >= 0) this.swap(other, worker);
    }
  }

  /** By how much the weight of the misfits falls if the task's chain is swapped with this worker. */
  private gainOf(task: number, worker: number): number {
    const { weights, rosters } = this;
    const owner = this.owners[task];
    const { ownFrom, ownTo, otherFrom, otherTo } = this.chainOf(task, worker);
    const own = rosters[owner];
    const other = rosters[worker];
    const ownerMay = this.mayDo[owner];
    const workerMay = this.mayDo[worker];
    let gain = 0;
    for (let k = ownFrom; k < ownTo; k++) gain += weights[own[k]] * (workerMay[own[k]] - ownerMay[own[k]]);
    for (let k = otherFrom; k < otherTo; k++) gain += weights[other[k]] * (ownerMay[other[k]] - workerMay[other[k]]);
    return gain;
  }

  /** Valid until the next call. */
  private chainOf(task: number, worker: number): Chain {
    const { spans, chain } = this;
    const own = this.rosters[this.owners[task]];
    const other = this.rosters[worker];
    let { start, end } = spans[task];
    let ownFrom = own.indexOf(task);
    let ownTo = ownFrom + 1;
    let otherFrom = 0;
    while (otherFrom < other.length && spans[other[otherFrom]].end <= start) otherFrom++;
    let otherTo = otherFrom;
    for (;;) {
      let next: Span;
      if (otherTo < other.length && spans[other[otherTo]].start < end) next = spans[other[otherTo++]];
      else if (ownTo < own.length && spans[own[ownTo]].start < end) next = spans[own[ownTo++]];
      else if (ownFrom > 0 && spans[own[ownFrom - 1]].end > start) next = spans[own[--ownFrom]];
      else if (otherFrom > 0 && spans[other[otherFrom - 1]].end > start) next = spans[other[--otherFrom]];
      else break;
      start = Math.min(start, next.start);
      end = Math.max(end, next.end);
    }
    chain.ownFrom = ownFrom;
    chain.ownTo = ownTo;
    chain.otherFrom = otherFrom;
    chain.otherTo = otherTo;
    return chain;
  }

  private swap(task: number, worker: number): void {
    const owner = this.owners[task];
    const { ownFrom, ownTo, otherFrom, otherTo } = this.chainOf(task, worker);
    const given = this.rosters[owner].slice(ownFrom, ownTo);
    const taken = this.rosters[worker].splice(otherFrom, otherTo - otherFrom, ...given);
    this.rosters[owner].splice(ownFrom, ownTo - ownFrom, ...taken);
    for (const moved of given) this.assign(moved, worker);
    for (const moved of taken) this.assign(moved, owner);
  }

  private assign(task: number, worker: number): void {
    this.owners[task] = worker;
    if (this.mayDo[worker][task]) this.misfits.delete(task);
    else this.misfits.add(task);
  }
}
