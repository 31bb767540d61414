/** The neighbourhoods that every problem has. */
import { dot } from '../master/pool.js';
import type { Guide } from '../master/rough-generation.js';
import type { Neighbourhood, Use } from '../problem/problem.js';
import type { Random } from '../problem/random.js';

export const uniform: Neighbourhood = {
  choose: (columns, size, random) => random.shuffled([...columns.keys()]).slice(0, size),
};

/** Favours columns that cost much for each row that they serve. */
export const costWeighted: Neighbourhood = {
  choose: (columns, size, random) =>
    drawWeighted(
      columns.map(({ column }) => (Math.abs(column.cost) / Math.max(1, column.rows.length)) ** 2),
      size,
      random,
    ),
};

/** Draws without replacement, each time in proportion to the weights. */
export function drawWeighted(weights: readonly number[], count: number, random: Random): number[] {
  const arrivals = weights.map((weight) => -Math.log(1 - random.next()) / Math.max(weight, 1e-300));
  return [...weights.keys()].sort((a, b) => arrivals[a] - arrivals[b]).slice(0, count);
}

/**
 * Starts at a column that the duals call wasteful, and adds the columns that would have to make way for the LP's own
 * columns on its rows, and so on outwards.
 */
export function guidedBy({ columns: support, duals }: Guide): Neighbourhood {
  const supportOf: Use[][] = Array.from(duals, () => []);
  for (const use of support) for (const row of use.column.rows) supportOf[row].push(use);
  return {
    choose(columns, size, random) {
      const holder = new Int32Array(duals.length).fill(-1);
      for (const position of random.shuffled([...columns.keys()])) {
        for (const row of columns[position].column.rows) holder[row] = position;
      }
      const waste = columns.map(({ column }) => column.cost - dot(column, duals));
      const least = waste.reduce((a, b) => Math.min(a, b), Infinity);
      const seeds = drawWeighted(
        waste.map((value) => value - least),
        size,
        random,
      );
      const pull = new Float64Array(columns.length);
      const noise = pull.map(() => 0.3 + random.next());
      const chosen = new Set<number>();
      while (chosen.size < size) {
        let next = seeds.find((seed) => !chosen.has(seed)) as number;
        for (let k = 0; k < pull.length; k++) if (!chosen.has(k) && pull[k] > pull[next]) next = k;
        chosen.add(next);
        for (const row of columns[next].column.rows) {
          for (const { column, count } of supportOf[row]) {
            for (const other of column.rows)
              if (holder[other] >= 0) pull[holder[other]] += count * noise[holder[other]];
          }
        }
      }
      return [...chosen];
    },
  };
}
