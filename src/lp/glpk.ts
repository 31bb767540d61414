// package.json maps this to glpk.js's build for Node, or to that for browsers, which solves in a Web Worker of its own.
import loadGlpk, { type GLPK, type LP } from '#glpk';
import {
  type IntegerProgram,
  type LinearProgram,
  type LpColumn,
  type LpEngine,
  type LpRow,
  type LpSolution,
  NumericalError,
  UnboundedError,
} from './engine.js';

/** GLPK cuts its limit and both readings of its clock to whole milliseconds, so it may stop this much early. */
const CLOCK_MILLISECONDS = 3;

interface Bounds {
  lower: number;
  upper: number;
}

export async function createEngine(): Promise<LpEngine> {
  const glpk = await loadGlpk();
  return {
    countsNodes: false,
    createProgram: () => new GlpkProgram(glpk),
    solveInteger: (program, { seconds }) => solveInteger(glpk, program, seconds),
  };
}

/** glpk.js keeps nothing between calls, so the LP lives here and is handed over whole for each solve. */
class GlpkProgram implements LinearProgram {
  private rows: Bounds[] = [];
  private columns: (Bounds & { cost: number; indices: number[]; values: number[] })[] = [];

  constructor(private readonly glpk: GLPK) {}

  addRows(rows: readonly LpRow[]): void {
    for (const { lower, upper, indices, values } of rows) {
      indices.forEach((column, k) => {
        this.columns[column].indices.push(this.rows.length);
        this.columns[column].values.push(values[k]);
      });
      this.rows.push({ lower, upper });
    }
  }

  addColumns(columns: readonly LpColumn[]): void {
    for (const column of columns) {
      this.columns.push({ ...column, indices: [...column.indices], values: [...column.values] });
    }
  }

  removeRows(positions: number[]): void {
    if (positions.length === 0) return;
    const removed = new Set(positions);
    let kept = 0;
    const moved = this.rows.map((_, row) => (removed.has(row) ? -1 : kept++));
    this.rows = this.rows.filter((_, row) => moved[row] >= 0);
    for (const column of this.columns) {
      column.values = column.values.filter((_, k) => moved[column.indices[k]] >= 0);
      column.indices = column.indices.map((row) => moved[row]).filter((row) => row >= 0);
    }
  }

  removeColumns(positions: number[]): void {
    const removed = new Set(positions);
    this.columns = this.columns.filter((_, column) => !removed.has(column));
  }

  setRowBounds(lower: number[], upper: number[]): void {
    this.rows = lower.map((_, row) => ({ lower: lower[row], upper: upper[row] }));
  }

  setColumnBounds(lower: number[], upper: number[]): void {
    this.columns = this.columns.map((column, k) => ({ ...column, lower: lower[k], upper: upper[k] }));
  }

  setCosts(costs: number[]): void {
    this.columns = this.columns.map((column, k) => ({ ...column, cost: costs[k] }));
  }

  async solve(seconds: number): Promise<LpSolution | undefined> {
    const { glpk, rows, columns } = this;
    const started = performance.now();
    // With presolve on, GLPK cannot tell an unbounded LP from an infeasible one.
    const options = { msglev: glpk.GLP_MSG_OFF, presol: false, tmlim: timeLimit(seconds) };
    const { result } = await glpk.solve(describe(glpk, rows, columns), options);
    if (result.status === glpk.GLP_UNBND) throw new UnboundedError();
    if (result.status !== glpk.GLP_OPT) {
      if (performance.now() - started >= 1000 * seconds - CLOCK_MILLISECONDS) return undefined;
      throw new NumericalError(`GLPK ended the master LP with status ${result.status}`);
    }
    const duals = Float64Array.from(rows, (_, row) => result.dual?.[`r${row}`] ?? 0);
    const reducedCosts = Float64Array.from(columns, ({ cost, indices, values }) =>
      indices.reduce((sum, row, k) => sum - duals[row] * values[k], cost),
    );
    return { primal: Float64Array.from(columns, (_, column) => result.vars[`c${column}`]), duals, reducedCosts };
  }

  dispose(): void {
    this.columns = [];
  }
}

async function solveInteger(
  glpk: GLPK,
  { rows, columns }: IntegerProgram,
  seconds: number,
): Promise<Float64Array | undefined> {
  const generals = columns.flatMap(({ integer }, column) => (integer ? [`c${column}`] : []));
  const options = { msglev: glpk.GLP_MSG_OFF, presol: true, tmlim: timeLimit(seconds) };
  const { result } = await glpk.solve({ ...describe(glpk, rows, columns), generals }, options);
  if (result.status !== glpk.GLP_OPT && result.status !== glpk.GLP_FEAS) return undefined;
  return Float64Array.from(columns, (_, column) => result.vars[`c${column}`]);
}

function describe(glpk: GLPK, rows: readonly Bounds[], columns: readonly LpColumn[]): LP {
  const subjectTo: LP['subjectTo'] = rows.map((row, index) => ({
    name: `r${index}`,
    vars: [],
    bnds: typed(glpk, row),
  }));
  const vars = columns.map(({ cost }, index) => ({ name: `c${index}`, coef: cost }));
  columns.forEach(({ indices, values }, index) => {
    indices.forEach((row, k) => {
      subjectTo[row].vars.push({ name: vars[index].name, coef: values[k] });
    });
  });
  const bounds = columns.map((column, index) => ({ name: vars[index].name, ...typed(glpk, column) }));
  return { name: 'master', objective: { direction: glpk.GLP_MIN, name: 'cost', vars }, subjectTo, bounds };
}

function typed(glpk: GLPK, { lower, upper }: Bounds): { type: number; lb: number; ub: number } {
  if (lower === -Infinity && upper === Infinity) return { type: glpk.GLP_FR, lb: 0, ub: 0 };
  if (lower === -Infinity) return { type: glpk.GLP_UP, lb: 0, ub: upper };
  if (upper === Infinity) return { type: glpk.GLP_LO, lb: lower, ub: 0 };
  return { type: lower === upper ? glpk.GLP_FX : glpk.GLP_DB, lb: lower, ub: upper };
}

/** GLPK holds the limit in milliseconds, as a 32-bit integer. */
function timeLimit(seconds: number): number {
  return Math.min(Math.max(seconds, 0.001), 2e6);
}
