import type { IntegerProgram, LpColumn } from '../lp/engine.js';
import type { Problem, Use } from '../problem/problem.js';
import { validateColumn, validateProblem } from '../problem/validate.js';
import { RowLayout } from './layout.js';
import { formatLp } from './lp-format.js';
import { formatMps } from './mps-format.js';
import { Entry } from './pool.js';
import { Scope } from './scope.js';

/** The comment that opens each file. */
export const MASTER_TITLE = 'The integer master, written by branch-and-price';

/** Solvers take a bound of this size for none, or fail on it. */
const INFINITE_BOUND = 1e20;

/**
 * The integer master over these columns, as the text of an LP or MPS file. Its rows are the problem's and then a count
 * for each block; its columns are the static variables and then those given.
 */
export async function formatMaster(
  problem: Problem,
  columns: readonly Pick<Use, 'block' | 'column'>[],
  format: 'lp' | 'mps',
): Promise<string> {
  validateProblem(problem);
  for (const { block, column } of columns) validateColumn(problem, column, block);
  const scope = new Scope(problem, { decisions: [], fixed: [] });
  const layout = new RowLayout(scope);
  const variables = (problem.variables ?? []).map((variable, k): LpColumn & { integer: boolean } => ({
    ...layout.vectorOf(variable),
    cost: variable.cost,
    lower: scope.variableLower[k],
    upper: scope.variableUpper[k],
    integer: variable.integer ?? false,
  }));
  const program: IntegerProgram = {
    rows: scope.lower.map((lower, row) => ({ lower, upper: scope.upper[row] })),
    columns: [
      ...variables,
      ...columns.map(({ block, column }) => ({
        ...layout.columnOf(new Entry(block, column), scope, column.cost),
        integer: true,
      })),
    ],
  };
  return (format === 'lp' ? formatLp : formatMps)(portable(program), MASTER_TITLE);
}

/**
 * The same program and the same relaxation, in a form that every solver takes. GLPK refuses a program without a column, and
 * a fractional bound on an integer column; such a bound becomes a row.
 */
function portable(program: IntegerProgram): IntegerProgram {
  const rows = program.rows.map(withoutHugeBounds);
  const columns = program.columns.map(withoutHugeBounds).map((column) => {
    if (!column.integer) return column;
    const [lower, upper] = [Math.floor(column.lower), Math.ceil(column.upper)];
    const added: number[] = [];
    if (lower < column.lower) added.push(rows.push({ lower: column.lower, upper: Infinity }) - 1);
    if (upper > column.upper) added.push(rows.push({ lower: -Infinity, upper: column.upper }) - 1);
    const [indices, values] = [column.indices.concat(added), column.values.concat(added.map(() => 1))];
    return { ...column, lower, upper, indices, values };
  });
  if (columns.length === 0) columns.push({ cost: 0, lower: 0, upper: 0, indices: [], values: [], integer: false });
  return { rows, columns };
}

function withoutHugeBounds<Item extends { lower: number; upper: number }>(item: Item): Item {
  const lower = item.lower <= -INFINITE_BOUND ? -Infinity : item.lower;
  const upper = item.upper >= INFINITE_BOUND ? Infinity : item.upper;
  return { ...item, lower, upper };
}
