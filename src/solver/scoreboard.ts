import { InputError, ModelError } from '../problem/errors.js';
import type { Plan } from '../problem/problem.js';
import {
  type BoundResult,
  type PlanSource,
  type Progress,
  relativeGap,
  reportedBound,
  resultOf,
  type SolveEvent,
  type StopReason,
} from '../problem/result.js';
import { maximisedProgress, maximisedResult, negated } from '../problem/sense.js';
import { NEGLIGIBLE } from '../problem/tolerances.js';
import { findUnservedRow } from '../problem/unserved.js';
import type { Control } from '../run/control.js';
import type { Incumbent } from '../run/incumbent.js';
import type { Settings } from './options.js';
import type { Evidence } from './prover.js';
import type { Costed, View } from './view.js';

const TICK_SECONDS = 0.1;
/** The search for a cause may take this much longer than the proof that there is no plan. */
const CAUSE_SECONDS = 1;

/** The best solution and bound as the user sees them: checked, in the model's terms and in its sense. */
export class Scoreboard<Payload, Solution> {
  private shown: Costed<Solution> | null = null;
  private isPinned = false;
  private lastTick = 0;

  constructor(
    private readonly view: View<Payload, Solution>,
    private readonly control: Control,
    private readonly incumbent: Incumbent<Payload>,
    private readonly settings: Settings,
    private readonly onEvent?: (event: SolveEvent<Solution>) => void,
  ) {}

  get best(): Costed<Solution> | null {
    const { shown } = this;
    return shown && this.view.maximises ? { ...shown, objective: negated(shown.objective) } : shown;
  }

  /** Shows this solution as it is, even if a better one turns up: its own gap is what the user has asked for. */
  pin(costed: Costed<Solution>): void {
    this.isPinned = true;
    this.show(costed, 'start');
  }

  recordPlan(plan: Plan<Payload>, source: PlanSource): void {
    const checked = this.view.toSolution(plan);
    if (this.isPinned || (this.shown && checked.objective >= this.shown.objective)) return;
    this.show(checked, source);
    // A plan that the view has tidied prunes more.
    if (checked.objective < this.incumbent.cost)
      this.incumbent.offer(this.view.toPlan(checked.solution, 'tidied').plan, source);
  }

  recordBound(): void {
    this.checkGap();
    this.onEvent?.({ type: 'bound', ...this.progress() });
  }

  tick(): undefined {
    if (this.control.seconds < this.lastTick + TICK_SECONDS) return;
    this.lastTick = this.control.seconds;
    this.onEvent?.({ type: 'tick', ...this.progress() });
  }

  result(reason: StopReason, evidence: Evidence<Payload>): BoundResult<Solution, Payload> {
    const { shown, control } = this;
    const { problem, obstacle, maximises } = this.view;
    if (shown) this.checkBound(shown.objective);
    const outcome = resultOf(shown, this.bound, reason, { ...control.stats, seconds: control.seconds });
    const until = 2 * control.seconds + CAUSE_SECONDS;
    const isLate = () => control.shouldStop() || control.seconds > until;
    const cause = outcome.status === 'infeasible' ? (obstacle ?? findUnservedRow(problem, isLate)) : undefined;
    const result = { ...outcome, ...(cause === undefined ? {} : { cause }), ...evidence };
    return maximises ? maximisedResult(result) : result;
  }

  /** Infinite if nothing better than the solution on show exists. */
  private get bound(): number {
    const { provedBound, cost } = this.incumbent;
    const noise = Math.min(1e-12 * Math.abs(cost), (this.view.problem.granularity ?? Infinity) / 2);
    const isBeaten = this.isPinned && this.shown && this.shown.objective > cost + noise;
    return isBeaten ? Math.min(provedBound, cost) : provedBound;
  }

  private show(costed: Costed<Solution>, source: PlanSource): void {
    this.shown = costed;
    this.checkGap();
    this.onEvent?.({ type: 'solution', ...this.progress(), solution: costed.solution, source });
  }

  private checkGap(): void {
    const { gap } = this.progress();
    if (gap !== null && this.settings.gap > 0 && gap <= this.settings.gap) this.control.stop('gapLimit');
  }

  private progress(): Progress {
    const { seconds, stats } = this.control;
    const objective = this.shown?.objective ?? null;
    const lowerBound = reportedBound(objective, this.bound);
    const { nodes, columns } = stats;
    const progress = { seconds, objective, lowerBound, gap: relativeGap(objective, lowerBound), nodes, columns };
    return this.view.maximises ? maximisedProgress(progress) : progress;
  }

  /** A plan under a bound shows that the bound was false. */
  private checkBound(cost: number): void {
    const ceiling = cost + 1e-6 * Math.abs(cost) + 1e-9;
    const { knownBound = -Infinity } = this.settings;
    const sign = this.view.maximises ? -1 : 1;
    if (knownBound > ceiling)
      throw new InputError(
        `knownBound is ${sign * knownBound}, but a plan ${sign > 0 ? 'costs' : 'is worth'} ${sign * cost}`,
      );
    // Our own may have been rounded to a multiple or to 0, which the plan's cost misses by its own rounding.
    const rounding = (this.view.problem.granularity ?? 0) / 2 + (this.incumbent.bound === 0 ? NEGLIGIBLE : 0);
    if (this.incumbent.bound > ceiling + rounding) {
      throw new ModelError(`a plan costs ${cost}, under the bound ${this.incumbent.bound} that the pricers gave`);
    }
  }
}
