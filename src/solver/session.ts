import { loadEngine } from '../lp/load.js';
import { Master } from '../master/master.js';
import { InputError, ModelError } from '../problem/errors.js';
import { findBreach, planCost, wholePlan } from '../problem/plan.js';
import type { Plan, Problem } from '../problem/problem.js';
import { type Progress, type Result, relativeGap, SolveError, type StopReason } from '../problem/result.js';
import { validateColumn, validateProblem } from '../problem/validate.js';
import { Control, Stopped } from '../run/control.js';
import { Incumbent } from '../run/incumbent.js';
import { type Options, type Settings, settingsOf } from './options.js';

/** How a session's plans look to its user. */
export interface View<Payload, Solution> {
  readonly problem: Problem<Payload>;
  readonly obstacle?: string;
  /** Throws an `InputError` if the solution is not valid. */
  toPlan(solution: Solution): Plan<Payload>;
  toSolution(plan: Plan<Payload>): { solution: Solution; objective: number };
}

/** Returns why it ended, unless a limit stops it first. */
export type Method<Payload> = (master: Master<Payload>, settings: Settings) => Promise<StopReason>;

export function plainView<Payload>(problem: Problem<Payload>): View<Payload, Plan<Payload>> {
  return {
    problem,
    toPlan: (plan) => plan,
    toSolution: (plan) => ({ solution: plan, objective: planCost(problem, plan) }),
  };
}

/** One solve as its user sees it: options in, events and a result out. */
export class Session<Payload, Solution> {
  private readonly settings: Settings;
  private readonly control: Control;
  private readonly incumbent: Incumbent<Payload>;
  private best: { solution: Solution; objective: number } | null = null;

  constructor(
    private readonly view: View<Payload, Solution>,
    private readonly options: Options<Solution>,
  ) {
    this.settings = settingsOf(options);
    validateProblem(view.problem);
    this.control = new Control({ ...this.settings, signal: options.signal });
    this.incumbent = new Incumbent(view.problem, this.settings.cutoff);
    this.control.onTurn = () => options.onEvent?.({ type: 'tick', ...this.progress() });
    this.incumbent.onBound = () => {
      this.checkGap();
      options.onEvent?.({ type: 'bound', ...this.progress() });
    };
    this.incumbent.onPlan = (plan, source) => {
      const checked = view.toSolution(plan);
      if (this.best && checked.objective >= this.best.objective) return;
      this.best = checked;
      this.checkGap();
      options.onEvent?.({ type: 'solution', ...this.progress(), solution: checked.solution, source });
      // A plan that the view has tidied prunes more.
      if (checked.objective < this.incumbent.cost) this.incumbent.offer(view.toPlan(checked.solution), source);
    };
  }

  async run(method: Method<Payload>): Promise<Result<Solution>> {
    const { problem } = this.view;
    const { control, incumbent, settings } = this;
    const given = this.options.start === undefined ? undefined : this.validStart(this.options.start);
    if (this.view.obstacle !== undefined) {
      incumbent.raiseBound(Infinity);
      return this.result('solved');
    }
    let master: Master<Payload> | undefined;
    try {
      if (given) incumbent.offer(given, 'start');
      const built = problem.start?.(control.shouldStop);
      for (const { block, column } of built?.columns ?? []) validateColumn(problem, column, block);
      if (built) incumbent.offer(built, 'start');
      incumbent.raiseBound(settings.knownBound ?? -Infinity);
      master = new Master({
        problem,
        control,
        incumbent,
        without: settings.without,
        engine: await loadEngine(settings.lp),
      });
      master.seed([...(given?.columns ?? []), ...(built?.columns ?? [])]);
      master.guessDuals(incumbent.plan?.columns ?? []);
      return this.result(await method(master, settings).catch(stopReasonOf));
    } catch (error) {
      throw error instanceof InputError ? error : new SolveError(error, this.best);
    } finally {
      master?.dispose();
    }
  }

  private validStart(start: Solution): Plan<Payload> {
    const { problem } = this.view;
    const plan = this.view.toPlan(start);
    for (const { block, column } of plan.columns) validateColumn(problem, column, block);
    const breach = wholePlan(problem, plan) ? findBreach(problem, plan) : 'it is fractional';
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
    const bound = incumbent.isProvedBy(incumbent.bound) ? Infinity : incumbent.bound;
    const capped = Math.min(bound, objective ?? Infinity);
    const lowerBound = Number.isFinite(capped) ? capped : null;
    const { nodes, columns } = control.stats;
    return { seconds: control.seconds, objective, lowerBound, gap: relativeGap(objective, lowerBound), nodes, columns };
  }

  private result(reason: StopReason): Result<Solution> {
    const { best, incumbent } = this;
    const { lowerBound, gap, seconds } = this.progress();
    const stats = { ...this.control.stats, seconds };
    const none = { solution: null, objective: null, gap: null, stats };
    if (!best) {
      if (incumbent.bound < Infinity) return { status: 'unknown', stopReason: reason, lowerBound, ...none };
      const cause = this.view.obstacle === undefined ? {} : { cause: this.view.obstacle };
      return { status: 'infeasible', stopReason: 'solved', lowerBound: null, ...none, ...cause };
    }
    this.checkBound(best.objective);
    if (gap === 0) return { status: 'optimal', stopReason: 'solved', ...best, lowerBound: best.objective, gap, stats };
    return { status: 'feasible', stopReason: reason, ...best, lowerBound, gap, stats };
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

function stopReasonOf(error: unknown): StopReason {
  if (error instanceof Stopped) return error.reason;
  throw error;
}
