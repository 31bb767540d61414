/** A user's model whose optimum is known: cover each item by itself at cost 3, or all at once at cost 2. */
import { writeFileSync } from 'node:fs';

export default {
  name: 'sets',
  problem({ items, isCheckable = true, marker, hangs = false }) {
    const rows = [...Array(items).keys()];
    const columnOf = (set) => ({ cost: set.length === 1 ? 3 : 2, rows: set, payload: set });
    const columns = [rows, ...rows.map((row) => [row])].map(columnOf);
    const price = ({ duals, costWeight, threshold }) => {
      if (marker) writeFileSync(marker, '');
      while (hangs);
      const reducedCost = ({ cost, rows }) => rows.reduce((rest, row) => rest - duals[row], costWeight * cost);
      return {
        columns: columns.filter((column) => reducedCost(column) < threshold),
        bound: Math.min(...columns.map(reducedCost)),
      };
    };
    return {
      rows: rows.map(() => ({ lower: 1, upper: 1 })),
      blocks: [{ max: items, price, ...(isCheckable && { columnOf }) }],
      start: () => ({ columns: columns.slice(1).map((column) => ({ block: 0, count: 1, column })) }),
    };
  },
};
