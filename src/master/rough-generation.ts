import type { Use } from '../problem/problem.js';
import type { Goal } from './column-generation.js';
import { topHeuristicLevel } from './effort.js';
import { lagrangianBound } from './lagrangian.js';
import type { Master } from './master.js';
import { priceAll, selectColumns } from './pricing.js';
import { ProximalLp } from './proximal-lp.js';

/** On fewer rows the simplex method is as quick. */
const LEAST_ROWS = 150;
const MOST_ROUNDS = 150;
/** The step, as a share of the mean dual. It shrinks a little each round, down to the last. */
const FIRST_STEP = 0.2;
const LAST_STEP = 0.08;
const SWEEPS = 16;
const MOST_MOVES = 40;
/** A round at full effort with fewer new columns than this share of the rows is the last. */
const LAST_YIELD = 0.02;
/** A level of effort is taken to cost this many times the one below, until it has been tried. */
const LEVEL_RATIO = 8;

/** A fractional solution with its duals. It may meet the rows only roughly. */
export interface Guide<Payload = unknown> {
  readonly columns: readonly Use<Payload>[];
  readonly duals: Float64Array;
}

/**
 * Column generation on an approximate LP. On a large master the simplex method spends most of its time on early rounds
 * with wild duals; this gets near the optimum for a fraction of that.
 */
export class RoughGeneration<Payload> {
  private lp: ProximalLp<Payload>;
  private rounds = 0;
  /** How often the duals' centre moves between two rounds. */
  private moves = 1;
  /** The effort of the last round at each level. */
  private readonly efforts: number[] = [];

  /** Nothing if the master is small, or has no dual guess to start from. */
  static of<Payload>(master: Master<Payload>): RoughGeneration<Payload> | undefined {
    const { dualGuess, rowCount, run } = master;
    const meanDual = (dualGuess?.reduce((sum, dual) => sum + Math.abs(dual), 0) ?? 0) / rowCount;
    const suits = rowCount >= LEAST_ROWS && meanDual > 0 && !run.without.includes('warmUp');
    return suits ? new RoughGeneration(master, meanDual) : undefined;
  }

  private constructor(
    private readonly master: Master<Payload>,
    private readonly meanDual: number,
  ) {
    this.lp = new ProximalLp(master.scope, master.dualGuess, FIRST_STEP * meanDual);
    this.lp.add(master.pool.entries.filter((entry) => entry.isAllowed(master.scope)));
  }

  /** Without the fixed columns. */
  get guide(): Guide<Payload> {
    const columns = this.lp.columns.flatMap(({ entry: { block, column }, count }) =>
      count > 0.01 ? [{ block, column, count }] : [],
    );
    return { columns, duals: this.lp.duals.slice(0, this.master.run.problem.rows.length) };
  }

  /** A copy that starts from this solution in the master's scope, which may have changed. */
  fork(): RoughGeneration<Payload> {
    const copy: RoughGeneration<Payload> = Object.assign(Object.create(RoughGeneration.prototype), this);
    copy.lp = this.lp.movedTo(this.master.scope);
    return copy;
  }

  /** `onRound` may end it early by returning true. */
  async converge(goal: Goal, onRound: (rounds: number) => boolean = () => false): Promise<void> {
    for (let round = 1; round <= MOST_ROUNDS; round++) {
      if ((await this.round(goal)) || onRound(round)) return;
    }
  }

  /** Improves the LP's solution and prices it. Returns whether there is little left to find. */
  async round(goal: Goal): Promise<boolean> {
    await this.improve();
    this.rounds++;
    // Each level is used half as often as the one below it.
    const level = Math.min(this.topLevel(goal), Math.log2(this.rounds & -this.rounds));
    if (!goal.wantsBound?.()) return this.price(level, goal);
    // Exact pricing may not end in time, and the level below it may state a bound too.
    const below = topHeuristicLevel(this.master.scope);
    if (below > 0 && this.efforts[below] === undefined) {
      this.price(below, goal);
      await this.master.run.control.checkpoint();
    }
    return this.price(Infinity, goal);
  }

  private price(level: number, goal: Goal): boolean {
    const { master, lp } = this;
    const { scope, pool } = master;
    const { control } = master.run;
    const topLevel = this.topLevel(goal);
    const duals = lp.duals.slice();
    const before = control.effort;
    const { proved, candidates } = priceAll(master, duals, level);
    if (level <= topLevel) this.efforts[level] = control.effort - before;
    goal.onBound?.(lagrangianBound(scope, proved), proved);

    const rows = scope.openRows;
    const columns = selectColumns(
      master,
      candidates.filter(({ entry }) => !lp.holds(entry)),
      duals,
    );
    lp.shrink(6 * rows);
    lp.add(columns);
    pool.clock++;
    for (const { entry } of lp.columns) entry.lastUsed = pool.clock;
    pool.trim(master.poolCapacity);
    master.dualGuess = duals;

    const isSettled = this.moves === MOST_MOVES && level >= topLevel && columns.length <= LAST_YIELD * rows;
    // The duals move further when the LP's own error outweighs what pricing finds, and less when it is the other way.
    const savings = columns.reduce((sum, entry) => sum - entry.reducedCost(scope, duals, 1), 0);
    const lags = savings < 0.4 * lp.breach || columns.length <= LAST_YIELD * rows;
    this.moves = Math.min(MOST_MOVES, Math.max(1, this.moves * (lags ? 1.5 : 0.8)));
    lp.step = Math.max(LAST_STEP * this.meanDual, 0.985 * lp.step);
    return isSettled;
  }

  async improve(moves = this.moves): Promise<void> {
    const { control } = this.master.run;
    await control.checkpoint();
    const started = control.seconds;
    for (let move = 0; move < moves && !control.shouldStop(); move++) this.lp.improve(SWEEPS);
    control.stats.lpSeconds += control.seconds - started;
  }

  /** Puts the best columns and the duals in a master that is in the same scope, for the simplex method to finish. */
  handOver(target: Master<Payload>): void {
    this.lp.shrink(3 * target.scope.openRows);
    target.seed(this.lp.columns.map(({ entry: { block, column }, count }) => ({ block, column, count })));
    target.dualGuess = this.lp.duals.slice();
  }

  /** The highest heuristic level whose rounds fit the goal's pace. */
  private topLevel({ maxLevel = Infinity, pace = Infinity }: Goal): number {
    const highest = Math.min(maxLevel, topHeuristicLevel(this.master.scope));
    let effort = this.efforts[0] ?? 0;
    for (let level = 0; level < highest; level++) {
      effort = this.efforts[level + 1] ?? LEVEL_RATIO * effort;
      if (effort > pace) return level;
    }
    return highest;
  }
}

/** Brings a large master near its optimum before the simplex method starts. */
export async function warmUp<Payload>(master: Master<Payload>, goal: Goal): Promise<void> {
  const rough = RoughGeneration.of(master);
  await rough?.converge(goal);
  rough?.handOver(master);
}
