export const ENGINES = ['highs', 'glpk'] as const;
export type EngineName = (typeof ENGINES)[number];

export interface LpRow {
  readonly lower: number;
  readonly upper: number;
  /** Distinct positions: of columns in a row, of rows in a column. */
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

export interface LpColumn extends LpRow {
  readonly cost: number;
}

export interface LpSolution {
  readonly primal: Float64Array;
  readonly duals: Float64Array;
  readonly reducedCosts: Float64Array;
}

/** A minimising LP that is changed and solved again. Removing rows or columns moves the later ones up. */
export interface LinearProgram {
  addRows(rows: readonly LpRow[]): void;
  addColumns(columns: readonly LpColumn[]): void;
  /** Positions must increase. */
  removeRows(positions: number[]): void;
  /** Positions must increase. */
  removeColumns(positions: number[]): void;
  setRowBounds(lower: number[], upper: number[]): void;
  setColumnBounds(lower: number[], upper: number[]): void;
  setCosts(costs: number[]): void;
  /** The optimum, or nothing if time ran out. Throws if there is no optimum. */
  solve(seconds: number): Promise<LpSolution | undefined>;
  dispose(): void;
}

export interface IntegerProgram {
  readonly rows: readonly { lower: number; upper: number }[];
  readonly columns: readonly (LpColumn & { readonly integer: boolean })[];
  /** A feasible solution to improve on. */
  readonly start?: number[];
}

export interface LpEngine {
  /** Whether `solveInteger` heeds its node limit. */
  readonly countsNodes: boolean;
  createProgram(): LinearProgram;
  /** The best solution found within the limits, if any. An engine may ignore the start. */
  solveInteger(program: IntegerProgram, limits: { seconds: number; nodes: number }): Promise<Float64Array | undefined>;
}

/** The engine is sound, but could not solve this LP. */
export class NumericalError extends Error {}

export class UnboundedError extends Error {
  constructor() {
    super('the master LP is unbounded; give its blocks a max and its variables bounds');
  }
}
