/**
 * Makes a pricer heed patterns that it knows nothing of, through its duals alone: a large bonus draws its columns into a
 * row, and a large charge keeps them out. Whenever its best column breaks a decision, the columns are split on one of that
 * decision's rows, and each case is priced by itself.
 */
import { hasRow, matches } from '../problem/patterns.js';
import type { Column, PricingRequest, RowPattern } from '../problem/problem.js';
import type { Master } from './master.js';
import { dot } from './pool.js';
import type { Scope } from './scope.js';

/** A push that proves too weak grows by this factor, at most this often. */
const PUSH_GROWTH = 64;
const MOST_PUSHES = 3;
const MOST_LISTED = 5000;

export interface Call<Payload> {
  readonly block: number;
  /** Of all the scope's rows. */
  readonly duals: Float64Array;
  readonly request: PricingRequest;
  /** Puts the columns in the pool. `least` is the pricer's bound less the request's threshold. */
  price(request: PricingRequest): { columns: readonly Column<Payload>[]; least: number };
}

/** What a column pays if it matches the pattern: the dual of the pattern's row negated, or infinity if it is barred. */
interface Toll {
  readonly pattern: RowPattern;
  readonly amount: number;
}

/** The columns that have, or lack, certain rows. None of them has a reduced cost under `least`. */
interface Case {
  readonly has: ReadonlyMap<number, boolean>;
  readonly least: number;
}

/** A bound on a block's reduced costs under all the duals. */
export interface Stated {
  readonly least: number;
  /** The error that the pushes may have put in it. */
  readonly rounding: number;
}

export function priceSteered<Payload>(master: Master<Payload>, call: Call<Payload>): Stated {
  const { isImproving, ...stated } = searchCases(master, call);
  if (isImproving || stated.least >= -master.costs.tolerance || !call.request.exact) return stated;
  // A column that has a row twice earns its bonus twice, and so hides the others. A list needs no bonus.
  const { block, duals, request } = call;
  const threshold = request.threshold + mostRebate(master.scope, duals, block);
  const listed = master.run.problem.blocks[block].enumerate?.({ ...request, threshold, maxColumns: MOST_LISTED });
  const costOf = (column: Column<Payload>) =>
    master.pool.intern(block, column).reducedCost(master.scope, duals, request.costWeight);
  if (!listed) return stated;
  return { least: listed.reduce((lowest, column) => Math.min(lowest, costOf(column)), 0), rounding: 0 };
}

/** It stops at the first improving column. */
function searchCases<Payload>(master: Master<Payload>, call: Call<Payload>): Stated & { isImproving: boolean } {
  const { tolerance } = master.costs;
  const tolls = tollsOf(master.scope, call.duals, call.block);
  const paid = (toll: Toll, column: Column) => (matches(toll.pattern, column, call.block) ? toll.amount : 0);
  const open: Case[] = [{ has: new Map(), least: -Infinity }];
  let [least, rounding, isImproving] = [Infinity, 0, false];

  while (open.length > 0 && !isImproving && !call.request.shouldStop()) {
    const parent = open.pop() as Case;
    const has = withConsequences(parent.has, tolls);
    if (!has) continue;
    const undecided = tolls.filter(({ pattern }) => (openRows(pattern, has)?.length ?? 0) > 0);
    const certain = tolls.filter(({ pattern }) => openRows(pattern, has)?.length === 0);
    const floor = sum(certain, ({ amount }) => amount) + sum(undecided, ({ amount }) => Math.min(0, amount));
    const found = priceCase(master, call, has, floor);
    const bound = Math.max(parent.least, found.least);
    rounding = Math.max(rounding, found.rounding);

    isImproving = found.columns.some(
      ({ column, cost }) => cost + sum(tolls, (toll) => paid(toll, column)) < -tolerance,
    );
    const [best] = found.columns;
    const underrated =
      best && !isImproving && bound < -tolerance
        ? undecided.find((toll) => paid(toll, best.column) > Math.min(0, toll.amount))
        : undefined;
    if (!underrated) {
      least = Math.min(least, bound);
      continue;
    }
    const row = splittingRow(underrated.pattern, has, best.column);
    const isIn = hasRow(best.column, row);
    for (const value of [isIn, !isIn]) open.push({ has: new Map(has).set(row, value), least: bound });
  }
  return { least: open.reduce((lowest, unpriced) => Math.min(lowest, unpriced.least), least), rounding, isImproving };
}

/** The most that the patterns' rows take off a column's reduced cost. */
export function mostRebate(scope: Scope, duals: Float64Array, block: number): number {
  return sum(tollsOf(scope, duals, block), ({ amount }) => Math.max(0, -amount));
}

/**
 * The columns found in the case, cheapest first and without tolls, and a bound for the case if each column pays `floor`.
 * The bound is valid for any push: a column of the case earns the bonus at least once in each row that it must have, and
 * pays no charge.
 */
function priceCase<Payload>(
  master: Master<Payload>,
  call: Call<Payload>,
  has: Case['has'],
  floor: number,
): Stated & { columns: { column: Column<Payload>; cost: number }[] } {
  const { request } = call;
  const bonuses = sum([...has.values()], Number);
  const unitOf = (row: number) => (request.closed[row] ? 0 : master.program.scaling.scaleOf(master.scope, row).unit);
  const earnings = request.duals.reduce((total, dual, row) => total + Math.abs(dual) * unitOf(row), 0);
  let push = 2 ** Math.ceil(Math.log2(earnings + Math.abs(request.threshold) + Math.abs(floor) + master.costs.unit));
  let least = -Infinity;
  for (let pushes = 1; ; pushes++, push *= PUSH_GROWTH) {
    const duals = request.duals.slice();
    for (const [row, present] of has) duals[row] += present ? push : -push;
    const found = call.price({ ...request, duals, threshold: request.threshold - floor - bonuses * push });
    const columns = found.columns
      .filter((column) => [...has].every(([row, present]) => hasRow(column, row) === present))
      .map((column) => ({ column, cost: untolledCost(master, call, column) }))
      .sort((a, b) => a.cost - b.cost);
    // Where the bound is the best column's own value, that column gives it without the push's rounding noise.
    const attained = (columns[0]?.cost ?? Infinity) + floor;
    const noise = 16 * Number.EPSILON * bonuses * push;
    least = Math.max(least, Math.abs(attained - found.least) <= noise ? attained : found.least);
    const isTooWeak = least < 0 && columns.length === 0 && found.columns.length > 0;
    if (!isTooWeak || pushes === MOST_PUSHES) return { columns, least, rounding: noise };
  }
}

/** The reduced cost under all the duals but those of the patterns' rows. */
function untolledCost<Payload>({ scope }: Master<Payload>, call: Call<Payload>, column: Column<Payload>): number {
  const { block, duals, request } = call;
  let cost = request.costWeight * column.cost - dot(column, request.duals) - duals[scope.blockRow(block)];
  scope.generalRows.forEach((added, k) => {
    const row = scope.generalRowNumbers[k];
    if (!scope.patterns.some((steered) => steered.row === row)) cost -= duals[row] * added.coefficient(column, block);
  });
  return cost;
}

function tollsOf(scope: Scope, duals: Float64Array, block: number): Toll[] {
  return scope.patterns
    .map(({ pattern, row }) => ({ pattern, amount: row === undefined ? Infinity : -duals[row] }))
    .filter(({ pattern, amount }) => amount !== 0 && (pattern.blocks?.includes(block) ?? true));
}

/** The pattern's rows that the case leaves open, or nothing if no column of the case matches. */
function openRows({ present, absent }: RowPattern, has: Case['has']): number[] | undefined {
  if (present.some((row) => has.get(row) === false) || absent.some((row) => has.get(row))) return undefined;
  return [...present, ...absent].filter((row) => !has.has(row));
}

/** Settles each row that alone keeps the case from a barred pattern. Gives nothing if the case is barred. */
function withConsequences(given: Case['has'], tolls: readonly Toll[]): Case['has'] | undefined {
  const has = new Map(given);
  for (let size = -1; size < has.size; ) {
    size = has.size;
    for (const { pattern, amount } of tolls) {
      const rows = amount === Infinity ? openRows(pattern, has) : undefined;
      if (rows?.length === 0) return undefined;
      if (rows?.length === 1) has.set(rows[0], !pattern.present.includes(rows[0]));
    }
  }
  return has;
}

/** If the column misses the pattern, a row in which it does so. */
function splittingRow(pattern: RowPattern, has: Case['has'], column: Column): number {
  const rows = openRows(pattern, has) as number[];
  return rows.find((row) => hasRow(column, row) !== pattern.present.includes(row)) ?? rows[0];
}

function sum<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}
