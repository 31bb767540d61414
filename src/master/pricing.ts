import { blockNotes } from '../problem/block-notes.js';
import { ModelError } from '../problem/errors.js';
import type { PricingRequest, Rule } from '../problem/problem.js';
import { overfillTest, readPricing } from '../problem/validate.js';
import type { PricedDuals } from './lagrangian.js';
import type { Master } from './master.js';
import type { Entry } from './pool.js';
import { PRICING_ERROR, type Precision, precisionOf } from './precision.js';
import { priceSteered, type Stated } from './steering.js';

/** More than this many new columns on one row, in one round, slow the LP more than they help it. */
const COLUMNS_PER_ROW = 5;

export interface Candidate<Payload> {
  readonly entry: Entry<Payload>;
  readonly reducedCost: number;
}

export interface PricingRound<Payload> {
  /** The columns with a negative reduced cost, from the pool and from the pricers, best first. */
  readonly candidates: Candidate<Payload>[];
  /** With the bounds that the pricers stated. */
  readonly proved: PricedDuals;
  /** With the least reduced costs that were seen. */
  readonly seen: PricedDuals;
}

/** Prices every block and the pool at these duals, or just the scope's list of columns if it has one. */
export function priceAll<Payload>(master: Master<Payload>, duals: Float64Array, level: number): PricingRound<Payload> {
  const { scope, pool, run } = master;
  const { costWeight, tolerance } = master.costs;
  const listed = scope.restrictions.listed as readonly Entry<Payload>[] | undefined;
  const started = run.control.seconds;
  const stated = listed ? undefined : run.problem.blocks.map((_, block) => callPricer(master, block, duals, level));
  const precision = precisionOf(
    master,
    duals,
    stated?.reduce((most, { rounding }) => Math.max(most, rounding), 0) ?? 0,
  );

  const candidates: Candidate<Payload>[] = [];
  const seen = run.problem.blocks.map(() => Infinity);
  for (const entry of listed ?? pool.entries) {
    const reducedCost = entry.reducedCost(scope, duals, costWeight, Math.max(0, seen[entry.block]));
    if (reducedCost < seen[entry.block]) seen[entry.block] = reducedCost;
    if (reducedCost < -tolerance && !entry.inLp) candidates.push({ entry, reducedCost });
  }
  run.control.stats.pricingSeconds += run.control.seconds - started;

  if (stated)
    checkBounds(
      master,
      duals,
      stated.map(({ least }) => least),
      seen,
      precision,
    );
  const proved = seen.map((least, block) => Math.min(least, stated?.[block].least ?? Infinity));
  return {
    candidates: candidates.sort((a, b) => a.reducedCost - b.reducedCost),
    proved: { duals, costWeight, precision, leastReducedCosts: proved },
    seen: { duals, costWeight, precision, leastReducedCosts: seen },
  };
}

/** Puts the pricer's columns in the pool, and returns its bound on the reduced costs under all the duals. */
function callPricer<Payload>(master: Master<Payload>, block: number, duals: Float64Array, level: number): Stated {
  const { scope, pool, program } = master;
  const { problem, control } = master.run;
  if (scope.upper[scope.blockRow(block)] === 0) return { least: Infinity, rounding: 0 };
  if (control.shouldStop()) return { least: -Infinity, rounding: 0 };
  const price = (request: PricingRequest) => {
    const { columns, bound } = readPricing(problem.blocks[block].price(request), block);
    const known = pool.entries.length;
    for (const column of columns) program.scaling.observe(scope, pool.intern(block, column).column);
    control.stats.columns += pool.entries.length - known;
    control.stats.pricingCalls++;
    return { columns, least: bound - request.threshold };
  };
  const request = requestFor(master, block, duals, level);
  const { least, rounding } =
    scope.patterns.length === 0
      ? { least: price(request).least, rounding: 0 }
      : priceSteered(master, { block, duals, request, price });
  const cancelled = request.costWeight * (blockNotes.get(problem.blocks[block].price)?.cancelled ?? 0);
  return { least, rounding: rounding + PRICING_ERROR * cancelled };
}

function checkBounds<Payload>(
  master: Master<Payload>,
  duals: Float64Array,
  stated: number[],
  seen: number[],
  { rounding }: Precision,
): void {
  const { scope, pool, costs } = master;
  const noise = 1e-7 * duals.reduce((most, dual) => Math.max(most, Math.abs(dual)), costs.unit) + 1e3 * rounding;
  if (stated.every((bound, block) => bound <= seen[block] + noise)) return;
  const overfills = overfillTest(scope.problem);
  for (const entry of pool.entries) {
    const excess = stated[entry.block] - entry.reducedCost(scope, duals, costs.costWeight);
    if (!(excess > noise + 1e-9 * Math.abs(entry.column.cost)) || overfills(entry.column)) continue;
    throw new ModelError(
      `the pricer of block ${entry.block} stated a bound that a known column undercuts by ${excess}; ` +
        "does it heed costWeight and the duals of the decisions' rows?",
    );
  }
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
  for (const { entry } of candidates) {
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
  return Math.min(2000, 20 + master.scope.openRows);
}

export function requestFor<Payload>(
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
    const scaleOf = (row: number) => master.program.scaling.scaleOf(scope, row);
    const earnings = duals.reduce((sum, dual, row) => sum + Math.abs(dual) * scaleOf(row).unit, costs.artificialCost);
    for (let row = 0; row < closed.length; row++) {
      if (closed[row]) rowDuals[row] = (-16 * earnings) / Math.min(1, scaleOf(row).steps.least);
    }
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
    decisions: <Choice>(rule: Rule<never, Choice>) =>
      scope.restrictions.decisions
        .filter((decision) => decision.rule === rule)
        .map((decision) => {
          const k = addedRows.findIndex(({ source, countedBlocks }) => source === decision && !countedBlocks);
          return { decision: decision.choice as Choice, dual: k < 0 ? 0 : duals[firstAddedRow + k] };
        }),
    shouldStop: run.control.shouldStop,
  };
}
