import {
  type Block,
  type BranchingRule,
  type Column,
  heedLimits,
  InputError,
  type Pricing,
  type PricingRequest,
  unlessStopped,
} from '../../src/index.js';
import { bars, type RowChoice } from './branching.js';
import { FlexiblePlanner, Workspace } from './flexible.js';
import { IntervalPlanner } from './intervals.js';
import { MANY_PAIRS, type Opening, type Openings, type Shift } from './openings.js';
import type { Planner, Prices } from './planner.js';
import { RoutePlanner, Walks } from './routes.js';

/** A shift with a choice of hours is tried from every step of its availability. */
const MOST_STEPS = 20_000;

/** Gives each opening the simplest planner that covers its rules. */
export function pricersOf(openings: Openings, rule: BranchingRule<Shift, RowChoice>): Pricer[] {
  const { statement, step } = openings;
  const [walks, workspace] = [new Walks(statement), new Workspace()];
  const plannerOf = (opening: Opening): Planner => {
    heedLimits(1 + opening.tasks.length, MANY_PAIRS);
    if (statement.hasRoutes) return new RoutePlanner(walks, opening);
    const { start, end, minShift, maxShift, breakAfter } = opening.terms;
    const choosesHours = opening.restRows.length > 0 || end - start > Math.min(maxShift, breakAfter);
    if (choosesHours && end - start > MOST_STEPS * step) {
      throw new InputError(
        `workers[${opening.worker}]: the time from ${start} to ${end} has over ${MOST_STEPS} steps of ${step} at ` +
          'which a shift could start; give shorter availabilities, or round all times to a longer step',
      );
    }
    return choosesHours || minShift > 0 || allowsParallel(openings, opening)
      ? new FlexiblePlanner(openings, opening, workspace)
      : new IntervalPlanner(statement.instance.tasks, opening);
  };
  return openings.list.map((opening, block) => new Pricer(openings, block, plannerOf(opening), rule));
}

function allowsParallel({ statement }: Openings, opening: Opening): boolean {
  const { tasks, workers } = statement.instance;
  return opening.tasks.some(
    (task) => 2 * statement.bandwidth(workers[opening.worker], tasks[task]) <= statement.maxLoad,
  );
}

/** The block of one opening. It turns duals and decisions into prices, and the planner's shifts into columns. */
export class Pricer implements Block<Shift> {
  readonly max: number;
  readonly heuristicLevels: number;
  readonly opening: Opening;
  /** For each of the opening's tasks. */
  private readonly costs: Float64Array;

  constructor(
    private readonly openings: Openings,
    private readonly block: number,
    readonly planner: Planner,
    private readonly rule: BranchingRule<Shift, RowChoice>,
  ) {
    this.opening = openings.list[block];
    const { worker, tasks } = this.opening;
    this.max = Math.min(1, tasks.length);
    this.heuristicLevels = planner instanceof FlexiblePlanner ? 1 : 0;
    this.costs = new Float64Array(tasks.map((task) => openings.costOf(worker, task)));
  }

  readonly price = (request: PricingRequest): Pricing<Shift> => {
    const { costWeight, threshold, closed, exact, selfCheck, shouldStop } = request;
    const decisions = request.decisions(this.rule);
    const duals = decisions.length > 0 ? request.duals.slice() : request.duals;
    for (const { decision, dual } of decisions) {
      if (bars(this.openings.statement.instance.tasks, decision, this.block)) duals[decision.row] = -Infinity;
      else if (decision.block === this.block) duals[decision.row] += dual;
    }
    const prices = this.pricesOf((row) => (closed[row] ? Infinity : -duals[row]), costWeight);
    const own = costWeight * this.opening.terms.cost;
    const effort = { limit: threshold - own, exact, selfCheck, shouldStop };
    const { shifts = [], bound = -Infinity } =
      unlessStopped(shouldStop, () => this.planner.search(prices, effort)) ?? {};
    return { columns: shifts.map((shift) => this.column(shift)), bound: bound + own };
  };

  /** The costs, plus a surcharge on each row. */
  pricesOf(surcharge: (row: number) => number, costWeight = 1): Prices {
    const { tasks, restRows } = this.opening;
    const prices = new Float64Array(tasks.length);
    for (let k = 0; k < tasks.length; k++) prices[k] = costWeight * this.costs[k] + surcharge(tasks[k]);
    const rest = restRows.map(({ time, row }) => ({ time, price: surcharge(row) }));
    return { tasks: prices, rest: rest.filter(({ price }) => price !== 0), costWeight };
  }

  column(shift: Shift): Column<Shift> {
    const { worker, terms, restRows } = this.opening;
    const covered = restRows.filter(({ time }) => shift.start <= time && time < shift.end + terms.minRest);
    const fixedCost = terms.cost + this.planner.costOf(shift);
    return {
      cost: shift.tasks.reduce((sum, task) => sum + this.openings.costOf(worker, task), fixedCost),
      rows: [...shift.tasks, ...covered.map(({ row }) => row)],
      payload: shift,
    };
  }
}
