/** The simplest cause of infeasibility: a row that asks for something which no column gives. */
import { blockNotes } from './block-notes.js';
import type { Problem } from './problem.js';
import { plainRequest } from './request.js';
import { readPricing } from './validate.js';

/** Says which row that is, if the pricers' bounds prove one. */
export function findUnservedRow(problem: Problem, shouldStop: () => boolean = () => false): string | undefined {
  const { rows, blocks, variables = [] } = problem;
  const suspects = new Set([...rows.keys()].filter((row) => (rows[row].lower ?? 0) > 0));
  for (const variable of variables) for (const row of variable.rows) suspects.delete(row);

  /** Prices the row at 1. The rows of any column that this finds are suspects no more. */
  const isUnserved = (wanted: number): boolean => {
    const duals = new Float64Array(rows.length);
    duals[wanted] = 1;
    return blocks.every((block, index) => {
      if (block.max === 0) return true;
      for (let level = 0; level <= (block.heuristicLevels ?? 0) && !shouldStop(); level++) {
        const request = plainRequest(block, { duals, costWeight: 0, threshold: 0, maxColumns: 100, level, shouldStop });
        const { columns, bound } = readPricing(block.price(request), index);
        const served = columns.flatMap(({ rows, coefficients }) => rows.filter((_, k) => (coefficients?.[k] ?? 1) > 0));
        for (const row of served) suspects.delete(row);
        if (served.includes(wanted)) return false;
        if (bound >= 0) return true;
      }
      return false;
    });
  };
  for (const row of suspects) {
    if (shouldStop()) return undefined;
    if (!isUnserved(row)) continue;
    const details = blocks.flatMap(({ price }) => blockNotes.get(price)?.explainUnserved(row) ?? []);
    return [`row ${row} needs ${rows[row].lower}, but no column adds to it`, ...details.slice(0, 3)].join('; ');
  }
  return undefined;
}
