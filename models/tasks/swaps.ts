import type { Random } from '../../src/index.js';
import type { Span } from './statement.js';

/** A task may not return to the worker that it left for this many moves, and up to the second number more. */
const TABU = [3, 10];
const MOVES_PER_TURN = 4096;

/**
 * The swap heuristic. Rosters stay valid, and some tasks stay open. A move gives an open task to a hired worker in
 * exchange for the tasks in its way, if those weigh less. A task gains weight while it is open, so the hard ones get
 * placed and the easy ones move.
 */
export class Swaps {
  /** By worker, in the order of the day. */
  readonly rosters: number[][];
  readonly open: number[];
  /** By task: the hired workers who could take it. */
  private readonly takers: number[][];
  private readonly weights: Float64Array;
  private readonly leftWorker: Int32Array;
  private readonly barredUntil: Float64Array;
  private moves = 0;

  constructor(
    private readonly spans: readonly Span[],
    /** By worker. */
    private readonly qualified: readonly (readonly number[])[],
    private readonly random: Random,
  ) {
    this.rosters = qualified.map(() => []);
    this.open = [...spans.keys()];
    this.takers = spans.map(() => []);
    this.weights = new Float64Array(spans.length).fill(1);
    this.leftWorker = new Int32Array(spans.length);
    this.barredUntil = new Float64Array(spans.length);
  }

  hire(worker: number): void {
    for (const task of this.qualified[worker]) this.takers[task].push(worker);
  }

  /** Gives each open task to its favourite, if they are hired and have room. */
  follow(favourites: Int32Array): void {
    const left = this.open.splice(0).filter((task) => {
      const worker = favourites[task];
      const isFree = this.takers[task].includes(worker) && this.weightInWay(worker, task) === 0;
      if (isFree) this.give(worker, task);
      return !isFree;
    });
    this.open.push(...left);
  }

  /** Yields now and then, and returns whether every task is placed. */
  *search(moves: number): Generator<undefined, boolean> {
    for (let left = moves; left > 0 && this.open.length > 0; left -= MOVES_PER_TURN) {
      this.move(Math.min(left, MOVES_PER_TURN));
      yield;
    }
    return this.open.length === 0;
  }

  private move(times: number): void {
    const { open, weights, random } = this;
    for (const last = this.moves + times; open.length > 0 && this.moves < last; this.moves++) {
      const position = random.integer(0, open.length - 1);
      const task = open[position];
      const barred = this.barredUntil[task] > this.moves ? this.leftWorker[task] : -1;
      let [best, least] = [-1, ++weights[task]];
      for (const worker of this.takers[task]) {
        if (worker === barred) continue;
        const weight = this.weightInWay(worker, task);
        if (weight >= least) continue;
        const blurred = weight + random.next() / 2;
        if (blurred < least) [best, least] = [worker, blurred];
      }
      if (best < 0) continue;
      open[position] = open[open.length - 1];
      open.pop();
      this.give(best, task);
    }
  }

  private weightInWay(worker: number, task: number): number {
    const { spans } = this;
    const { start, end } = spans[task];
    let weight = 0;
    for (const other of this.rosters[worker]) {
      if (spans[other].start >= end) break;
      if (spans[other].end > start) weight += this.weights[other];
    }
    return weight;
  }

  private give(worker: number, task: number): void {
    const { spans } = this;
    const roster = this.rosters[worker];
    const from = roster.findLastIndex((other) => spans[other].end <= spans[task].start) + 1;
    const to = roster.findLastIndex((other) => spans[other].start < spans[task].end) + 1;
    for (const other of roster.splice(from, to - from, task)) {
      this.open.push(other);
      this.leftWorker[other] = worker;
      this.barredUntil[other] = this.moves + TABU[0] + this.random.integer(0, TABU[1]);
    }
  }
}
