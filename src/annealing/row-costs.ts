import { isWithin } from '../problem/feasibility.js';
import { amountsOf } from '../problem/plan.js';
import type { Problem } from '../problem/problem.js';

/** A way for a row to take up what the columns put in it: its own slack, or a variable. */
interface Piece {
  readonly least: number;
  readonly most: number;
  /** What is saved by each unit that it takes up. */
  readonly price: number;
  readonly variable?: { readonly index: number; readonly coefficient: number };
}

/**
 * Each row's cost as a function of its load, the sum of the columns in it, once its variables have their best values.
 * That is convex and piecewise linear: as the load grows, the pieces fill up in order of falling price. Each variable must
 * be in one row at most.
 */
export class RowCosts {
  private readonly pieces: Piece[][];
  /** From `first[row]` on: the loads at which the pieces begin, then that at which the last ends. */
  private readonly first: Int32Array;
  private readonly corners: Float64Array;
  /** The price just before each corner. It is infinite before a row's first, where the row is broken. */
  private readonly prices: Float64Array;

  constructor(private readonly problem: Pick<Problem, 'rows' | 'variables'>) {
    this.pieces = piecesOf(problem);
    this.first = new Int32Array(problem.rows.length + 1);
    for (const [row, { length }] of this.pieces.entries()) this.first[row + 1] = this.first[row] + length + 1;
    this.corners = Float64Array.from(this.pieces.flatMap(cornersOf));
    this.prices = Float64Array.from(this.pieces.flatMap((pieces) => [Infinity, ...pieces.map(({ price }) => price)]));
  }

  /**
   * The row's dual in the augmented Lagrangian method: `centre` at a corner, and falling by `stiffness` for each unit of
   * load, but never past the true price on that side. With a great stiffness it is the true price.
   */
  dual(row: number, load: number, centre: number, stiffness: number): number {
    const { corners, prices } = this;
    let dual = 0;
    for (let k = this.first[row], end = this.first[row + 1]; k < end; k++) {
      if (k > this.first[row] && dual >= prices[k]) return dual;
      dual = centre + stiffness * (corners[k] - load);
      if (dual >= prices[k]) return prices[k];
    }
    return dual;
  }

  /** The least of the row's cost + dual·load, for a dual that `dual` has given. */
  worth(row: number, dual: number): number {
    let worth = 0;
    for (const { least, most, price } of this.pieces[row]) {
      if (dual !== price) worth += (dual - price) * (dual > price ? least : most);
    }
    return worth;
  }

  /** The variables' cheapest values, unless some row cannot take its load. */
  variablesFor(loads: Float64Array): number[] | undefined {
    const values = (this.problem.variables ?? []).map(({ cost, lower = 0, upper = lower }) =>
      cost < 0 ? upper : lower,
    );
    for (const [row, pieces] of this.pieces.entries()) {
      const first = this.first[row];
      if (!isWithin(loads[row], this.corners[first], this.corners[first + pieces.length])) return undefined;
      let open = 0;
      while (open + 1 < pieces.length && loads[row] > this.corners[first + open + 1]) open++;
      const amounts = pieces.map(({ least, most }, k) => (k === open ? 0 : k < open ? most : least));
      amounts[open] = amounts.reduce((rest, amount) => rest - amount, loads[row]);
      for (const [k, { variable }] of pieces.entries()) {
        if (variable) values[variable.index] = 0 - amounts[k] / variable.coefficient;
      }
    }
    return values;
  }
}

function piecesOf({ rows, variables = [] }: Pick<Problem, 'rows' | 'variables'>): Piece[][] {
  const pieces = rows.map(({ lower = -Infinity, upper = Infinity }): Piece[] => [
    { least: lower, most: upper, price: 0 },
  ]);
  variables.forEach((variable, index) => {
    const { cost, lower = 0, upper = Infinity } = variable;
    const entries = [...amountsOf(variable)].filter(([, coefficient]) => coefficient !== 0);
    for (const [row, coefficient] of entries) {
      const ends = [-coefficient * lower, -coefficient * upper];
      const [least, most] = [Math.min(...ends), Math.max(...ends)];
      pieces[row].push({ least, most, price: cost / coefficient, variable: { index, coefficient } });
    }
  });
  // Among equal prices, a piece without a lower end must come before one without an upper end.
  const rank = ({ least, most }: Piece) => Number(least > -Infinity) + Number(most === Infinity);
  return pieces.map((list) => list.sort((a, b) => b.price - a.price || rank(a) - rank(b)));
}

function cornersOf(pieces: readonly Piece[]): number[] {
  return Array.from({ length: pieces.length + 1 }, (_, full) =>
    pieces.reduce((load, { least, most }, k) => load + (k < full ? most : least), 0),
  );
}
