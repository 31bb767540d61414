import type { LpColumn } from '../lp/engine.js';
import type { Entries } from '../problem/problem.js';
import type { Entry } from './pool.js';
import type { Scope } from './scope.js';

/** Where a scope's rows stand in an LP. Rows that are closed from the start are left out, so a residual LP is small. */
export class RowLayout<Payload = unknown> {
  /** The scope's row at each position before the added rows. */
  readonly permanent: number[] = [];
  /** The source of each added row, in the LP's order. */
  added: object[] = [];
  private readonly positions: Int32Array;

  constructor(root: Scope<Payload>) {
    this.positions = new Int32Array(root.firstAddedRow).fill(-1);
    for (let row = 0; row < root.firstAddedRow; row++) {
      if (!root.closed[row]) this.positions[row] = this.permanent.push(row) - 1;
    }
  }

  /** The scope's row at each position. */
  rowsOf(scope: Scope<Payload>): number[] {
    return [...this.permanent, ...this.added.map((source) => scope.rowOf.get(source) as number)];
  }

  /** Each position once, as the engines demand. */
  vectorOf({ rows, coefficients }: Entries): { indices: number[]; values: number[] } {
    const indices: number[] = [];
    const values: number[] = [];
    for (let k = 0; k < rows.length; k++) {
      const position = this.positions[rows[k]];
      const value = coefficients ? coefficients[k] : 1;
      if (position < 0) continue;
      const earlier = indices.indexOf(position);
      if (earlier >= 0) values[earlier] += value;
      else values[indices.push(position) - 1] = value;
    }
    return { indices, values };
  }

  columnOf({ block, column }: Entry<Payload>, scope: Scope<Payload>, cost: number): LpColumn {
    const { indices, values } = this.vectorOf(column);
    indices.push(this.positions[scope.blockRow(block)]);
    values.push(1);
    this.added.forEach((source, k) => {
      const value = scope.addedRows[(scope.rowOf.get(source) as number) - scope.firstAddedRow].coefficient(
        column,
        block,
      );
      if (value !== 0) values[indices.push(this.permanent.length + k) - 1] = value;
    });
    return { cost, lower: 0, upper: Infinity, indices, values };
  }
}
