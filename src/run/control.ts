import { Random } from '../problem/random.js';
import { emptyStats, type StopReason } from '../problem/result.js';

/** How long the solver computes before it lets the event loop deliver a signal or a message. */
const TURN_MILLISECONDS = 40;
/** What an LP solve or a pricing call is taken to last, where effort is counted instead of timed. */
const COUNTED_SECONDS = 0.003;

/** The share of the time limit before which no part of the solver hurries. */
const UNHURRIED = 0.2;

/** Unwinds a solve that has met a limit. Whatever must outlive it is in the incumbent by then. */
export class Stopped extends Error {
  constructor(readonly reason: StopReason) {
    super(reason);
  }
}

/** Turns a `Stopped` into its reason, and lets any other error through. */
export function stopReasonOf(error: unknown): StopReason {
  if (error instanceof Stopped) return error.reason;
  throw error;
}

/** Milliseconds since 1970, the same on every thread. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

export interface Limits {
  readonly timeLimit: number;
  readonly seed: number;
  /** When the time limit began to run; now by default. */
  readonly startedAt?: number;
  /** Whether effort is counted instead of timed, so that a run can be repeated exactly. */
  readonly counted?: boolean;
  /** The most effort to spend. */
  readonly budget?: number;
}

/** The clock, the reasons to stop, the random numbers and the counters of one piece of work. */
export class Control {
  readonly random: Random;
  readonly stats = emptyStats();
  readonly startedAt: number;
  /** Awaited at each checkpoint, so the work can be paused there. */
  onCheckpoint: () => Promise<void> | undefined = () => undefined;
  private readonly createdAt = now();
  private lastTurn = this.createdAt;
  private reason: StopReason | undefined;

  /** Work that has a signal shares its thread, and gives the event loop its turns. */
  constructor(
    readonly limits: Limits,
    private readonly signal?: AbortSignal,
  ) {
    this.random = new Random(limits.seed);
    this.startedAt = limits.startedAt ?? this.createdAt;
  }

  get seconds(): number {
    return (now() - this.startedAt) / 1000;
  }

  get secondsLeft(): number {
    return this.limits.timeLimit - this.seconds;
  }

  /** Seconds since this control was made, or a count that stands for them. */
  get effort(): number {
    if (this.limits.counted) return COUNTED_SECONDS * (this.stats.lpSolves + this.stats.pricingCalls);
    return (now() - this.createdAt) / 1000;
  }

  /** The clock to pace work by. Where effort is counted it stands still at first, so that an early end owes nothing to it. */
  get pacedSeconds(): number {
    return this.limits.counted && !this.isPast(UNHURRIED) ? 0 : this.seconds;
  }

  /** Whether this share of the time limit is gone. */
  isPast(share: number): boolean {
    return this.seconds > share * this.limits.timeLimit;
  }

  stop(reason: StopReason): void {
    this.reason ??= reason;
  }

  readonly shouldStop = (): boolean => {
    if (this.signal?.aborted) this.stop('aborted');
    if (this.secondsLeft <= 0 || this.effort > (this.limits.budget ?? Infinity)) this.stop('timeLimit');
    return this.reason !== undefined;
  };

  /** Throws `Stopped` once a limit is met. */
  async checkpoint(): Promise<void> {
    if (this.signal && now() - this.lastTurn > TURN_MILLISECONDS) {
      await new Promise((resume) => setTimeout(resume));
      this.lastTurn = now();
    }
    await this.onCheckpoint();
    if (this.shouldStop()) throw new Stopped(this.reason as StopReason);
  }
}
