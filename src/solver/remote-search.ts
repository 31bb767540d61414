/**
 * LNS on workers whose word counts for nothing. It has a store of its own, so their columns and duals reach only their own
 * later repairs, and never the proof or a local repair. All that gets out is a plan that the model's checker has accepted,
 * with columns that were made on this machine.
 */
import type { RunnerSettings } from '../execution/runner.js';
import { Lns } from '../lns/lns.js';
import type { RepairJob, RepairReport } from '../lns/repair.js';
import type { Guide } from '../master/rough-generation.js';
import { findBreach } from '../problem/feasibility.js';
import { planCost, totalCount } from '../problem/plan.js';
import type { Plan, Problem } from '../problem/problem.js';
import { addStats, type PlanSource } from '../problem/result.js';
import { validateColumn, validatePlan } from '../problem/validate.js';
import { now } from '../run/control.js';
import type { Incumbent } from '../run/incumbent.js';
import type { Task } from './coordinator.js';
import { MOST_REFUSALS, refusal } from './refusal.js';

/** Far more copies of columns than LNS works on. */
const MOST_COPIES = 1e6;

export interface RemoteWorker {
  readonly id: string;
  readonly name: string;
  /** Gives nothing if the job was lost, and rejects if the answer is an error or has the wrong shape. */
  repair(job: RepairJob, settings: RunnerSettings): Promise<RepairReport | undefined>;
  /** It gets no more jobs. */
  dismiss(): void;
}

/** Workers on other machines, which come and go. */
export interface Remote {
  freeWorker(): RemoteWorker | undefined;
  warn(message: string): void;
}

/** See `View`. */
export type Recheck<Payload> = (plan: Plan<Payload>) => Plan<Payload>;

class FalseAnswer extends Error {}

export class RemoteSearch<Payload> {
  private lns: Lns<Payload>;
  private guide: Guide<Payload> | undefined;
  /** Set by the first false answer. From then on no worker is given another's columns, so each fault is its own. */
  private isWary = false;
  private canRecheck: boolean | undefined;
  private readonly refusals = new Map<string, number>();

  constructor(
    private readonly task: Task<Payload>,
    private readonly remote: Remote,
    private readonly recheck: Recheck<Payload>,
  ) {
    this.lns = this.makeLns();
  }

  follow(guide: Guide<Payload>): void {
    this.guide = guide;
    this.lns.follow(guide);
  }

  /** Starts a repair if a worker is free. It settles with the step that merges it, which gives its effort if it counts. */
  start(): Promise<() => number | undefined> | undefined {
    const { lns, isWary } = this;
    const { problem, control, settings } = this.task;
    const worker = this.remote.freeWorker();
    if (!worker || !lns.canPropose || !this.tryRecheck()) return undefined;
    const proposal = lns.propose();
    const sentAt = now();
    const merge = (report: RepairReport<Payload>): number | undefined => {
      try {
        blamingWorker(() => checkReport(problem, proposal.job, report));
        const effort = Math.min(report.effort, (now() - sentAt) / 1000);
        lns.merge(proposal, { ...report, effort, duals: isWary ? undefined : report.duals });
        addStats(control.stats, { ...report.stats, nodes: 0, repairs: 1, rootBound: null });
        return effort;
      } catch (error) {
        if (!(error instanceof FalseAnswer)) throw error;
        return this.refuse(worker, error, isWary);
      }
    };
    return worker.repair(proposal.job, { lp: settings.lp, without: settings.without }).then(
      (report) => () => report && merge(report as RepairReport<Payload>),
      (error) => () => this.refuse(worker, error, isWary),
    );
  }

  private makeLns(): Lns<Payload> {
    const { problem, control, incumbent, settings } = this.task;
    // It shows the true incumbent, and is the only way to it.
    const gate: Incumbent<Payload> = Object.assign(Object.create(incumbent), {
      raiseBound: () => {},
      offer: (plan: Plan<Payload>, source: PlanSource): boolean => {
        const isGain = planCost(problem, plan) < incumbent.cost - 1e-12 * Math.abs(incumbent.cost);
        if (!isGain || blamingWorker(() => findBreach(problem, plan))) return false;
        return incumbent.offer(
          blamingWorker(() => this.recheck(plan)),
          source,
        );
      },
    });
    return new Lns(problem, control, gate, [...settings.without, ...(this.isWary ? ['columnReuse'] : [])], false);
  }

  /** If our own plan does not pass, the fault is not a worker's. */
  private tryRecheck(): boolean {
    try {
      if (this.canRecheck === undefined) this.recheck(this.task.incumbent.plan as Plan<Payload>);
      this.canRecheck ??= true;
    } catch (error) {
      this.remote.warn(
        `the queue is not used, as this model cannot check a worker's plan: ${(error as Error).message}`,
      );
      this.canRecheck = false;
    }
    return this.canRecheck;
  }

  private refuse(worker: RemoteWorker, error: unknown, isOwnFault: boolean): undefined {
    if (isOwnFault) {
      const count = (this.refusals.get(worker.id) ?? 0) + 1;
      this.refusals.set(worker.id, count);
      if (count !== MOST_REFUSALS) return;
      this.remote.warn(refusal(worker.name, error, true));
      worker.dismiss();
    } else if (!this.isWary) {
      this.remote.warn(refusal(worker.name, error, false));
      this.isWary = true;
      this.lns = this.makeLns();
      if (this.guide) this.lns.follow(this.guide);
    }
  }
}

/** Throws unless the columns suit the problem, and a completion that claims a gain meets the rows. */
function checkReport<Payload>(problem: Problem<Payload>, job: RepairJob<Payload>, report: RepairReport<Payload>): void {
  const { columns, completion } = report;
  for (const { block, column } of columns) validateColumn(problem, column, block);
  if (!completion) return;
  validatePlan(problem, completion);
  const copies = totalCount(completion.columns);
  if (copies > MOST_COPIES) throw new Error(`its plan has ${copies} columns`);
  if (planCost(problem, completion) >= planCost(problem, { columns: job.freed, variables: job.variables })) return;
  const breach = findBreach(problem, { ...completion, columns: [...job.fixed, ...completion.columns] });
  if (breach) throw new Error(`its plan is not valid: ${breach}`);
}

/** A model's code may fail in any way on a payload that no pricer of its own made. */
function blamingWorker<Value>(check: () => Value): Value {
  try {
    return check();
  } catch (error) {
    throw new FalseAnswer(error instanceof Error ? error.message : String(error));
  }
}
