/**
 * Generalized assignment: a row for each job, a block for each agent, a column for each set of jobs that it can do.
 * Reads OR-Library's files of one instance.
 *
 *     minimise Σ cost(s)·λ(s)   subject to   Σ λ(s) over the sets with the job = 1,   at most one set an agent
 */
import { type Block, branchOnRows, type Column, defineModel, InputError } from 'branch-and-price';

interface Agent {
  readonly costs: number[];
  readonly loads: number[];
  readonly capacity: number;
}

function blockOf({ costs, loads, capacity }: Agent): Block<number[]> {
  const total = (values: number[], jobs: number[]) => jobs.reduce((sum, job) => sum + values[job], 0);
  const columnOf = (jobs: number[]): Column<number[]> => {
    if (total(loads, jobs) > capacity) throw new Error(`the load is over ${capacity}`);
    return { cost: total(costs, jobs), rows: jobs, payload: jobs };
  };
  return {
    max: 1,
    columnOf,
    price({ duals, costWeight }) {
      // A knapsack: best[room] is the set of least reduced cost that fits in that much room.
      const best = Array.from({ length: capacity + 1 }, () => ({ cost: 0, jobs: [] as number[] }));
      for (const [job, load] of loads.entries()) {
        const change = costWeight * costs[job] - duals[job];
        for (let room = capacity; room >= load && change < 0; room--) {
          const { cost, jobs } = best[room - load];
          if (cost + change < best[room].cost) best[room] = { cost: cost + change, jobs: [...jobs, job] };
        }
      }
      return { columns: [columnOf(best[capacity].jobs)], bound: best[capacity].cost };
    },
  };
}

export const model = defineModel({
  name: 'assignment',
  readText(text) {
    const [agents, jobs, ...numbers] = text.trim().split(/\s+/).map(Number);
    const due = (2 * jobs + 1) * agents;
    if (numbers.length !== due || !numbers.every(Number.isInteger))
      throw new InputError(`expected ${due} whole numbers after the sizes`);
    const line = (k: number) => numbers.slice(k * jobs, (k + 1) * jobs);
    return numbers
      .slice(2 * agents * jobs)
      .map((capacity, k): Agent => ({ costs: line(k), loads: line(agents + k), capacity }));
  },
  problem: (agents) => ({
    rows: agents[0].costs.map(() => ({ lower: 1, upper: 1 })),
    blocks: agents.map(blockOf),
    branching: [branchOnRows()],
    granularity: 1,
  }),
});
