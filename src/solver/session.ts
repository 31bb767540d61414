import type { Worker } from '../execution/runner.js';
import { createWorkers } from '../execution/workers.js';
import { InputError, ModelError } from '../problem/errors.js';
import { findBreach } from '../problem/plan.js';
import type { Plan, Use } from '../problem/problem.js';
import {
  type BoundResult,
  type PlanSource,
  type Progress,
  type Result,
  relativeGap,
  reportedBound,
  resultOf,
  SolveError,
  type StopReason,
} from '../problem/result.js';
import { validateColumn, validatePlan, validateProblem } from '../problem/validate.js';
import { Control } from '../run/control.js';
import { Incumbent } from '../run/incumbent.js';
import { Coordinator, type Method } from './coordinator.js';
import { checkWithout, type Options, type Settings, settingsOf } from './options.js';
import type { View } from './view.js';

const TICK_SECONDS = 0.1;

/** One solve as its user sees it: options in, events and a result out. */
export class Session<Payload, Solution> {
  private readonly settings: Settings;
  private readonly control: Control;
  private readonly view: View<Payload, Solution>;
  private readonly incumbent: Incumbent<Payload>;
  /** Stops work on this thread, on the user's signal or once the result is known. */
  private readonly ending = new AbortController();
  private best: { solution: Solution; objective: number } | null = null;
  private lastTick = 0;

  /** The view is made here so that the time it takes counts. `isolated` keeps all long steps off the calling thread. */
  constructor(
    makeView: () => View<Payload, Solution>,
    private readonly options: Options<Solution>,
    private readonly isolated = false,
  ) {
    this.settings = settingsOf(options);
    const { timeLimit, seed, threads, nodeLimit, repairLimit, cutoff } = this.settings;
    const counted = threads === 1 && Math.min(nodeLimit, repairLimit) < Infinity;
    this.control = new Control({ timeLimit, seed, counted }, this.ending.signal);
    this.view = makeView();
    validateProblem(this.view.problem);
    checkWithout(this.settings, this.view.problem);
    this.incumbent = new Incumbent(this.view.problem, cutoff);
    this.control.onCheckpoint = () => this.tick();
    this.incumbent.onPlan = (plan, source) => this.report(plan, source);
    this.incumbent.onBound = () => {
      this.checkGap();
      options.onEvent?.({ type: 'bound', ...this.progress() });
    };
  }

  async solve(): Promise<Result<Solution>> {
    const { relaxation: _, ...result } = await this.run(this.settings.method);
    return result;
  }

  bound(): Promise<BoundResult<Solution, Payload>> {
    return this.run('bound');
  }

  private async run(method: Method): Promise<BoundResult<Solution, Payload>> {
    const { problem, origin, obstacle } = this.view;
    const { control, incumbent, settings, ending, isolated } = this;
    const { start, signal } = this.options;
    const given = start === undefined ? undefined : this.validStart(start);
    if (obstacle !== undefined) {
      incumbent.raiseBound(Infinity);
      return { ...this.result('solved'), relaxation: null };
    }
    const abort = () => ending.abort();
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    let workers: Worker<Payload>[] = [];
    try {
      workers = await createWorkers(problem, settings, { threads: settings.threads, isolated, origin }, ending.signal);
      const coordinator = new Coordinator(
        { problem, method, settings, control, incumbent, seeds: this.begin(given) },
        workers,
      );
      return { ...this.result(await coordinator.run()), relaxation: coordinator.relaxation ?? null };
    } catch (error) {
      throw error instanceof InputError ? error : new SolveError(error, this.best);
    } finally {
      signal?.removeEventListener('abort', abort);
      abort();
      for (const worker of workers) worker.dispose();
    }
  }

  /** Takes in the hints and the model's first plan, and returns their columns. */
  private begin(given: Plan<Payload> | undefined): Use<Payload>[] {
    const { problem } = this.view;
    if (given) this.incumbent.offer(given, 'start');
    const built = problem.start?.(this.control.shouldStop);
    for (const { block, column } of built?.columns ?? []) validateColumn(problem, column, block);
    if (built) this.incumbent.offer(built, 'start');
    this.incumbent.raiseBound(this.settings.knownBound ?? -Infinity);
    return [...(given?.columns ?? []), ...(built?.columns ?? [])];
  }

  private report(plan: Plan<Payload>, source: PlanSource): void {
    const checked = this.view.toSolution(plan);
    if (this.best && checked.objective >= this.best.objective) return;
    this.best = checked;
    this.checkGap();
    this.options.onEvent?.({ type: 'solution', ...this.progress(), solution: checked.solution, source });
    // A plan that the view has tidied prunes more.
    if (checked.objective < this.incumbent.cost) this.incumbent.offer(this.view.toPlan(checked.solution), source);
  }

  private tick(): undefined {
    if (this.control.seconds < this.lastTick + TICK_SECONDS) return;
    this.lastTick = this.control.seconds;
    this.options.onEvent?.({ type: 'tick', ...this.progress() });
  }

  private validStart(start: Solution): Plan<Payload> {
    const { problem } = this.view;
    const plan = this.view.toPlan(start);
    validatePlan(problem, plan);
    const breach = findBreach(problem, plan);
    if (breach) throw new InputError(`the start solution is not valid: ${breach}`);
    return plan;
  }

  private checkGap(): void {
    const { gap } = this.progress();
    if (gap !== null && this.settings.gap > 0 && gap <= this.settings.gap) this.control.stop('gapLimit');
  }

  private progress(): Progress {
    const { incumbent, control } = this;
    const objective = this.best?.objective ?? null;
    const lowerBound = reportedBound(objective, incumbent.provedBound);
    const { nodes, columns } = control.stats;
    return { seconds: control.seconds, objective, lowerBound, gap: relativeGap(objective, lowerBound), nodes, columns };
  }

  private result(reason: StopReason): Result<Solution> {
    const { best, incumbent } = this;
    const { obstacle } = this.view;
    if (best) this.checkBound(best.objective);
    const result = resultOf(best, incumbent.provedBound, reason, {
      ...this.control.stats,
      seconds: this.control.seconds,
    });
    return result.status === 'infeasible' && obstacle !== undefined ? { ...result, cause: obstacle } : result;
  }

  /** A plan under a bound shows that the bound was false. */
  private checkBound(objective: number): void {
    const ceiling = objective + 1e-6 * Math.abs(objective) + 1e-9;
    const { knownBound = -Infinity } = this.settings;
    if (knownBound > ceiling) throw new InputError(`knownBound is ${knownBound}, but a plan costs ${objective}`);
    if (this.incumbent.bound > ceiling) {
      throw new ModelError(`a plan costs ${objective}, under the bound ${this.incumbent.bound} that the pricers gave`);
    }
  }
}
