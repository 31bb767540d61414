import { findBreach, wholePlan } from '../problem/feasibility.js';
import { justAbove, roundBoundUp } from '../problem/granularity.js';
import { costTerms, planCost } from '../problem/plan.js';
import type { Plan, Problem } from '../problem/problem.js';
import type { PlanSource } from '../problem/result.js';
import { NEGLIGIBLE, OPTIMALITY } from '../problem/tolerances.js';

/** The share of its terms' sizes by which a cost that cancels to about 0 is in doubt. */
const CANCELLATION = 1e-11;

/** A rounded bound that is short of the plan's cost by no more than this proves it optimal. */
export function proofTolerance(problem: Problem, plan: Plan): number {
  if (problem.granularity) return problem.granularity / 2;
  const { value, size } = costTerms(problem, plan);
  return Math.max(OPTIMALITY * Math.abs(value), Math.min(NEGLIGIBLE, CANCELLATION * size));
}

/** The best plan and the best bound so far. */
export class Incumbent<Payload = unknown> {
  plan: Plan<Payload> | undefined;
  cost = Infinity;
  /** No plan costs less. Infinite once the problem is proved infeasible. */
  bound = -Infinity;
  onPlan: (plan: Plan<Payload>, source: PlanSource) => void = () => {};
  onBound: () => void = () => {};
  private tolerance = 0;

  constructor(
    private readonly problem: Problem<Payload>,
    /** Plans that cost more than this are not sought. */
    readonly cutoff = Infinity,
  ) {}

  /** The point as a plan, if it is whole, breaks no row and is cheaper. */
  gainIn(point: Plan<Payload>): Plan<Payload> | undefined {
    const { problem } = this;
    const isCheaper = (plan: Plan<Payload>) => planCost(problem, plan) < this.cost - 1e-4 * this.tolerance;
    // Cleaning a point takes time, and only noise can hide a gain.
    if (!hasNoise(point) && !isCheaper(point)) return undefined;
    const plan = wholePlan(problem, point);
    return plan && isCheaper(plan) && !findBreach(problem, plan) ? plan : undefined;
  }

  /** Takes the point if it is a gain. */
  offer(point: Plan<Payload>, source: PlanSource): boolean {
    const plan = this.gainIn(point);
    if (!plan) return false;
    this.tolerance = proofTolerance(this.problem, plan);
    this.plan = plan;
    this.cost = planCost(this.problem, plan);
    this.onPlan(plan, source);
    return true;
  }

  raiseBound(bound: number): void {
    const rounded = this.round(bound);
    if (rounded <= this.bound) return;
    this.bound = rounded;
    this.onBound();
  }

  round(bound: number): number {
    return roundBoundUp(bound, this.problem.granularity);
  }

  /** The bound, or infinity once it leaves no room for a better plan. */
  get provedBound(): number {
    return this.isProvedBy(this.bound) ? Infinity : this.bound;
  }

  /** About the least bound that prunes: every plan of interest costs less. */
  get ceiling(): number {
    const { granularity } = this.problem;
    const improvement = granularity ? justAbove(this.cost - granularity / 2, granularity) : this.cost;
    return Math.min(improvement, justAbove(this.cutoff, granularity));
  }

  /** Whether plans that cost at least `bound` are of no interest. */
  prunes(bound: number): boolean {
    const { granularity = Infinity } = this.problem;
    const slack = Math.min(OPTIMALITY * Math.abs(this.cutoff), granularity / 2);
    return this.isProvedBy(bound) || this.round(bound) > this.cutoff + slack;
  }

  /** Whether `bound` leaves no room for a better plan; with no plan, whether it shows that there is none. */
  isProvedBy(bound: number): boolean {
    return this.round(bound) >= this.cost - this.tolerance;
  }
}

function hasNoise({ columns, variables = [] }: Plan): boolean {
  return !columns.every(({ count }) => Number.isInteger(count)) || !variables.every(Number.isInteger);
}
