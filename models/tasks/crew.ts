/** A first plan with few workers, where every task must be done and a worker does one at a time. */
import type { HeuristicContext } from '../../src/index.js';
import { countsBefore } from './intervals.js';
import { type Candidate, passMessages } from './messages.js';
import type { Openings } from './openings.js';
import { peakOf } from './peak.js';
import type { Span } from './statement.js';
import { Swaps } from './swaps.js';

/** The rounds of message passing in each attempt, which a small instance cuts to so many for each task. */
const ATTEMPTS = [1, 100, 400, 1600, 1600, 6400];
const MOST_ROUNDS_PER_TASK = 25;
const MOVES_PER_TASK = 100;
/** Message passing is left out past this many rounds times pairs of a worker and a task. */
const MOST_WORK = 5e8;

interface Crew {
  /** By opening. */
  readonly rosters: readonly number[][];
  readonly size: number;
  readonly cost: number;
}

/** Gives each opening's tasks. It aims at the peak number of simultaneous tasks, and tries harder while it misses. */
export function findCrew(openings: Openings, context: HeuristicContext): readonly number[][] | undefined {
  const staffing = new Staffing(openings, context);
  const peak = peakOf(openings.statement.instance.tasks).demand;
  if (peak > openings.list.length) return undefined;
  let best: Crew | undefined;
  for (const wanted of ATTEMPTS) {
    const rounds = Math.min(wanted, MOST_ROUNDS_PER_TASK * staffing.tasks.length);
    if (rounds * staffing.pairs > MOST_WORK) break;
    // If the peak proves out of reach, halve the way from there to the best crew.
    for (
      let target = peak;
      target < (best?.size ?? peak + 1);
      target = Math.ceil((target + (best?.size ?? Infinity)) / 2)
    ) {
      if (best && context.shouldStop()) break;
      const crew = staffing.attempt(target, rounds);
      if (crew && crew.cost < (best?.cost ?? Infinity)) best = crew;
    }
  }
  return best?.rosters.map((roster) => roster.map((copy) => staffing.tasks[copy]));
}

class Staffing {
  /** The task behind each copy: it has one for each worker that it needs. Copies overlap, so they get different ones. */
  readonly tasks: number[] = [];
  readonly pairs: number;
  private readonly spans: Span[];
  private readonly candidates: Candidate[];
  private readonly costs: number[];

  constructor(
    { statement, list }: Openings,
    private readonly context: HeuristicContext,
  ) {
    const { tasks } = statement.instance;
    const copies = tasks.map(({ demand }, task) => Array.from({ length: demand }, () => this.tasks.push(task) - 1));
    this.spans = this.tasks.map((task) => ({ start: tasks[task].start, end: tasks[task].end }));
    this.costs = list.map(({ terms }) => terms.cost);
    const mean = this.costs.reduce((sum, cost) => sum + cost, 0) / list.length;
    this.candidates = list.map((opening, k) => {
      const own: number[] = [];
      for (const task of opening.tasks) own.push(...copies[task]);
      const before = countsBefore(own.map((copy) => this.spans[copy]));
      return { tasks: own, before, dearness: mean > 0 ? Math.max(0.01, this.costs[k] / mean) : 1 };
    });
    this.pairs = this.candidates.reduce((sum, candidate) => sum + candidate.tasks.length, 0);
  }

  /** Hires the `target` likeliest workers, and more while the swaps leave tasks open. */
  attempt(target: number, rounds: number): Crew | undefined {
    const { spans, candidates, context } = this;
    const { ranking, favourites } = passMessages(candidates, spans.length, { target, rounds }, context);
    const qualified = candidates.map(({ tasks }) => tasks);
    const swaps = new Swaps(spans, qualified, context);
    const spare = [...ranking];
    for (const worker of spare.splice(0, target)) swaps.hire(worker);
    swaps.follow(favourites);
    for (
      let moves = MOVES_PER_TASK * spans.length;
      !swaps.search(moves);
      moves = Math.max(moves >> 1, 5 * spans.length)
    ) {
      if (spare.length === 0) return undefined;
      const open = new Set(swaps.open);
      const help = spare.map((worker) => qualified[worker].filter((task) => open.has(task)).length);
      swaps.hire(spare.splice(help.indexOf(Math.max(...help)), 1)[0]);
    }
    const used = this.costs.filter((_, worker) => swaps.rosters[worker].length > 0);
    return { rosters: swaps.rosters, size: used.length, cost: used.reduce((sum, cost) => sum + cost, 0) };
  }
}
