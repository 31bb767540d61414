/**
 * Cutting stock and bin packing: a row for each size, a column for each way to fill a bin. Reads BPPLIB's files.
 *
 *     minimise Σ λ(p)   subject to   Σ copies(size, p)·λ(p) ≥ demand(size)
 */
import { branchOnRows, type Column, defineModel, InputError, type PricingRequest } from 'branch-and-price';

export const model = defineModel({
  name: 'cutting-stock',
  readText(text) {
    const [count, capacity, ...items] = text.trim().split(/\s+/).map(Number);
    if (items.length !== count || !items.every(Number.isInteger)) throw new InputError(`expected ${count} whole sizes`);
    const sizes = [...new Set(items)];
    return { capacity, sizes, demands: sizes.map((size) => items.filter((item) => item === size).length) };
  },
  problem({ capacity, sizes, demands }) {
    const columnOf = (pieces: number[]): Column<number[]> => {
      if (pieces.reduce((sum, size) => sum + size, 0) > capacity) throw new Error(`it is over ${capacity}`);
      const rows = pieces.map((size) => sizes.indexOf(size));
      if (rows.some((row) => rows.filter((other) => other === row).length > demands[row]))
        throw new Error('too many of a size');
      return { cost: 1, rows, payload: pieces };
    };
    const price = ({ duals, costWeight }: PricingRequest) => {
      // A knapsack: best[room] is the most valuable way to fill that much room.
      const best = Array.from({ length: capacity + 1 }, () => ({ value: 0, pieces: [] as number[] }));
      for (const [row, size] of sizes.entries()) {
        for (let copies = Math.min(demands[row], capacity / size); copies >= 1 && duals[row] > 0; copies--) {
          for (let room = capacity; room >= size; room--) {
            const { value, pieces } = best[room - size];
            if (value + duals[row] > best[room].value)
              best[room] = { value: value + duals[row], pieces: [...pieces, size] };
          }
        }
      }
      return { columns: [columnOf(best[capacity].pieces)], bound: costWeight - best[capacity].value };
    };
    const rows = demands.map((demand) => ({ lower: demand }));
    return { rows, blocks: [{ price, columnOf, minCost: 1 }], branching: [branchOnRows()], granularity: 1 };
  },
});
