import loadHighs, { type Highs, type IndexSelection, type Model, type SparseMatrix } from 'highs';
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

const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;
/** A warm start can end in numerical trouble that one of these avoids. */
const COLD_STARTS = [
  { strategy: DUAL_SIMPLEX, presolve: 'off' },
  { strategy: DUAL_SIMPLEX, presolve: 'on' },
  { strategy: PRIMAL_SIMPLEX, presolve: 'off' },
] as const;

export async function createEngine(): Promise<LpEngine> {
  const highs = await load();
  return {
    countsNodes: true,
    createProgram: () => new HighsProgram(highs),
    solveInteger: async (program, limits) => solveInteger(highs, program, limits),
  };
}

function load(): Promise<Highs> {
  // The package types its default export for CommonJS.
  return (loadHighs as unknown as () => Promise<Highs>)().catch((cause: Error) => {
    const remedy = 'a bundle needs highs.wasm, from the package highs, in the same folder as its script';
    throw new Error(`HiGHS could not be loaded; ${remedy}. ${cause.message}`, { cause });
  });
}

class HighsProgram implements LinearProgram {
  readonly model: Model;
  private rowCount = 0;
  private columnCount = 0;
  /** New columns and costs keep the basis primal feasible; new rows and bounds keep it dual feasible. */
  private strategy = DUAL_SIMPLEX;

  constructor(private readonly highs: Highs) {
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, presolve: 'off' });
  }

  addRows(rows: readonly LpRow[]): void {
    if (rows.length === 0) return;
    this.model.addRows({ ...boundsOf(rows), matrix: pack(rows, 'csr', this.columnCount) });
    this.rowCount += rows.length;
    this.strategy = DUAL_SIMPLEX;
  }

  addColumns(columns: readonly LpColumn[]): void {
    if (columns.length === 0) return;
    const cost = new Float64Array(columns.map((column) => column.cost));
    this.model.addCols({ cost, ...boundsOf(columns), matrix: pack(columns, 'csc', this.rowCount) });
    this.columnCount += columns.length;
  }

  removeRows(indices: number[]): void {
    if (indices.length === 0) return;
    this.model.deleteRows({ kind: 'set', indices });
    this.rowCount -= indices.length;
  }

  removeColumns(indices: number[]): void {
    if (indices.length === 0) return;
    this.model.deleteCols({ kind: 'set', indices });
    this.columnCount -= indices.length;
  }

  setRowBounds(lower: number[], upper: number[]): void {
    if (this.rowCount > 0) this.model.changeRowsBounds(first(this.rowCount), lower, upper);
    this.strategy = DUAL_SIMPLEX;
  }

  setColumnBounds(lower: number[], upper: number[]): void {
    if (this.columnCount > 0) this.model.changeColsBounds(first(this.columnCount), lower, upper);
    this.strategy = DUAL_SIMPLEX;
  }

  setCosts(costs: number[]): void {
    if (this.columnCount > 0) this.model.changeColsCost(first(this.columnCount), costs);
  }

  async solve(seconds: number): Promise<LpSolution | undefined> {
    const { optimal, timeLimit, unbounded, unboundedOrInfeasible } = this.highs.constants.modelStatus;
    const deadline = performance.now() + 1000 * seconds;
    let status = this.run(this.strategy, deadline);
    for (const { strategy, presolve } of COLD_STARTS) {
      if (status === optimal || status === timeLimit) break;
      this.model.clearSolver();
      this.model.options.set({ presolve });
      status = this.run(strategy, deadline);
      this.model.options.set({ presolve: 'off' });
    }
    this.strategy = PRIMAL_SIMPLEX;
    if (status === timeLimit) return undefined;
    if (status === unbounded || status === unboundedOrInfeasible) throw new UnboundedError();
    if (status !== optimal) throw new NumericalError(`HiGHS ended the master LP with model status ${status}`);
    const { colValue, rowDual, colDual } = this.model.getSolution();
    return { primal: colValue, duals: rowDual, reducedCosts: colDual };
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(strategy: number, deadline: number): number {
    this.model.options.set('simplex_strategy', strategy);
    limitTime(this.model, (deadline - performance.now()) / 1000);
    this.model.raw.run();
    return this.model.getModelStatus();
  }
}

function solveInteger(
  highs: Highs,
  program: IntegerProgram,
  limits: { seconds: number; nodes: number },
): Float64Array | undefined {
  return withModel(highs, program, (model) => {
    model.options.set({ presolve: 'on', mip_rel_gap: 0, mip_max_nodes: limits.nodes });
    limitTime(model, limits.seconds);
    if (program.start) model.setSolution({ colValue: program.start });
    model.run();
    const found = model.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
    return found ? model.getSolution().colValue : undefined;
  });
}

function withModel<Value>(highs: Highs, { rows, columns }: IntegerProgram, use: (model: Model) => Value): Value {
  const program = new HighsProgram(highs);
  try {
    program.addRows(rows.map((row) => ({ ...row, indices: [], values: [] })));
    program.addColumns(columns);
    const integers = Int32Array.from(columns, ({ integer }) => Number(integer));
    if (columns.length > 0) program.model.changeColsIntegrality(first(columns.length), integers);
    return use(program.model);
  } finally {
    program.dispose();
  }
}

function limitTime(model: Model, seconds: number): void {
  // HiGHS counts the limit over all runs since its clocks were last zeroed.
  model.zeroAllClocks();
  model.options.set('time_limit', Math.min(Math.max(seconds, 0.001), 1e9));
}

function first(count: number): IndexSelection {
  return { kind: 'range', from: 0, to: count - 1 };
}

function boundsOf(items: readonly LpRow[]): { lower: Float64Array; upper: Float64Array } {
  return {
    lower: new Float64Array(items.map(({ lower }) => lower)),
    upper: new Float64Array(items.map(({ upper }) => upper)),
  };
}

function pack(vectors: readonly LpRow[], format: 'csr' | 'csc', length: number): SparseMatrix {
  const starts = new Int32Array(vectors.length + 1);
  for (let k = 0; k < vectors.length; k++) starts[k + 1] = starts[k] + vectors[k].indices.length;
  const indices = new Int32Array(starts[vectors.length]);
  const values = new Float64Array(indices.length);
  for (let k = 0; k < vectors.length; k++) {
    indices.set(vectors[k].indices, starts[k]);
    values.set(vectors[k].values, starts[k]);
  }
  const [numRows, numCols] = format === 'csr' ? [vectors.length, length] : [length, vectors.length];
  return { format, numRows, numCols, starts, indices, values };
}
