import type { Entries, Plan, Problem, Use } from './problem.js';
import { Sum } from './tolerances.js';

export function columnsCost(columns: readonly Use[]): number {
  return costTerms({}, { columns }).value;
}

export function totalCount(columns: readonly Use[]): number {
  return columns.reduce((sum, { count }) => sum + count, 0);
}

/** Whether the columns all cost the same, so that their cost only counts them. */
export function countsColumns({ columns }: Plan): boolean {
  return columns.every(({ column }) => column.cost === columns[0].column.cost && column.cost !== 0);
}

export function planCost(problem: Problem, plan: Plan): number {
  return costTerms(problem, plan).value;
}

export function costTerms({ variables = [] }: Pick<Problem, 'variables'>, plan: Plan): Sum {
  const sum = new Sum();
  for (const { column, count } of plan.columns) sum.addProduct(count, column.cost);
  for (const [index, { cost }] of variables.entries()) sum.addProduct(variableValue(plan, index), cost);
  return sum;
}

/** Without the noise of its sum, as a person would write it. */
export function shownCost(problem: Problem, plan: Plan): number {
  const cost = planCost(problem, plan);
  const shown = Number(cost.toPrecision(14));
  const dropsDigits = Number.isInteger(cost) || Math.abs(shown - cost) > (problem.granularity ?? Infinity) / 100;
  return dropsDigits ? cost : shown;
}

/** Whether one reckoning of a cost with these terms is above another by more than rounding explains. */
export function isDearer(cost: number, than: number, { size }: Sum): boolean {
  return cost > than + 1e-7 * Math.abs(than) + 1e-12 * (1 + size);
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

export function variableValue(plan: Plan, variable: number): number {
  return plan.variables?.[variable] ?? 0;
}
