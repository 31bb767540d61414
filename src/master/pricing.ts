import { ModelError } from '../problem/errors.js';
import type { BranchingRule, PricingRequest } from '../problem/problem.js';
import type { PricedDuals } from './lagrangian.js';
import type { Master } from './master.js';
import type { Entry } from './pool.js';

/** More than this many new columns on one row, in one round, slow the LP more than they help it. */
const COLUMNS_PER_ROW = 5;

export interface Candidate<Payload> {
  readonly entry: Entry<Payload>;
  readonly reducedCost: number;
}

export interface PricingRound<Payload> {
  /** The columns with a negative reduced cost, from the pool and from the pricers. */
  readonly candidates: Candidate<Payload>[];
  /** With the bounds that the pricers stated. */
  readonly proved: PricedDuals;
  /** With the least reduced costs that were seen. */
  readonly seen: PricedDuals;
}

/** Prices the pool and every block at these duals. */
export function priceAll<Payload>(master: Master<Payload>, duals: Float64Array, level: number): PricingRound<Payload> {
  const { scope, pool, run } = master;
  const { costWeight, tolerance, unit } = master.costs;
  const candidates: Candidate<Payload>[] = [];
  const seen = run.problem.blocks.map(() => Infinity);
  const consider = (entry: Entry<Payload>): void => {
    const reducedCost = entry.reducedCost(scope, duals, costWeight);
    if (reducedCost < seen[entry.block]) seen[entry.block] = reducedCost;
    if (reducedCost < -tolerance && !entry.inLp) candidates.push({ entry, reducedCost });
  };
  const started = run.control.seconds;
  const known = pool.entries.length;
  const stated = run.problem.blocks.map((pricer, block) => {
    if (scope.upper[scope.blockRow(block)] === 0) return Infinity;
    if (run.control.shouldStop()) return -Infinity;
    const request = requestFor(master, block, duals, level);
    const { columns, bound = -Infinity } = pricer.price(request);
    if (Number.isNaN(bound)) throw new ModelError(`the pricer of block ${block} stated NaN as its bound`);
    for (const column of columns) pool.intern(block, column);
    run.control.stats.pricingCalls++;
    return bound - request.threshold;
  });
  run.control.stats.columns += pool.entries.length - known;
  pool.entries.forEach(consider);
  run.control.stats.pricingSeconds += run.control.seconds - started;

  const noise = 1e-7 * duals.reduce((largest, dual) => Math.max(largest, Math.abs(dual)), unit);
  stated.forEach((bound, block) => {
    if (bound > seen[block] + noise) {
      throw new ModelError(
        `the pricer of block ${block} stated a bound that a known column undercuts by ${bound - seen[block]}; ` +
          "does it heed costWeight and the duals of the branching decisions' rows?",
      );
    }
  });
  const proved = stated.map((bound, block) => Math.min(bound, seen[block]));
  return {
    candidates,
    proved: { duals, costWeight, tolerance, leastReducedCosts: proved },
    seen: { duals, costWeight, tolerance, leastReducedCosts: seen },
  };
}

/** The best candidates that are spread over the rows, provided that one of them improves the LP. */
export function selectColumns<Payload>(
  master: Master<Payload>,
  candidates: Candidate<Payload>[],
  lpDuals: Float64Array,
): Entry<Payload>[] {
  const { scope, costs } = master;
  const improves = (entry: Entry<Payload>) => entry.reducedCost(scope, lpDuals, costs.costWeight) < -costs.tolerance;
  const load = new Uint16Array(master.run.problem.rows.length);
  const selected: Entry<Payload>[] = [];
  for (const { entry } of candidates.sort((a, b) => a.reducedCost - b.reducedCost)) {
    const { rows } = entry.column;
    // Judged by its average, so that a row which nearly every column touches does not end the round.
    if (rows.reduce((sum, row) => sum + Math.min(load[row], 2 * COLUMNS_PER_ROW), 0) > COLUMNS_PER_ROW * rows.length)
      continue;
    if (!improves(entry)) continue;
    for (const row of rows) load[row]++;
    if (selected.push(entry) === maxColumns(master)) break;
  }
  return selected;
}

function maxColumns<Payload>(master: Master<Payload>): number {
  return Math.min(2000, 20 + master.rowCount);
}

function requestFor<Payload>(
  master: Master<Payload>,
  block: number,
  duals: Float64Array,
  level: number,
): PricingRequest {
  const { scope, costs, run } = master;
  const { heuristicLevels = 0 } = run.problem.blocks[block];
  const { closed, addedRows, firstAddedRow } = scope;
  const rowDuals = duals.slice(0, closed.length);
  if (scope.restrictions.fixed.length > 0) {
    // Any dual is valid for a row with no room, and this one outweighs all that a column could earn.
    const prohibitive = -16 * duals.reduce((sum, dual) => sum + Math.abs(dual), costs.artificialCost);
    for (let row = 0; row < closed.length; row++) if (closed[row]) rowDuals[row] = prohibitive;
  }
  return {
    duals: rowDuals,
    costWeight: costs.costWeight,
    threshold: addedRows.reduce(
      (sum, { countedBlocks }, k) => (countedBlocks?.[block] ? sum + duals[firstAddedRow + k] : sum),
      duals[scope.blockRow(block)],
    ),
    closed,
    scope,
    level: Math.min(level, heuristicLevels),
    exact: level >= heuristicLevels,
    maxColumns: maxColumns(master),
    decisions: <Choice>(rule: BranchingRule<never, Choice>) =>
      scope.restrictions.decisions
        .filter((decision) => decision.rule === rule)
        .map((decision) => {
          const k = addedRows.findIndex(({ source, countedBlocks }) => source === decision && !countedBlocks);
          return { decision: decision.choice as Choice, dual: k < 0 ? 0 : duals[firstAddedRow + k] };
        }),
    shouldStop: run.control.shouldStop,
  };
}
