/** Cutting stock: a row for each width, a column for each way to cut a roll. */
import { branchOnCount, type Problem, solve } from 'branch-and-price';

const ROLL = 100;
const widths = [45, 36, 31, 14];
const demands = [97, 610, 395, 211];

const problem: Problem<number[]> = {
  rows: demands.map((demand) => ({ lower: demand })),
  blocks: [
    {
      minCost: 1,
      price({ duals, costWeight }) {
        // A knapsack: best[length] is the most valuable way to cut that length.
        const best = [{ value: 0, pieces: [] as number[] }];
        for (let length = 1; length <= ROLL; length++) {
          best[length] = best[length - 1];
          widths.forEach((width, row) => {
            const rest = best[length - width];
            if (rest && rest.value + duals[row] > best[length].value) {
              best[length] = { value: rest.value + duals[row], pieces: [...rest.pieces, row] };
            }
          });
        }
        const { value, pieces } = best[ROLL];
        return { columns: [{ cost: 1, rows: pieces, payload: pieces }], bound: costWeight - value };
      },
    },
  ],
  branching: [branchOnCount()],
  granularity: 1,
};

const result = await solve(problem);
console.log(result.status, result.objective, result.lowerBound);
