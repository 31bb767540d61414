import type { Use } from '../problem/problem.js';
import type { Goal } from './column-generation.js';
import { topHeuristicLevel } from './effort.js';
import { lagrangianBound } from './lagrangian.js';
import type { Master } from './master.js';
import { priceAll, selectColumns } from './pricing.js';
import { ProximalLp } from './proximal-lp.js';

const LEAST_ROWS = 150;
const MOST_ROUNDS = 120;
/** The step, as a share of the mean dual. It shrinks a little each round. */
const FIRST_STEP = 0.2;
const SWEEPS = 20;
const MOST_MOVES = 40;
/** Shares of the rows: a round with fewer new columns is poor, and one with fewer still at full effort is the last. */
const POOR_YIELD = 0.15;
const LAST_YIELD = 0.02;

/**
 * Column generation on an approximate LP, from the master's dual guess. On a large master the simplex method spends most
 * of its time on early rounds with wild duals; this hands it columns and duals that are nearly final.
 */
export async function warmUp<Payload>(
  master: Master<Payload>,
  goal: Goal,
  onPoint?: (point: { columns: Use<Payload>[]; duals: Float64Array }) => void,
): Promise<void> {
  const { scope, pool, run, dualGuess, rowCount } = master;
  const meanDual = (dualGuess?.reduce((sum, dual) => sum + Math.abs(dual), 0) ?? 0) / rowCount;
  if (rowCount < LEAST_ROWS || !(meanDual > 0) || run.without.includes('warmUp')) return;
  const lp = new ProximalLp(scope, dualGuess, FIRST_STEP * meanDual);
  lp.add(pool.entries.filter((entry) => entry.isAllowed(scope)));
  const topLevel = Math.min(goal.maxLevel ?? Infinity, topHeuristicLevel(scope));

  for (let round = 1, moves = 1; round <= MOST_ROUNDS; round++) {
    await run.control.checkpoint();
    const started = run.control.seconds;
    for (let move = 0; move < moves && !run.control.shouldStop(); move++) lp.improve(SWEEPS);
    run.control.stats.lpSeconds += run.control.seconds - started;

    // Each level is used half as often as the one below it.
    const level = goal.wantsBound?.() ? Infinity : Math.min(topLevel, Math.log2(round & -round));
    const duals = lp.duals.slice();
    const { proved, candidates } = priceAll(master, duals, level);
    goal.onBound?.(lagrangianBound(scope, proved));
    const columns = selectColumns(
      master,
      candidates.filter(({ entry }) => !lp.holds(entry)),
      duals,
    );
    lp.shrink(6 * rowCount);
    lp.add(columns);
    pool.clock++;
    for (const { entry } of lp.columns) entry.lastUsed = pool.clock;
    pool.trim(master.poolCapacity);
    master.dualGuess = duals;
    onPoint?.({
      columns: lp.columns.flatMap(({ entry: { block, column }, count }) =>
        count > 0.01 ? [{ block, column, count }] : [],
      ),
      duals: duals.subarray(0, run.problem.rows.length),
    });

    const isSettled = moves === MOST_MOVES && level >= topLevel && columns.length <= LAST_YIELD * rowCount;
    if (isSettled || goal.isLate?.()) break;
    // The fewer columns a round finds, the further the duals may move before the next.
    moves = Math.min(MOST_MOVES, Math.max(1, moves * (columns.length < POOR_YIELD * rowCount ? 1.6 : 0.9)));
    lp.step *= 0.985;
  }
  lp.shrink(3 * rowCount);
  master.add(lp.columns.map(({ entry }) => entry).filter((entry) => !entry.inLp));
}
