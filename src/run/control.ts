import { Random } from '../problem/random.js';
import type { Stats, StopReason } from '../problem/result.js';

/** How long the solver computes before it lets the event loop deliver a signal or a message. */
const TURN_MILLISECONDS = 40;

/** Unwinds a solve that has met a limit. Whatever must outlive it is in the incumbent by then. */
export class Stopped extends Error {
  constructor(readonly reason: StopReason) {
    super(reason);
  }
}

export interface Limits {
  readonly timeLimit: number;
  readonly signal?: AbortSignal;
  readonly seed: number;
}

/** The clock, the reasons to stop, the random numbers and the counters of one solve. */
export class Control {
  readonly random: Random;
  readonly stats: Stats = {
    seconds: 0,
    lpSeconds: 0,
    pricingSeconds: 0,
    lpSolves: 0,
    pricingCalls: 0,
    columns: 0,
    nodes: 0,
    rootBound: null,
  };
  /** Called between turns. */
  onTurn: () => void = () => {};
  private readonly started = performance.now();
  private lastTurn = this.started;
  private reason: StopReason | undefined;

  constructor(readonly limits: Limits) {
    this.random = new Random(limits.seed);
  }

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  get secondsLeft(): number {
    return this.limits.timeLimit - this.seconds;
  }

  /** Whether this share of the time limit is gone. */
  isPast(share: number): boolean {
    return this.seconds > share * this.limits.timeLimit;
  }

  stop(reason: StopReason): void {
    this.reason ??= reason;
  }

  readonly shouldStop = (): boolean => {
    if (this.limits.signal?.aborted) this.stop('aborted');
    if (this.secondsLeft <= 0) this.stop('timeLimit');
    return this.reason !== undefined;
  };

  /** Throws `Stopped` once a limit is met. */
  async checkpoint(): Promise<void> {
    if (performance.now() - this.lastTurn > TURN_MILLISECONDS) {
      this.onTurn();
      await new Promise((resume) => setTimeout(resume));
      this.lastTurn = performance.now();
    }
    if (this.shouldStop()) throw new Stopped(this.reason as StopReason);
  }
}
