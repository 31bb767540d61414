/** Plans with few workers, where every task must be done and a worker does one at a time. */
import { heedLimits, Random, type Use } from '../../src/index.js';
import { countsBefore } from './intervals.js';
import { type Candidate, passMessages } from './messages.js';
import { MANY_PAIRS, type Openings, type Shift } from './openings.js';
import { leastDemand, peakOf } from './peak.js';
import type { Pricer } from './pricing.js';
import type { Span } from './statement.js';
import { Swaps } from './swaps.js';

/** The rounds of message passing in each attempt, which a small instance cuts to so many for each task. */
const ATTEMPTS = [100, 400, 1600, 1600, 6400];
const MOST_ROUNDS_PER_TASK = 25;
/** Of a worker and a place at a task. Message passing holds five numbers for each. */
const MOST_PAIRS = 1e7;
/** The swaps get half as many moves after each further hire. */
const MOVES_PER_TASK = { first: 20, least: 2 };

export function suitsCrews({ statement, list }: Openings): boolean {
  const { tasks } = statement.instance;
  const copies = tasks.reduce((sum, { demand }) => sum + demand, 0);
  const mustDoAll = tasks.every((task) => leastDemand(task) === task.demand);
  return mustDoAll && peakOf(tasks).demand <= list.length && copies * list.length <= MOST_PAIRS;
}

/** One attempt, with hardly any message passing. */
export function quickCrew(staffing: Staffing, shouldStop: () => boolean): Use<Shift>[] | undefined {
  const attempt = staffing.attempt(staffing.peak, 1, new Random(1));
  for (let turn = attempt.next(); !shouldStop(); turn = attempt.next()) if (turn.done) return turn.value;
  return undefined;
}

/** Aims at the peak number of simultaneous tasks, and tries harder while no crew is that small. */
export function* smallerCrews(staffing: Staffing, known: number, random: Random): Generator<Use<Shift>[] | undefined> {
  let fewest = known;
  for (const wanted of ATTEMPTS) {
    const rounds = Math.min(wanted, MOST_ROUNDS_PER_TASK * staffing.tasks.length);
    // After a miss, the target moves halfway to the smallest crew so far.
    for (let target = staffing.peak; target < fewest; target = Math.ceil((target + fewest) / 2)) {
      const crew = yield* staffing.attempt(target, rounds, random);
      fewest = Math.min(fewest, crew?.length ?? Infinity);
      yield crew;
    }
  }
}

export class Staffing {
  /** The task behind each copy: it has one for each worker that it needs. Copies overlap, so they get different ones. */
  readonly tasks: number[] = [];
  readonly peak: number;
  private readonly spans: Span[];
  private readonly candidates: Candidate[];

  constructor(
    { statement, list }: Openings,
    private readonly pricers: readonly Pricer[],
  ) {
    const { tasks } = statement.instance;
    const copies = tasks.map(({ demand }, task) => Array.from({ length: demand }, () => this.tasks.push(task) - 1));
    this.spans = this.tasks.map((task) => ({ start: tasks[task].start, end: tasks[task].end }));
    const costs = list.map(({ terms }) => terms.cost);
    const mean = costs.reduce((sum, cost) => sum + cost, 0) / list.length;
    this.candidates = list.map((opening, k) => {
      const own: number[] = [];
      for (const task of opening.tasks) own.push(...copies[task]);
      heedLimits(own.length, MANY_PAIRS);
      const before = countsBefore(own.map((copy) => this.spans[copy]));
      return { tasks: own, before, dearness: mean > 0 ? Math.max(0.01, costs[k] / mean) : 1 };
    });
    this.peak = peakOf(tasks).demand;
  }

  /** Hires the `target` likeliest workers, and more while the swaps leave misfits. */
  *attempt(target: number, rounds: number, random: Random): Generator<undefined, Use<Shift>[] | undefined> {
    const { spans, candidates } = this;
    const { ranking, favourites } = yield* passMessages(candidates, spans.length, { target, rounds }, random);
    const qualified = candidates.map(({ tasks }) => tasks);
    const swaps = new Swaps(spans, qualified, random);
    const spare = [...ranking];
    for (const worker of spare.splice(0, target)) swaps.hire(worker);
    swaps.deal(favourites);
    let moves = MOVES_PER_TASK.first;
    while (!(yield* swaps.search(moves * spans.length))) {
      if (spare.length === 0) return undefined;
      const help = spare.map((worker) => qualified[worker].filter((task) => swaps.misfits.has(task)).length);
      swaps.hire(spare.splice(help.indexOf(Math.max(...help)), 1)[0]);
      moves = Math.max(moves / 2, MOVES_PER_TASK.least);
    }
    return swaps.rosters.flatMap((roster, block) => {
      const { start, end } = this.pricers[block].opening.terms;
      const column = this.pricers[block].column({ tasks: roster.map((copy) => this.tasks[copy]), start, end });
      return roster.length === 0 ? [] : [{ block, column, count: 1 }];
    });
  }
}
