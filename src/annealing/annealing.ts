/** Annealing in the root and in a repair: solve the LP roughly with a mixture, then harden that into a plan. */

import type { Goal } from '../master/column-generation.js';
import { topHeuristicLevel } from '../master/effort.js';
import { lagrangianBound } from '../master/lagrangian.js';
import type { Master } from '../master/master.js';
import { priceAll } from '../master/pricing.js';
import type { Guide } from '../master/rough-generation.js';
import { totalCount } from '../problem/plan.js';
import type { Run } from '../run/run.js';
import { harden } from './hardening.js';
import { type Ingredients, Mixture } from './mixture.js';

/** On fewer rows, the simplex method and a dive do as well. */
const LEAST_ROWS = 60;
/** Each copy of a column is a slot to price. Where a plan has more, rounding the LP loses little anyway. */
const MOST_COLUMNS_A_ROW = 10;
/** The passes of a repair. */
const REPAIR = { relaxing: 20, hardening: 60 };
/** The first round of the root is for a quick plan. Each after the second is slower by a factor, and finer by its square. */
const QUICK_ROUND = { tolerance: Infinity, passes: 15 };
const SECOND_ROUND = { tolerance: 2e-3, passes: 100 };
const SLOWING = 1.4;
/** The shares of the time left that the two halves of a round may take. */
const SHARES = { relaxing: 0.3, hardening: 0.6 };
/**
 * The simplex method takes over after so many rounds in a row without a better plan. On a large master one LP can take it
 * minutes. On a small one it may lead to a proof, so it also takes over at a narrow gap, or once that share of the time is gone.
 */
const SMALL = { rows: 600, failures: 5, gap: 0.004, share: 0.4 };
const LARGE = { failures: 8, gap: -Infinity, share: Infinity };
/** Passes between two bounds. */
const BOUND_INTERVAL = 15;
/** The LP counts as solved at this gap; or once so many bounds in a row have closed little of a narrow, or a wide, one. */
const FINEST = 1e-5;
const PATIENCE = { narrow: 6, wide: 30 };
const NARROW = 0.02;

export function anneals<Payload>(run: Pick<Run<Payload>, 'problem' | 'incumbent' | 'without'>): boolean {
  const { problem, incumbent, without } = run;
  const { anneal, rows, blocks } = problem;
  if (!anneal || rows.length < LEAST_ROWS || without.includes('annealing')) return false;
  const needed = blocks.reduce((sum, { min = 0 }) => sum + min, 0);
  const planned = totalCount(incumbent.plan?.columns ?? []);
  return Math.max(needed, planned) <= MOST_COLUMNS_A_ROW * rows.length;
}

/** Frees the start's columns and solves them again. Returns the duals, unless there seems to be no plan. */
export async function reanneal<Payload>(
  run: Run<Payload>,
  ingredients: Ingredients<Payload>,
): Promise<Float64Array | undefined> {
  const { control } = run;
  const allowed = Math.min(control.limits.budget ?? Infinity, control.limits.timeLimit - control.pacedSeconds);
  const mixture = new Mixture(run, ingredients);
  for (let pass = 0; pass < REPAIR.relaxing && control.effort < 0.25 * allowed; pass++) {
    if (!(await mixture.pass(0))) return undefined;
  }
  const duals = mixture.takeDuals().slice(0, run.problem.rows.length);
  const started = control.effort;
  await harden(
    mixture,
    { passes: REPAIR.hardening, elapsed: () => (control.effort - started) / (0.5 * allowed) },
    'lns',
  );
  return duals;
}

export class RootAnnealing<Payload> {
  private readonly mixture: Mixture<Payload>;
  private best: { bound: number; duals?: Float64Array } = { bound: -Infinity };
  private isConverged = false;

  constructor(
    private readonly master: Master<Payload>,
    private readonly goal: Pick<Goal, 'onBound'> & { onGuide(guide: Guide<Payload>, value: number): void },
  ) {
    this.mixture = new Mixture(master.run, { fixed: [], start: master.run.incumbent.plan?.columns ?? [] });
  }

  /** Each round solves the LP more finely and hardens it more slowly, as far as the time left allows. */
  async search(): Promise<void> {
    const { control, incumbent } = this.master.run;
    const ending = this.master.rowCount <= SMALL.rows ? SMALL : LARGE;
    const timer = (share: number): (() => number) => {
      const started = control.pacedSeconds;
      const allowed = share * (control.limits.timeLimit - started);
      return () => (control.pacedSeconds - started) / allowed;
    };
    for (let round = 0, failures = 0; failures < ending.failures; round++) {
      const { tolerance, passes } = round === 0 ? QUICK_ROUND : SECOND_ROUND;
      const slowness = SLOWING ** Math.max(0, round - 1);
      const before = incumbent.cost;
      if (!(await this.relax(tolerance / slowness ** 2, timer(SHARES.relaxing)))) return;
      if (incumbent.prunes(incumbent.bound)) return;
      await harden(this.mixture.fork(), { passes: passes * slowness, elapsed: timer(SHARES.hardening) }, 'dive');
      failures = incumbent.cost < before ? 0 : failures + 1;
      const isClose = incumbent.cost - incumbent.bound <= ending.gap * Math.abs(incumbent.bound);
      if (isClose || (round > 0 && control.isPast(ending.share))) return;
    }
  }

  /** Until the bound is within the tolerance of the LP's value, or stalls. Returns false if there seems to be no plan. */
  async relax(tolerance = FINEST, elapsed = (): number => 0): Promise<boolean> {
    const { mixture } = this;
    for (let stalls = 0, least = Infinity; !this.isConverged && elapsed() < 1; ) {
      for (let pass = 0; pass < BOUND_INTERVAL && elapsed() < 1; pass++) {
        if (await mixture.pass(0)) continue;
        // Duals that were running away would mislead the simplex method.
        this.best.duals = undefined;
        return false;
      }

      const { value } = mixture;
      const bound = await this.bound(value);
      const gap = Math.abs(value - bound) / (Math.abs(value) + 10 * mixture.ledger.scale);
      stalls = gap < 0.9 * least ? 0 : stalls + 1;
      least = Math.min(least, gap);
      this.isConverged = gap < FINEST;
      if (gap < tolerance || stalls >= (gap < NARROW ? PATIENCE.narrow : PATIENCE.wide)) break;
    }
    return true;
  }

  /** Gives the simplex method the columns and the best duals. */
  handOver(): void {
    this.master.seed(this.mixture.columns);
    this.master.dualGuess = this.best.duals;
  }

  private async bound(value: number): Promise<number> {
    const { master, mixture, goal } = this;
    const { scope, pool } = master;
    const duals = mixture.takeDuals().map((dual, row) => scope.admissibleDual(row, dual));
    goal.onGuide({ columns: mixture.columns, duals: duals.slice(0, master.run.problem.rows.length) }, value);
    let bound = -Infinity;
    // Exact pricing is for the pricers that state no bound at a heuristic level.
    for (const level of [topHeuristicLevel(scope), Infinity]) {
      const { proved } = priceAll(master, duals, level);
      bound = lagrangianBound(scope, proved);
      goal.onBound?.(bound, proved);
      await master.run.control.checkpoint();
      if (bound > -Infinity) break;
    }
    pool.clock++;
    pool.trim(20 * master.run.problem.blocks.length);
    if (bound > this.best.bound) this.best = { bound, duals };
    return bound;
  }
}
