/**
 * The units in which the LP sees its rows and continuous variables. The engines' tolerances are absolute, so each unit brings
 * the coefficients near 1. Units are powers of two, which lose nothing.
 */
import { unitOf } from '../problem/feasibility.js';
import type { Entries, Problem, Variable } from '../problem/problem.js';
import type { Scope } from './scope.js';

/** The engines manage this much by themselves, so a unit changes only when it is off by a greater factor. */
const LEEWAY = 1024;

/** The sizes of the coefficients that a row or a variable has shown so far. */
export class Scale {
  unit = 1;
  /** The extremes among the columns' own coefficients. */
  private least = Infinity;
  private most = 0;
  private lowest = Infinity;
  private highest = 0;

  get isKnown(): boolean {
    return this.highest > 0;
  }

  /** What a column puts in, at least and at most. Until there is one, the unit stands for both. */
  get steps(): { least: number; most: number } {
    return this.most > 0 ? { least: this.least, most: this.most } : { least: this.unit, most: this.unit };
  }

  /** The geometric mean of the extremes, unless the present unit will do. */
  get wanted(): number {
    const middle = this.isKnown ? Math.sqrt(this.lowest * this.highest) : 1;
    const willDo = middle < LEEWAY * this.unit && middle > this.unit / LEEWAY;
    return willDo ? this.unit : 2 ** Math.round(Math.log2(middle));
  }

  /** Takes in a column's coefficient. Returns whether it now wants another unit. */
  observe(coefficient: number): boolean {
    const size = Math.abs(coefficient);
    if (size === 0 || (size >= this.least && size <= this.most)) return false;
    this.least = Math.min(this.least, size);
    this.most = Math.max(this.most, size);
    this.widen(size);
    return this.wanted !== this.unit;
  }

  /** Takes in any other size that the unit should suit. */
  widen(coefficient: number): void {
    if (coefficient === 0) return;
    this.lowest = Math.min(this.lowest, Math.abs(coefficient));
    this.highest = Math.max(this.highest, Math.abs(coefficient));
  }
}

export class Scaling {
  /** How much of each static variable is 1 in the LP. */
  variableUnits: number[] = [];
  /** Some unit no longer suits, and the LP should be built anew. */
  isStale = false;
  /** For the problem's rows and the blocks' counts. */
  private readonly permanent: Scale[];
  private readonly added = new WeakMap<object, Scale>();

  constructor(private readonly problem: Problem) {
    const { rows, blocks, variables = [] } = problem;
    this.permanent = Array.from({ length: rows.length + blocks.length }, () => new Scale());
    // The LP would take a tiny bound for 0, and never ask for the columns that show the row's unit.
    rows.forEach((row, index) => {
      if (unitOf(row) < 1 / LEEWAY) this.permanent[index].widen(unitOf(row));
    });
    // Whole amounts set a row's unit, since a continuous variable can take one of its own. But in x ≤ M·y, an x that other
    // rows hold to their units would vanish beside M.
    const switched = new Set(variables.flatMap(({ integer, rows }) => (integer ? rows : [])));
    for (const { integer, rows, coefficients } of variables) {
      for (const [k, row] of rows.entries())
        if (integer || (rows.length > 1 && switched.has(row))) this.permanent[row].widen(coefficients?.[k] ?? 1);
    }
  }

  /** Takes a row number of the scope. */
  scaleOf(scope: Scope, row: number): Scale {
    if (row < this.permanent.length) return this.permanent[row];
    const { source } = scope.addedRows[row - this.permanent.length];
    if (!this.added.has(source)) this.added.set(source, new Scale());
    return this.added.get(source) as Scale;
  }

  observe(scope: Scope, { rows, coefficients }: Entries): void {
    for (let k = 0; k < rows.length; k++) {
      if (this.scaleOf(scope, rows[k]).observe(coefficients ? coefficients[k] : 1)) this.isStale = true;
    }
  }

  /** Gives each of the scope's rows and each variable the unit that it wants. */
  settle(scope: Scope): void {
    const { variables = [] } = this.problem;
    const scales = scope.lower.map((_, row) => this.scaleOf(scope, row));
    const unknown = new Map(scales.flatMap((scale, row) => (scale.isKnown ? [] : [[row, new Scale()]])));
    for (const { rows, coefficients } of variables)
      for (const [k, row] of rows.entries()) unknown.get(row)?.widen(coefficients?.[k] ?? 1);
    for (const [row, scale] of scales.entries()) scale.unit = (unknown.get(row) ?? scale).wanted;
    this.variableUnits = variables.map((variable) => this.unitFor(variable));
    this.isStale = false;
  }

  private unitFor({ rows, coefficients, integer, lower = 0, upper = Infinity }: Variable): number {
    if (integer) return 1;
    const scale = new Scale();
    for (const [k, row] of rows.entries()) scale.widen((coefficients?.[k] ?? 1) / this.permanent[row].unit);
    // A unit wider than its range would put both bounds within the engine's tolerance.
    const range = upper > lower ? 2 ** Math.ceil(Math.log2(upper - lower)) : Infinity;
    return Math.min(1 / scale.wanted, range < 1 / LEEWAY ? range : Math.max(1, range));
  }
}
