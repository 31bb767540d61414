import { type RepairJob, type RepairReport, repair, type Workshop } from '../lns/repair.js';
import type { EngineName } from '../lp/engine.js';
import { loadEngine } from '../lp/load.js';
import type { Problem } from '../problem/problem.js';
import { type ProofJob, type ProofReport, Prover } from '../solver/prover.js';

/** Jobs and reports are plain data, so they can cross to another thread or machine. */
export type Job<Payload = unknown> = RepairJob<Payload> | ProofJob<Payload>;
export type Report<Payload = unknown> = RepairReport<Payload> | ProofReport<Payload>;

export interface RunnerSettings {
  readonly lp: EngineName;
  readonly without: readonly string[];
}

/** A place where jobs run, one at a time. */
export interface Worker<Payload = unknown> {
  /** Gives nothing if the worker died. It is then replaced, without the proof that it was working on. */
  run(job: Job<Payload>): Promise<Report<Payload> | undefined>;
  dispose(): void;
}

/** Runs jobs on the calling thread. */
export class JobRunner<Payload> implements Worker<Payload> {
  private prover: Prover<Payload> | undefined;

  constructor(
    private readonly problem: Problem<Payload>,
    private readonly settings: RunnerSettings,
    private readonly signal?: AbortSignal,
  ) {}

  async run(job: Job<Payload>): Promise<Report<Payload>> {
    const { problem, settings, signal } = this;
    const workshop: Workshop<Payload> = {
      problem,
      signal,
      without: settings.without,
      engine: await loadEngine(settings.lp),
    };
    if (job.type === 'repair') return repair(workshop, job);
    if (job.assignment) this.prover = new Prover(workshop, job.assignment);
    if (!this.prover) throw new Error('a proof job came before its assignment');
    return this.prover.work(job);
  }

  dispose(): void {
    this.prover?.dispose();
  }
}
