/**
 * Subset-row cuts (Jepsen, Petersen, Spoorendonk and Pisinger). Three rows that each hold at most 1 hold at most 3
 * together, so at most one column of a plan can put 2 into them: Σ ⌊(what the column puts in) / 2⌋·λ ≤ 1.
 */
import type { Entries, Plan, Problem, Rule } from '../problem/problem.js';
import { fillableRows } from '../problem/validate.js';

const LEAST_VIOLATION = 0.04;
/** How many cuts of one round may share a row. */
const CUTS_PER_ROW = 2;

export const SUBSET_ROW: Rule<unknown, readonly number[]> = {
  enforce: ([a, b, c]) => ({
    row: {
      upper: 1,
      coefficient: ({ rows, coefficients }) => {
        let sum = 0;
        for (let k = 0; k < rows.length; k++) {
          if (rows[k] === a || rows[k] === b || rows[k] === c) sum += coefficients ? coefficients[k] : 1;
        }
        return Math.floor(sum / 2);
      },
    },
  }),
};

/** For each row, whether it holds at most 1 and nothing subtracts from it. */
export function unitRows(problem: Problem): boolean[] {
  return fillableRows(problem).map((fillable, row) => fillable && problem.rows[row].upper === 1);
}

/** A scope's cuts by row, so that pricing a column looks only at those that it touches. */
export class SubsetRows {
  private readonly cutsOfRow: (number[] | undefined)[] = [];
  private readonly numbers: number[] = [];
  private readonly sums: number[] = [];

  add(rows: readonly number[], number: number): void {
    for (const row of rows) {
      while (this.cutsOfRow.length <= row) this.cutsOfRow.push(undefined);
      this.cutsOfRow[row] = [...(this.cutsOfRow[row] ?? []), this.numbers.length];
    }
    this.numbers.push(number);
    this.sums.push(0);
  }

  /** Σ dual·coefficient over the cuts. */
  dot({ rows, coefficients }: Entries, duals: Float64Array): number {
    const { cutsOfRow, numbers, sums } = this;
    if (numbers.length === 0) return 0;
    for (let k = 0; k < rows.length; k++) {
      const cuts = rows[k] < cutsOfRow.length ? cutsOfRow[rows[k]] : undefined;
      if (cuts) for (let c = 0; c < cuts.length; c++) sums[cuts[c]] += coefficients ? coefficients[k] : 1;
    }
    let total = 0;
    for (let k = 0; k < rows.length; k++) {
      const cuts = rows[k] < cutsOfRow.length ? cutsOfRow[rows[k]] : undefined;
      for (let c = 0; cuts && c < cuts.length; c++) {
        if (sums[cuts[c]] >= 2) total += Math.floor(sums[cuts[c]] / 2) * duals[numbers[cuts[c]]];
        sums[cuts[c]] = 0;
      }
    }
    return total;
  }
}

/** The most violated triples of unit rows, spread over the rows. */
export function separateSubsetRows(isUnit: readonly boolean[], point: Plan, most: number): number[][] {
  const holders: { rows: Set<number>; count: number }[][] = isUnit.map(() => []);
  const shared = isUnit.map(() => new Map<number, number>());
  for (const { column, count } of point.columns) {
    if (count > 1 - LEAST_VIOLATION) continue;
    const rows = new Set(column.rows.filter((row, k) => isUnit[row] && (column.coefficients?.[k] ?? 1) >= 1));
    for (const a of rows) {
      holders[a].push({ rows, count });
      for (const b of rows) if (a !== b) shared[a].set(b, (shared[a].get(b) ?? 0) + count);
    }
  }
  // Two pairs share a row, which holds at most 1. So in a violated triple every pair shares some column.
  const violated: { rows: number[]; load: number }[] = [];
  shared.forEach((neighbours, a) => {
    const later = [...neighbours].filter(([b, weight]) => b > a && weight < 1 - LEAST_VIOLATION);
    for (let k = 0; k < later.length; k++) {
      for (let j = 0; j < k; j++) {
        const [b, c] = [later[j][0], later[k][0]];
        let load = later[j][1] + later[k][1] + (shared[b].get(c) ?? 0);
        if (load <= 1 + LEAST_VIOLATION) continue;
        for (const { rows, count } of holders[a]) if (rows.has(b) && rows.has(c)) load -= 2 * count;
        if (load > 1 + LEAST_VIOLATION) violated.push({ rows: [a, b, c], load });
      }
    }
  });
  const uses = new Uint8Array(isUnit.length);
  const cuts: number[][] = [];
  for (const { rows } of violated.sort((a, b) => b.load - a.load)) {
    if (rows.some((row) => uses[row] === CUTS_PER_ROW)) continue;
    for (const row of rows) uses[row]++;
    if (cuts.push(rows) === most) break;
  }
  return cuts;
}
