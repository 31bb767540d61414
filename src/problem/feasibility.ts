/** Whether a point is a plan: whole where it must be, and within its rows as far as rounding can tell. */
import { variableValue } from './plan.js';
import type { Entries, Plan, Problem, Range, Variable } from './problem.js';
import { COEFFICIENTS, FEASIBILITY, isWhole, ROUNDING } from './tolerances.js';

/** The relative error of a continuous value from an LP, at worst. */
const LP_ERROR = 1e-9;

/** Rounding many nearly whole counts can move a row by this many times its slack. */
const MOST_NOISE = 16;

/** What each row adds up to, and how sure that is. */
class RowTotals {
  readonly activity: Float64Array;
  /** The sum of the terms' sizes. */
  private readonly size: Float64Array;
  /** The least step that a whole amount makes in the row, and the greatest coefficient. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;

  constructor(
    private readonly problem: Problem,
    plan: Plan,
  ) {
    const { length } = problem.rows;
    [this.activity, this.size, this.most] = Array.from({ length: 3 }, () => new Float64Array(length));
    this.least = new Float64Array(length).fill(Infinity);
    for (const { column, count } of plan.columns) this.add(column, count, true);
    for (const [index, variable] of (problem.variables ?? []).entries())
      this.add(variable, variableValue(plan, index), variable.integer);
  }

  add({ rows, coefficients }: Entries, times: number, isWholeAmount = false): void {
    for (let k = 0; k < rows.length; k++) {
      const [row, coefficient] = [rows[k], coefficients ? coefficients[k] : 1];
      const size = Math.abs(coefficient);
      this.activity[row] += times * coefficient;
      this.size[row] += size * Math.abs(times);
      if (size > this.most[row]) this.most[row] = size;
      if (isWholeAmount && size > 0 && size < this.least[row]) this.least[row] = size;
    }
  }

  /** What the row lacks, or would lack after a change; negative for an excess. */
  shortfall(row: number, change = 0): number {
    const { lower = -Infinity, upper = Infinity } = this.problem.rows[row];
    const activity = this.activity[row] + change;
    return clamp(activity, lower, upper) - activity;
  }

  worsens(row: number, change: number): boolean {
    return Math.abs(this.shortfall(row, change)) > Math.abs(this.shortfall(row)) + this.rounding(row);
  }

  /** How far the row may miss its bounds. */
  slack(row: number): number {
    return FEASIBILITY * this.unit(row) + this.rounding(row);
  }

  rounding(row: number): number {
    return ROUNDING * this.size[row];
  }

  unit(row: number): number {
    return Math.min(unitOf(this.problem.rows[row]), this.least[row], this.most[row] || 1);
  }
}

/** 1, unless the bounds show that the row counts in something smaller. */
export function unitOf({ lower, upper }: Range): number {
  return Math.max(COEFFICIENTS.least, Math.min(1, Math.abs(lower || 1), Math.abs(upper || 1)));
}

/** Whether the value is within the bounds, as far as they and the value alone can tell. */
export function isWithin(value: number, lower = -Infinity, upper = Infinity): boolean {
  const slack = FEASIBILITY * unitOf({ lower, upper }) + ROUNDING * Math.abs(value);
  return value >= lower - slack && value <= upper + slack;
}

/** The point with its rounding noise removed, if it is whole wherever it must be. */
export function wholePlan<Payload>(problem: Problem, point: Plan<Payload>): Plan<Payload> | undefined {
  if (!point.columns.every(({ count }) => isWhole(count))) return undefined;
  const variables: number[] = [];
  for (const [index, { integer }] of (problem.variables ?? []).entries()) {
    const value = variableValue(point, index);
    if (integer && !isWhole(value)) return undefined;
    variables.push(integer ? Math.round(value) : value);
  }
  const rounded = point.columns.map((use) => ({ ...use, count: Math.round(use.count) }));
  const plan = { columns: rounded.filter(({ count }) => count !== 0), variables };
  if (problem.variables?.some(({ integer }) => !integer)) polish(problem, plan);
  return plan;
}

/**
 * Noise that a row forgives is still paid for: a shortage of 10⁻⁹ too little, at a price of 10⁹, makes a plan look cheaper
 * than it is. So continuous values are cleaned, and then take up what their rows miss by.
 */
function polish(problem: Problem, plan: Plan & { variables: number[] }): void {
  const values = plan.variables;
  const continuous = [...(problem.variables ?? []).entries()].filter(([, { integer }]) => !integer);
  const totals = new RowTotals(problem, plan);
  const move = (index: number, variable: Variable, value: number): void => {
    if (value !== values[index]) totals.add(variable, value - values[index]);
    values[index] = value;
  };
  for (const [index, variable] of continuous)
    if (!Number.isInteger(values[index])) move(index, variable, cleaned(variable, values[index], totals));
  if (problem.rows.every((_, row) => totals.shortfall(row) === 0)) return;
  // Those between their bounds go first, as they are the ones that the LP set from the rows.
  const isInside = ([index, { lower = 0, upper = Infinity }]: [number, Variable]) =>
    Number(values[index] > lower && values[index] < upper);
  for (const [index, variable] of continuous.sort((a, b) => isInside(b) - isInside(a)))
    move(index, variable, mended(variable, values[index], totals));
}

/** The bound or the whole number that the value stands for, if its rows hardly feel the difference. */
function cleaned(
  { lower = 0, upper = Infinity, rows, coefficients }: Variable,
  value: number,
  totals: RowTotals,
): number {
  const isRound = Math.abs(value - Math.round(value)) <= LP_ERROR * Math.max(1, Math.abs(value));
  const clean = clamp(isRound ? Math.round(value) : value, lower, upper);
  const isFelt = rows.some(
    (row, k) => Math.abs((clean - value) * (coefficients?.[k] ?? 1)) > (FEASIBILITY / MOST_NOISE) * totals.unit(row),
  );
  return isFelt || !isWithin(value, lower, upper) ? value : clean;
}

/** The value at which the rows that miss by noise alone are met, if it makes no other row worse. */
function mended(
  { lower = 0, upper = Infinity, rows, coefficients }: Variable,
  value: number,
  totals: RowTotals,
): number {
  const coefficient = (k: number) => coefficients?.[k] ?? 1;
  const step = rows.reduce((longest, row, k) => {
    const missed = Math.abs(totals.shortfall(row));
    const isNoise = missed > totals.rounding(row) && missed <= MOST_NOISE * totals.slack(row);
    const needed = isNoise && coefficient(k) !== 0 ? totals.shortfall(row) / coefficient(k) : 0;
    return Math.abs(needed) > Math.abs(longest) ? needed : longest;
  }, 0);
  if (step === 0 || value + step < lower || value + step > upper) return value;
  return rows.some((row, k) => totals.worsens(row, step * coefficient(k))) ? value : value + step;
}

/** Says in words the first row, block count, variable bound, cut or lazy rule that the plan breaks. */
export function findBreach(problem: Problem, plan: Plan): string | undefined {
  const counts = new Float64Array(problem.blocks.length);
  for (const { block, count } of plan.columns) {
    if (count < 0) return `a column of block ${block} is used ${count} times`;
    counts[block] += count;
  }
  for (const [index, { lower = 0, upper }] of (problem.variables ?? []).entries()) {
    const value = variableValue(plan, index);
    if (!isWithin(value, lower, upper)) return `variable ${index} is out of bounds at ${value}`;
  }
  const totals = new RowTotals(problem, plan);
  const row = problem.rows.findIndex((_, index) => !(Math.abs(totals.shortfall(index)) <= totals.slack(index)));
  if (row >= 0) return `row ${row} adds up to ${totals.activity[row]}; expected ${inWords(problem.rows[row])}`;
  const block = problem.blocks.findIndex(({ min, max }, index) => !isWithin(counts[index], min, max));
  if (block >= 0) {
    const { min: lower, max: upper } = problem.blocks[block];
    return `block ${block} has ${counts[block]} columns; expected ${inWords({ lower, upper })}`;
  }
  const cut = problem.cuts?.findIndex((rule) => rule.separate(plan).length > 0) ?? -1;
  if (cut >= 0) return `it breaks cut rule ${cut}`;
  const lazy = problem.branching?.findIndex((rule) => rule.lazy && rule.propose(plan, problem).length > 0) ?? -1;
  return lazy >= 0 ? `it breaks the lazy branching rule ${lazy}` : undefined;
}

function inWords({ lower = -Infinity, upper = Infinity }: Range): string {
  if (lower === upper) return String(lower);
  if (lower === -Infinity) return `at most ${upper}`;
  return upper === Infinity ? `at least ${lower}` : `${lower} to ${upper}`;
}

function clamp(value: number, lower: number, upper: number): number {
  return Math.min(Math.max(value, lower), upper);
}
