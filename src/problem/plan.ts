import type { Entries, Plan, Problem, Range, Use } from './problem.js';

/** A value this near a whole number counts as whole. */
export const INTEGRALITY = 1e-6;

export function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= INTEGRALITY;
}

export function columnsCost(columns: readonly Use[]): number {
  return columns.reduce((sum, { column, count }) => sum + count * column.cost, 0);
}

/** Whether the columns all cost the same, so that their cost only counts them. */
export function countsColumns({ columns }: Plan): boolean {
  return columns.every(({ column }) => column.cost === columns[0].column.cost && column.cost !== 0);
}

export function planCost(problem: Problem, plan: Plan): number {
  const { variables = [] } = problem;
  return variables.reduce((sum, { cost }, index) => sum + cost * variableValue(plan, index), columnsCost(plan.columns));
}

/** Without the noise of its sum, as a person would write it. */
export function shownCost(problem: Problem, plan: Plan): number {
  const cost = planCost(problem, plan);
  return Number.isInteger(cost) ? cost : Number(cost.toPrecision(14));
}

export function addActivity(activity: Float64Array, { rows, coefficients }: Entries, times: number): void {
  for (let k = 0; k < rows.length; k++) activity[rows[k]] += times * (coefficients ? coefficients[k] : 1);
}

/** The coefficient in each row that is listed, once or more. */
export function amountsOf({ rows, coefficients }: Entries): Map<number, number> {
  const amounts = new Map<number, number>();
  for (const [k, row] of rows.entries()) amounts.set(row, (amounts.get(row) ?? 0) + (coefficients?.[k] ?? 1));
  return amounts;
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
  const columns = point.columns.map((use) => ({ ...use, count: Math.round(use.count) }));
  return { columns: columns.filter(({ count }) => count !== 0), variables };
}

/** Says in words the first row, block count, variable bound, cut or lazy rule that the plan breaks. */
export function findBreach(problem: Problem, plan: Plan): string | undefined {
  const activity = new Float64Array(problem.rows.length);
  const counts = new Float64Array(problem.blocks.length);
  for (const { block, column, count } of plan.columns) {
    if (count < 0) return `a column of block ${block} is used ${count} times`;
    addActivity(activity, column, count);
    counts[block] += count;
  }
  for (const [index, variable] of (problem.variables ?? []).entries()) {
    const value = variableValue(plan, index);
    if (!isWithin(value, variable.lower ?? 0, variable.upper)) return `variable ${index} is out of bounds at ${value}`;
    addActivity(activity, variable, value);
  }
  const row = problem.rows.findIndex(({ lower, upper }, index) => !isWithin(activity[index], lower, upper));
  if (row >= 0) return `row ${row} adds up to ${activity[row]}; expected ${inWords(problem.rows[row])}`;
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

function variableValue(plan: Plan, variable: number): number {
  return plan.variables?.[variable] ?? 0;
}

export function isWithin(value: number, lower = -Infinity, upper = Infinity): boolean {
  const slack = 1e-6 + 1e-12 * Math.abs(value);
  return value >= lower - slack && value <= upper + slack;
}
