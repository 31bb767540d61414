import { solveIntegerMaster } from '../heuristics/integer-master.js';
import { tryRounding } from '../heuristics/rounding.js';
import type { Guide } from '../lns/neighbourhoods.js';
import { type Goal, generateColumns, type Outcome } from '../master/column-generation.js';
import { topHeuristicLevel } from '../master/effort.js';
import { lagrangianBound } from '../master/lagrangian.js';
import type { Master, MasterSolution } from '../master/master.js';
import { priceAll } from '../master/pricing.js';
import { warmUp } from '../master/warm-up.js';
import type { Relaxation } from '../problem/result.js';
import { diveWithEndgame } from '../tree/endgame.js';

/** Shares of the time limit at which an unfinished root prices exactly, so that a time-out leaves a bound. */
const BOUND_SHARES = [0.5, 0.8];
/** The root stops for a dive once this share of the time is gone, so that a time-out leaves a good plan. */
const ROOT_SHARE = 0.6;
/** Once this share is gone, the dive no longer prices while its LP is feasible. */
const PRICING_SHARE = 0.9;
/** The MIP engine is quick only on small masters. */
const INTEGER_MASTER = { maxRows: 100, maxColumns: 400, nodes: 20 };

/** Column generation on the whole problem, and the heuristics on its LP. Each bound is published as it comes. */
export class Root<Payload> {
  /** The latest solution of the LP. */
  relaxation: Relaxation<Payload> | undefined;
  /** The latest fractional solution, which may be approximate. */
  guide: Guide<Payload> | undefined;
  private readonly boundShares = [...BOUND_SHARES];

  constructor(private readonly master: Master<Payload>) {}

  /** Solves the LP to its optimum. */
  async relax(): Promise<void> {
    const { solution, bound } = await this.solve({ toOptimum: true });
    if (!solution) return;
    this.keep(solution, bound >= solution.value - 1e-6 * (Math.abs(solution.value) + this.master.costs.unit));
  }

  /** Looks for plans. It prices exactly only if the heuristic levels leave the LP infeasible. */
  async search(): Promise<void> {
    const { master } = this;
    const { problem, incumbent, control } = master.run;
    const isLate = () => control.isPast(ROOT_SHARE);
    const goal: Goal = { isLate, isEnough: (_, lp) => lp.feasible && isLate() };
    let { solution, cutShort } = await this.solve({ ...goal, maxLevel: topHeuristicLevel(master.scope) });
    if (!solution) ({ solution, cutShort } = await this.solve(goal));
    if (!solution || incumbent.prunes(Math.max(incumbent.bound, solution.value))) return;

    tryRounding(master, solution.point);
    const isEnough = (rounds: number, lp: MasterSolution) =>
      lp.feasible && (rounds >= 15 || control.isPast(PRICING_SHARE));
    const reach = cutShort ? 0.4 : 0.1;
    await diveWithEndgame(master, solution, {
      backtracks: incumbent.plan ? 0 : 5,
      reach,
      goal: { maxLevel: 1, isEnough },
    });
    master.restrict(master.root);
    // Dependent blocks make the MIP a search for any plan at all, which it is poor at.
    const suits = master.rowCount <= INTEGER_MASTER.maxRows && !problem.blocks.some((block) => block.dependent);
    if (!suits || incumbent.prunes(solution.value)) return;
    await solveIntegerMaster(master, solution, { ...INTEGER_MASTER, seconds: 0.05 * control.limits.timeLimit });
  }

  /** Prices until the bound is final. */
  async finish(): Promise<void> {
    await this.solve({});
  }

  private async solve(aim: Goal): Promise<Outcome<Payload>> {
    const { master, boundShares } = this;
    const { problem, incumbent, control } = master.run;
    const goal = {
      ...aim,
      onBound: (bound: number): void => {
        if (Number.isFinite(bound)) control.stats.rootBound = Math.max(control.stats.rootBound ?? -Infinity, bound);
        incumbent.raiseBound(bound);
      },
      onSolution: (solution: MasterSolution) => this.keep(solution as MasterSolution<Payload>, false),
      wantsBound: () => boundShares.length > 0 && control.isPast(boundShares[0]) && boundShares.shift() !== undefined,
    };
    if (master.pool.clock === 0) {
      if (problem.dualGuess && master.dualGuess)
        goal.onBound(lagrangianBound(master.scope, priceAll(master, master.dualGuess, 0).proved));
      await warmUp(master, goal, (guide) => {
        this.guide = guide;
      });
    }
    const outcome = await generateColumns(master, goal);
    goal.onBound(outcome.bound);
    return outcome;
  }

  private keep({ value, duals, point }: MasterSolution<Payload>, converged: boolean): void {
    const rowDuals = duals.slice(0, this.master.run.problem.rows.length);
    this.relaxation = { ...point, value, duals: [...rowDuals], converged };
    this.guide = { columns: point.columns, duals: rowDuals };
  }
}
