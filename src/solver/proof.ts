import type { Plan } from '../problem/problem.js';
import type { StopReason } from '../problem/result.js';
import type { Incumbent } from '../run/incumbent.js';
import type { Assignment, ProofJob, ProofReport } from './prover.js';

/** A part whose worker has died this often is not going to do better. */
const MOST_LOSSES = 3;

interface Part<Payload> {
  readonly assignment: Assignment<Payload>;
  bound: number;
  /** The worker that holds it. */
  worker?: number;
  /** The best plan that its worker has seen. */
  plan?: Plan<Payload>;
  losses: number;
}

/** The search for a bound, as parts that workers hold. The parts cover every plan, so the least of their bounds is valid. */
export class Proof<Payload> {
  /** Why the last part ended, once all have. */
  stopReason: StopReason | undefined;
  private parts: Part<Payload>[];
  private endedBound = Infinity;

  constructor(
    private readonly whole: Assignment<Payload>,
    private readonly incumbent: Incumbent<Payload>,
  ) {
    this.parts = [{ assignment: whole, bound: -Infinity, losses: 0 }];
  }

  hasWorkFor(worker: number): boolean {
    return this.partFor(worker) !== undefined;
  }

  /** The worker must have work. `workers` is how many could be kept busy. */
  jobFor(worker: number, workers: number): ProofJob<Payload> {
    const part = this.partFor(worker) as Part<Payload>;
    const { plan } = this.incumbent;
    const assignment = part.worker === undefined ? part.assignment : undefined;
    const job = { assignment, plan: plan === part.plan ? undefined : plan, share: this.parts.length < workers };
    Object.assign(part, { worker, plan });
    return { type: 'proof', ...job };
  }

  merge(worker: number, { bound, found, shared, stopReason }: ProofReport<Payload>): void {
    const part = this.partFor(worker) as Part<Payload>;
    if (found) this.incumbent.offer(found.plan, found.source);
    if (shared) this.parts.push({ assignment: { ...this.whole, subtree: shared }, bound: shared.bound, losses: 0 });
    part.bound = Math.max(part.bound, bound);
    if (stopReason) this.end(part, stopReason);
    this.incumbent.raiseBound(Math.min(this.endedBound, ...this.parts.map((open) => open.bound)));
  }

  /** The worker's part starts over. Its bound stays true, since the parts that it gave away have their own. */
  lose(worker: number): void {
    const part = this.parts.find((held) => held.worker === worker);
    if (!part) return;
    Object.assign(part, { worker: undefined, plan: undefined });
    if (++part.losses === MOST_LOSSES)
      throw new Error(`a worker died ${MOST_LOSSES} times on the same part of the proof`);
  }

  private end(part: Part<Payload>, reason: StopReason): void {
    this.parts = this.parts.filter((other) => other !== part);
    this.endedBound = Math.min(this.endedBound, part.bound);
    const isLimit = reason === 'timeLimit' || reason === 'nodeLimit' || reason === 'aborted';
    if (this.parts.length === 0 || isLimit) this.stopReason ??= reason;
  }

  private partFor(worker: number): Part<Payload> | undefined {
    return this.parts.find((part) => part.worker === worker) ?? this.parts.find((part) => part.worker === undefined);
  }
}
