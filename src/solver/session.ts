import type { Worker } from '../execution/runner.js';
import { createWorkers } from '../execution/workers.js';
import { building } from '../problem/building.js';
import { InputError, ModelError } from '../problem/errors.js';
import { findBreach } from '../problem/feasibility.js';
import { costTerms, isDearer } from '../problem/plan.js';
import type { Plan, Problem } from '../problem/problem.js';
import { type BoundResult, type Result, SolveError, type StopReason } from '../problem/result.js';
import { negated } from '../problem/sense.js';
import { validateProblem } from '../problem/validate.js';
import { Control } from '../run/control.js';
import { Incumbent } from '../run/incumbent.js';
import { SelfCheck } from '../self-check/self-check.js';
import { Coordinator, type Method } from './coordinator.js';
import { open } from './opening.js';
import { checkWithout, type Options, type Settings, settingsOf } from './options.js';
import type { Evidence } from './prover.js';
import type { Remote } from './remote-search.js';
import { Scoreboard } from './scoreboard.js';
import { UNBUILT } from './unbuilt.js';
import type { View } from './view.js';

export interface Surroundings {
  /** Keeps all long steps off the calling thread. */
  readonly isolated?: boolean;
  /** More workers for repairs. */
  readonly remote?: Remote;
}

/** One solve: options in, the work set up and taken down, and a result out. */
export class Session<Payload, Solution> {
  private readonly settings: Settings;
  private readonly control: Control;
  private readonly view: View<Payload, Solution>;
  private readonly selfCheck: SelfCheck<Payload> | undefined;
  private readonly problem: Problem<Payload>;
  private readonly incumbent: Incumbent<Payload>;
  private readonly scoreboard: Scoreboard<Payload, Solution>;
  /** Stops work on this thread, on the user's signal or once the result is known. */
  private readonly ending = new AbortController();

  /** The view is made here so that the time it takes counts. */
  constructor(
    makeView: () => View<Payload, Solution>,
    private readonly options: Options<Solution>,
    private readonly surroundings: Surroundings = {},
  ) {
    const given = settingsOf(options);
    const { timeLimit, seed, threads, nodeLimit, repairLimit } = given;
    const counted = threads === 1 && !surroundings.remote && Math.min(nodeLimit, repairLimit) < Infinity;
    this.control = new Control({ timeLimit, seed, counted }, this.ending.signal);
    this.view = building(() => options.signal?.aborted || this.control.secondsLeft <= 0, makeView);
    const isBuilt = this.view.problem !== UNBUILT;
    validateProblem(this.view.problem);
    if (isBuilt) checkWithout(given, this.view.problem);
    const asCosts = { cutoff: negated(given.cutoff), knownBound: negated(given.knownBound) };
    this.settings = this.view.maximises ? { ...given, ...asCosts } : given;
    const known = options.follow === undefined || !isBuilt ? undefined : this.knownPlan(options.follow);
    this.selfCheck = known || given.selfCheck ? new SelfCheck(this.view.problem, known) : undefined;
    this.problem = this.selfCheck?.problem ?? this.view.problem;
    this.incumbent = new Incumbent(this.problem, this.settings.cutoff);
    this.scoreboard = new Scoreboard(this.view, this.control, this.incumbent, this.settings, options.onEvent);
    this.control.onCheckpoint = () => this.scoreboard.tick();
    this.incumbent.onPlan = (plan, source) => {
      this.selfCheck?.checkCost(plan);
      this.scoreboard.recordPlan(plan, source);
    };
    this.incumbent.onBound = () => {
      this.selfCheck?.checkBound(this.incumbent.bound);
      this.scoreboard.recordBound();
    };
  }

  async solve(): Promise<Result<Solution>> {
    const { relaxation: _, certificate: __, ...result } = await this.run(this.settings.method);
    return result;
  }

  bound(): Promise<BoundResult<Solution, Payload>> {
    return this.run('bound');
  }

  private async run(method: Method): Promise<BoundResult<Solution, Payload>> {
    const { problem, control, incumbent, settings, ending } = this;
    const { isolated = false, remote } = this.surroundings;
    const { recheck } = this.view;
    const { start, signal } = this.options;
    if (this.view.problem === UNBUILT) return this.unbuiltResult();
    const given = start === undefined ? undefined : this.startPlan(start, method);
    if (this.view.obstacle !== undefined) {
      incumbent.raiseBound(Infinity);
      return this.result('solved', { relaxation: null, certificate: null });
    }
    const abort = () => ending.abort();
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    // Another thread would build the problem without the checks.
    const placement = this.selfCheck
      ? { threads: 1, isolated }
      : { threads: settings.threads, isolated, origin: this.view.origin };
    let workers: Worker<Payload>[] = [];
    try {
      workers = await createWorkers(problem, settings, placement, ending.signal);
      const task = { problem, method, settings, control, incumbent };
      const seeds = await open(task, given);
      const coordinator = new Coordinator({ ...task, seeds }, workers, remote && recheck && { remote, recheck });
      const reason = await coordinator.run();
      return this.result(reason, coordinator.evidence);
    } catch (error) {
      throw error instanceof InputError ? error : new SolveError(error, this.scoreboard.best);
    } finally {
      signal?.removeEventListener('abort', abort);
      abort();
      for (const worker of workers) worker.dispose();
    }
  }

  /** With no problem to solve, all that is known is what the user gave. */
  private unbuiltResult(): BoundResult<Solution, Payload> {
    const { start, signal } = this.options;
    if (start !== undefined) {
      const { solution, objective } = this.view.toPlan(start, 'start');
      this.scoreboard.pin({ solution, objective });
    }
    this.incumbent.raiseBound(this.settings.knownBound ?? -Infinity);
    return this.result(signal?.aborted ? 'aborted' : 'timeLimit', { relaxation: null, certificate: null });
  }

  private startPlan(start: Solution, method: Method): Plan<Payload> {
    const { plan, ...costed } = this.view.toPlan(start, 'start');
    const breach = findBreach(this.view.problem, plan);
    if (breach) throw new InputError(`the start solution is not valid: ${breach}`);
    if (method === 'bound') this.scoreboard.pin(costed);
    return plan;
  }

  private knownPlan(known: Solution): Plan<Payload> {
    const { problem, obstacle } = this.view;
    const { plan, objective } = this.view.toPlan(known, 'known');
    if (obstacle !== undefined)
      throw new ModelError(`the formulation loses the known solution by an obstacle: ${obstacle}`);
    const cost = costTerms(problem, plan);
    if (!isDearer(cost.value, objective, cost)) return plan;
    throw new ModelError(`the formulation costs the known solution at ${cost.value}, and the checker at ${objective}`);
  }

  private result(reason: StopReason, evidence: Evidence<Payload>): BoundResult<Solution, Payload> {
    const result = this.scoreboard.result(reason, evidence);
    return this.selfCheck ? { ...result, selfCheck: this.selfCheck.counts } : result;
  }
}
