/**
 * Belief propagation with reinforcement, to share tasks among a given number of workers.
 *
 * Each worker weighs all their rosters at once, by one pass along the day and one back, and tells each task the odds
 * that they take it. A task offers itself to a worker at the inverse of the others' odds. A common reward for staying
 * idle keeps the expected number of workers at the target. Each belief is fed back ever more strongly, until nearly
 * every task has settled on one worker.
 */
import { heedLimits, type Random } from '../../src/index.js';

/** The power to which beliefs are fed back in the last round. It rises evenly from 0. */
const FEEDBACK = 0.9;
const ROUNDS_PER_FEEDBACK = 4;
/** Keeps a difference of two nearly equal sums positive. */
const FLOOR = 1e-12;
const TINY = 1e-30;
const LEAST_ODDS = 1e-120;
const BISECTIONS = 30;

export interface Candidate {
  /** The tasks that the worker could take, by their ends, and how many of them end by the start of each. */
  readonly tasks: readonly number[];
  readonly before: Int32Array;
  /** The worker's cost over the mean. */
  readonly dearness: number;
}

export interface Leanings {
  /** Workers, from the likeliest to be needed. */
  readonly ranking: readonly number[];
  /** For each task, its likeliest worker. */
  readonly favourites: Int32Array;
}

/** Yields after each round. */
export function* passMessages(
  candidates: readonly Candidate[],
  taskCount: number,
  { target, rounds }: { target: number; rounds: number },
  random: Random,
): Generator<undefined, Leanings> {
  const beliefs = candidates.map((candidate) => new Belief(candidate, () => 1 + 0.1 * random.next()));
  const totals = new Float64Array(taskCount);
  let reward = 0;
  for (let round = 0; round < rounds; round++) {
    totals.fill(0);
    for (const belief of beliefs) belief.addTo(totals);
    const feedback = (FEEDBACK * round) / rounds;
    for (const belief of beliefs) belief.update(totals, reward, feedback, round % ROUNDS_PER_FEEDBACK === 0);
    reward = rewardFor(beliefs, target);
    yield;
  }
  const favourites = new Int32Array(taskCount).fill(-1);
  const best = new Float64Array(taskCount);
  beliefs.forEach(({ candidate, odds, bias }, worker) => {
    candidate.tasks.forEach((task, k) => {
      if (odds[k] * bias[k] > best[task]) [best[task], favourites[task]] = [odds[k] * bias[k], worker];
    });
  });
  const keenness = beliefs.map((belief) => belief.keenness(reward));
  return { ranking: [...beliefs.keys()].sort((a, b) => keenness[b] - keenness[a]), favourites };
}

/** The logarithm of the reward at which `target` workers are expected to work. */
function rewardFor(beliefs: readonly Belief[], target: number): number {
  let [low, high] = [-600, 600];
  for (let k = 0; k < BISECTIONS; k++) {
    const middle = (low + high) / 2;
    const expected = beliefs.reduce((sum, belief) => sum + 1 / (1 + Math.exp(-belief.keenness(middle))), 0);
    if (expected > target) low = middle;
    else high = middle;
  }
  return low;
}

class Belief {
  /** By task: the odds that this worker takes it, and the belief that is fed back. */
  readonly odds: Float64Array;
  readonly bias: Float64Array;
  private readonly offers: Float64Array;
  /** The weight of all rosters of the first so many tasks, and of all ways to go on from there. */
  private readonly forward: Float64Array;
  private readonly backward: Float64Array;
  /** Logarithms: the weight of all rosters over `idleBias`, and the belief in being idle that is fed back. */
  private weight = 0;
  private idleBias = 0;

  constructor(
    readonly candidate: Candidate,
    draw: () => number,
  ) {
    const { length } = candidate.tasks;
    heedLimits(length);
    this.odds = Float64Array.from({ length }, draw);
    this.bias = new Float64Array(length).fill(1);
    this.offers = new Float64Array(length);
    this.forward = new Float64Array(length + 1);
    this.backward = new Float64Array(length + 1);
  }

  /** The logarithm of the odds that the worker works. */
  keenness(reward: number): number {
    return this.weight - this.idleWeight(reward);
  }

  addTo(totals: Float64Array): void {
    const { tasks } = this.candidate;
    for (let k = 0; k < tasks.length; k++) totals[tasks[k]] += this.odds[k] * this.bias[k];
  }

  /** `totals` has each task's sum of biased odds over all workers, and is kept up to date. */
  update(totals: Float64Array, reward: number, feedback: number, feedsBack: boolean): void {
    const { odds, bias, offers, forward, backward } = this;
    const { tasks, before } = this.candidate;
    const { length } = tasks;
    heedLimits(length);
    forward[0] = 1;
    for (let k = 0; k < length; k++) {
      const total = totals[tasks[k]];
      offers[k] = bias[k] / Math.max(total - odds[k] * bias[k], FLOOR * total);
      forward[k + 1] = forward[k] + offers[k] * forward[before[k]];
    }
    // The sums over rosters of hundreds of tasks can overflow, and the worker's odds then stay as they are.
    if (!(forward[length] < Infinity)) return;
    const working = Math.log(forward[length]);
    const idle = this.idleWeight(reward) + this.idleBias;
    // Scaled so that all that the worker could do weighs 1.
    backward.fill(0)[length] = 1 / (forward[length] + Math.exp(Math.min(idle, working - Math.log(TINY))));
    for (let k = length - 1; k >= 0; k--) {
      backward[k] += backward[k + 1];
      backward[before[k]] += offers[k] * backward[k + 1];
      const around = forward[before[k]] * backward[k + 1];
      const chance = around * offers[k];
      const others = Math.max(0, totals[tasks[k]] - odds[k] * bias[k]);
      // The geometric mean with the old odds damps the swings.
      odds[k] = Math.max(LEAST_ODDS, Math.sqrt((odds[k] * around) / Math.max(1 - chance, FLOOR)));
      if (feedsBack) bias[k] = (chance + TINY) ** feedback;
      totals[tasks[k]] = others + odds[k] * bias[k];
    }
    this.weight = working - this.idleBias;
    this.idleBias = Math.max(Math.log(TINY), Math.min(-Math.log(TINY), feedback * (idle - working)));
  }

  /** A dear worker gets more for staying idle. */
  private idleWeight(reward: number): number {
    return reward + Math.max(1, Math.abs(reward) / 2) * Math.log(this.candidate.dearness);
  }
}
