import { anneals, RootAnnealing } from '../annealing/annealing.js';
import { solveIntegerMaster } from '../heuristics/integer-master.js';
import { diveRoughly } from '../heuristics/rough-diving.js';
import { tryRounding } from '../heuristics/rounding.js';
import { type Goal, generateColumns, type Outcome, tailsOff } from '../master/column-generation.js';
import { topHeuristicLevel } from '../master/effort.js';
import { lagrangianBound, type PricedDuals, zeroDuals } from '../master/lagrangian.js';
import type { Master } from '../master/master.js';
import { priceAll } from '../master/pricing.js';
import { type Guide, RoughGeneration } from '../master/rough-generation.js';
import type { MasterSolution } from '../master/solution.js';
import { countsColumns } from '../problem/plan.js';
import { type Relaxation, raiseRootBound } from '../problem/result.js';
import { diveWithEndgame, isEndgame, searchEndgame } from '../tree/endgame.js';

/** Moments of a solve, as shares of its time limit. They matter only if the root is too large for the limit. */
const SCHEDULE = {
  /** The first pass over a large master stops pricing, later if it has had few rounds. Its dive then has this long. */
  roughRoot: 0.2,
  slowRoughRoot: 0.5,
  roughDive: 0.25,
  /** The root stops for a dive, so that a time-out leaves a good plan. */
  root: 0.6,
  /** The dive no longer prices while its LP is feasible. */
  pricing: 0.9,
  /** An unfinished root prices exactly, so that a time-out leaves a bound. */
  bounds: [0.5, 0.8],
};
/** In that first pass, a round may take this share of the time limit. */
const ROUGH_PACE = 0.06;
/** After fewer rounds, a dive is hardly better than the plan that it started from. */
const ROUGH_ROUNDS = 40;
/** A master with more rows than this gets its first plan from a rough dive, down to the next size. */
const LARGE_ROWS = 700;
const SIMPLEX_ROWS = 130;
/** For how long a dive may try other choices: an effort, and at most this share of the time limit. */
const PATIENCE = { usual: { effort: 0.3, share: 0.05 }, packing: { effort: 5, share: 0.4 } };
/** The MIP engine is quick only on small masters. */
const INTEGER_MASTER = { maxRows: 100, maxColumns: 400, nodes: 20 };

/** Column generation on the whole problem, and the heuristics on its LP. Each bound is published as it comes. */
export class Root<Payload> {
  /** The latest solution of the LP. */
  relaxation: Relaxation<Payload> | undefined;
  /** The latest fractional solution. */
  guide: Guide<Payload> | undefined;
  /** The best bound so far, with the duals that gave it. */
  best: { bound: number; priced?: PricedDuals } = { bound: -Infinity };
  private readonly boundShares = [...SCHEDULE.bounds];
  private readonly goal: Goal = {
    onBound: (bound, priced) => this.publish(bound, priced),
    onSolution: (solution: MasterSolution<Payload>) => this.keep(solution, false),
    wantsBound: () => this.isBoundDue(),
  };

  constructor(private readonly master: Master<Payload>) {}

  /** Solves the LP to its optimum. */
  async relax(): Promise<void> {
    await this.warmUp(this.begin());
    await this.anneal((annealing) => annealing.relax());
    const { solution, bound } = await this.solve({ toOptimum: true });
    if (solution)
      this.keep(solution, bound >= solution.value - 1e-6 * (Math.abs(solution.value) + this.master.costs.unit));
  }

  /** The relaxation, with the pool's other columns at count 0. */
  get wholeRelaxation(): Relaxation<Payload> | undefined {
    if (!this.relaxation) return undefined;
    const used = new Set(this.relaxation.columns.map(({ column }) => column));
    const unused = this.master.pool.entries.flatMap(({ block, column }) =>
      used.has(column) ? [] : [{ block, column, count: 0 }],
    );
    return { ...this.relaxation, columns: [...this.relaxation.columns, ...unused] };
  }

  /** Looks for plans. It prices exactly only if the heuristic levels leave the LP infeasible. */
  async search(): Promise<void> {
    const { master } = this;
    const { problem, incumbent, control, without } = master.run;
    const rough = this.begin();
    if (rough && master.rowCount > LARGE_ROWS) await this.searchRoughly(rough);
    await this.warmUp(rough);
    await this.anneal((annealing) => annealing.search());
    const isLate = (_: number, lp: MasterSolution) => lp.feasible && control.isPast(SCHEDULE.root);
    const isFlat = tailsOff(master);
    const isEnough = (rounds: number, lp: MasterSolution) =>
      (isFlat(rounds, lp) && !isPacking(master, lp)) || isLate(rounds, lp);
    const { solution } = await this.solve({ isEnough, maxLevel: topHeuristicLevel(master.scope) }).then((outcome) =>
      outcome.solution || outcome.bound === Infinity ? outcome : this.solve({ isEnough }),
    );
    if (!solution || incumbent.prunes(Math.max(incumbent.bound, solution.value))) return;

    await this.dive(master, solution, SCHEDULE.root);
    master.restrict(master.root);
    // Enumeration does better where there is any, and dependent blocks make the MIP a search for any plan at all.
    const suits =
      master.rowCount <= INTEGER_MASTER.maxRows &&
      problem.blocks.some((block) => !block.enumerate) &&
      !problem.blocks.some((block) => block.dependent);
    if (!suits || without.includes('integerMaster') || incumbent.prunes(solution.value)) return;
    await solveIntegerMaster(master, solution, {
      ...INTEGER_MASTER,
      seconds: Math.min(3, 0.05 * control.limits.timeLimit),
    });
  }

  /** Prices until the bound is final. */
  async finish(): Promise<void> {
    await this.solve({});
  }

  private begin(): RoughGeneration<Payload> | undefined {
    const { master } = this;
    const unpriced = zeroDuals(master.scope);
    this.publish(lagrangianBound(master.scope, unpriced), unpriced);
    if (master.run.problem.dualGuess && master.dualGuess) {
      const { proved } = priceAll(master, master.dualGuess, 0);
      this.publish(lagrangianBound(master.scope, proved), proved);
    }
    return anneals(master.run) ? undefined : RoughGeneration.of(master);
  }

  private async anneal(work: (annealing: RootAnnealing<Payload>) => Promise<unknown>): Promise<void> {
    if (!anneals(this.master.run)) return;
    const onGuide = (guide: Guide<Payload>, value: number): void => {
      this.guide = guide;
      this.relaxation = { columns: guide.columns, duals: [...guide.duals], value, converged: false };
    };
    const annealing = new RootAnnealing(this.master, { onBound: this.goal.onBound, onGuide });
    await work(annealing);
    annealing.handOver();
  }

  private async warmUp(rough: RoughGeneration<Payload> | undefined): Promise<void> {
    await rough?.converge(this.goal, () => this.follow(rough, Infinity));
    // The simplex method may take long from here, and its first duals give a far weaker bound than these.
    if (rough && this.master.rowCount > LARGE_ROWS) await rough.round({ ...this.goal, wantsBound: () => true });
    rough?.handOver(this.master);
  }

  private async searchRoughly(rough: RoughGeneration<Payload>): Promise<void> {
    const { master } = this;
    const { control } = master.run;
    const { timeLimit } = control.limits;
    const pace = ROUGH_PACE * timeLimit;
    await rough.converge({ onBound: this.goal.onBound, pace }, (rounds) =>
      this.follow(rough, rounds < ROUGH_ROUNDS ? SCHEDULE.slowRoughRoot : SCHEDULE.roughRoot),
    );
    const until = control.pacedSeconds + SCHEDULE.roughDive * timeLimit;
    const options = { rows: SIMPLEX_ROWS, until, goal: { pace, maxLevel: 1 } };
    const rest = await diveRoughly(master, rough, options);
    if (rest) {
      const small = master.residual(master.scope.restrictions.fixed);
      try {
        rest.handOver(small);
        const { solution } = await generateColumns(small, {
          maxLevel: topHeuristicLevel(small.scope),
          isEnough: tailsOff(small),
          source: 'dive',
        });
        if (solution) await this.dive(small, solution, SCHEDULE.root);
        await searchEndgame(small);
      } finally {
        small.dispose();
      }
    }
    master.restrict(master.root);
  }

  private async dive(master: Master<Payload>, solution: MasterSolution<Payload>, hurryFrom: number): Promise<void> {
    const { problem, incumbent, control } = master.run;
    tryRounding(master, solution.point);
    const packs = isPacking(master, solution);
    const { effort, share } = packs ? PATIENCE.packing : PATIENCE.usual;
    const isEnough = (rounds: number, lp: MasterSolution) =>
      lp.feasible && ((rounds >= 15 && !packs) || control.isPast(SCHEDULE.pricing));
    const goal = { maxLevel: Math.min(1, topHeuristicLevel(master.scope)), isEnough };
    await diveWithEndgame(master, solution, {
      backtracks: incumbent.plan ? 0 : 5,
      // Where there is enumeration, it makes better use of the time.
      patience: problem.blocks.every((block) => block.enumerate)
        ? 0
        : Math.min(effort, share * control.limits.timeLimit),
      reach: control.isPast(hurryFrom) ? 0.4 : 0.1,
      goal,
    });
  }

  private async solve(aim: Goal): Promise<Outcome<Payload>> {
    const outcome = await generateColumns(this.master, { ...this.goal, ...aim });
    this.publish(outcome.bound, outcome.priced);
    return outcome;
  }

  /** Keeps the rough solution as the guide, and tells whether this share of the time is gone. */
  private follow(rough: RoughGeneration<Payload>, share: number): boolean {
    this.guide = rough.guide;
    return this.master.run.control.isPast(share);
  }

  private isBoundDue(): boolean {
    const due = this.boundShares.filter((share) => this.master.run.control.isPast(share));
    return this.boundShares.splice(0, due.length).length > 0;
  }

  private publish(bound: number, priced: PricedDuals | undefined): void {
    const { incumbent, control } = this.master.run;
    if (bound > this.best.bound) this.best = { bound, priced };
    raiseRootBound(control.stats, bound);
    incumbent.raiseBound(bound);
  }

  private keep({ value, duals, point }: MasterSolution<Payload>, converged: boolean): void {
    const rowDuals = duals.slice(0, this.master.run.problem.rows.length);
    this.relaxation = { ...point, value, duals: [...rowDuals], converged };
    this.guide = { columns: point.columns, duals: rowDuals };
  }
}

/**
 * A small master whose objective counts columns, as in bin packing. Its rounded bound is mostly the optimum already, so a
 * tree has nothing to raise; the dives must do the work, and need every LP solved to its end.
 */
function isPacking<Payload>(master: Master<Payload>, { point }: MasterSolution): boolean {
  return isEndgame(master) && countsColumns(point);
}
