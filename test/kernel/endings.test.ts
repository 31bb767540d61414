/** Searches must end by themselves, and with a plan where the pricer can show one. */
import { expect, test } from 'vitest';
import { branchOnRows, capacity, pathProblem, solve } from '../../src/index.js';
import { expectOptimum } from '../support/expect.js';
import { ENGINES, listedBlock, partitioning, TRIANGLE } from '../support/listed.js';
import { forRandomCases } from '../support/random.js';

/** In the README's style: a pricer that gives one best column and heeds nothing. `patterns` are `[cost, ...amounts]`. */
function byPatterns(rows, patterns) {
  const columns = patterns.map(([cost, ...amounts], payload) => ({
    cost,
    rows: amounts.flatMap((amount, row) => Array(amount).fill(row)),
    payload,
  }));
  function price({ duals, costWeight }) {
    const reducedCost = ({ cost, rows }) => rows.reduce((sum, row) => sum - duals[row], costWeight * cost);
    const best = columns.reduce((a, b) => (reducedCost(b) < reducedCost(a) ? b : a));
    return { columns: [best], bound: reducedCost(best) };
  }
  return { rows, blocks: [{ price, minCost: 1 }], branching: [branchOnRows()], granularity: 1 };
}

function cheapestCover(demand, patterns) {
  if (demand.every((left) => left <= 0)) return 0;
  const row = demand.findIndex((left) => left > 0);
  const costs = patterns
    .filter((pattern) => pattern[row + 1] > 0)
    .map(([cost, ...amounts]) => {
      const left = demand.map((wanted, k) => wanted - amounts[k]);
      return cost + cheapestCover(left, patterns);
    });
  return Math.min(...costs);
}

test('a cover with coefficients above 1 ends with a plan and a true bound', () =>
  forRandomCases(60, async (random) => {
    const demand = [random.integer(1, 8), random.integer(1, 8)];
    const patterns = Array.from({ length: 3 }, (_, k) => [
      random.integer(2, 12),
      ...demand.map(() => random.integer(k === 0 ? 1 : 0, 3)),
    ]);
    const rows = demand.map((lower) => ({ lower }));
    const { stopReason, objective, lowerBound } = await solve(byPatterns(rows, patterns), { method: 'exact' });
    const optimum = cheapestCover(demand, patterns);
    expect(['solved', 'incomplete']).toContain(stopReason);
    expect(objective).toBeGreaterThanOrEqual(optimum);
    expect(lowerBound).toBeLessThanOrEqual(optimum);
  }));

test('no proof rules out a column that lies midway between two others, since a pricer need never show it', async () => {
  const rows = [{ lower: 5 }, { lower: 11 }];
  const shown = [
    [6, 2, 3],
    [2, 0, 3],
  ];
  const withHidden = [...shown, [4, 1, 3]];
  const [known, truth] = [shown, withHidden].map((patterns) => cheapestCover([5, 11], patterns));
  expect(truth).toBeLessThan(known);
  // Both pricers give the same answer to every request.
  for (const patterns of [shown, withHidden]) {
    const result = await solve(byPatterns(rows, patterns), { method: 'exact' });
    expect(result.objective).toBeLessThanOrEqual(known);
    expect(result.lowerBound).toBeLessThanOrEqual(truth);
  }
});

test.each(ENGINES)('an exact demand for pieces gets a plan on %s', (lp) =>
  forRandomCases(15, async (random) => {
    const [bar, widths] = [random.integer(9, 14), [random.integer(2, 3), 4]];
    const patterns = [];
    for (let a = 0; a * widths[0] <= bar; a++)
      for (let b = Number(a === 0); a * widths[0] + b * widths[1] <= bar; b++) patterns.push([1, a, b]);
    const demand = widths.map(() => random.integer(1, 7));
    const rows = demand.map((pieces) => ({ lower: pieces, upper: pieces }));
    const { solution } = await solve(byPatterns(rows, patterns), { lp, method: 'exact', nodeLimit: 1000 });
    const cut = (row) =>
      solution.columns.reduce((sum, use) => sum + use.count * patterns[use.column.payload][row + 1], 0);
    expect([cut(0), cut(1)]).toEqual(demand);
  }),
);

test('a dive on a row that no whole amounts meet comes to an end', async () => {
  const columns = [2, -2].map((amount) => ({ cost: 1, rows: [0], coefficients: [amount], payload: amount }));
  const problem = { rows: [{ lower: 1, upper: 1, signed: true }], blocks: [listedBlock(columns, 0, [])] };
  expect(await solve(problem, { method: 'root' })).toMatchObject({ status: 'unknown', stopReason: 'rootDone' });
});

test('optional stops that only ever go together do not make the tree endless', async () => {
  // Each of three stops pays 10 and takes 0.5 of a budget of 1.3. A trip costs 4, so two stops on one trip are best.
  const graph = {
    nodes: 4,
    cost: (from, to) => (from === 0 ? 4 : 0) - (to === 0 ? 0 : 10),
    resources: [capacity({ demand: () => 1, limit: 3 })],
    entries: (node) => (node === 0 ? { rows: [] } : { rows: [node - 1, 3], coefficients: [1, 0.5] }),
    max: 3,
  };
  const problem = pathProblem({ rows: [{ upper: 1 }, { upper: 1 }, { upper: 1 }, { upper: 1.3 }], graphs: [graph] });
  await expectOptimum(-16, (options) => solve(problem, { ...options, nodeLimit: 200 }));
});

test('a rule whose child cuts nothing off gives way to the next rule', async () => {
  const idle = { propose: () => [{ children: ['all'], score: 1 }], enforce: () => ({}) };
  const problem = partitioning(3, TRIANGLE);
  const options = { method: 'exact', nodeLimit: 50, without: ['enumeration'] };
  const result = await solve({ ...problem, branching: [idle, ...problem.branching] }, options);
  expect(result).toMatchObject({ status: 'optimal', objective: 5 });
});

test('a tree without a plan does not follow "one more" for ever', async () => {
  // 2x − 2y = 1 has no whole point, unless the dear switch takes up the 1.
  const variables = [
    { cost: 1, rows: [0], coefficients: [2], integer: true },
    { cost: 1, rows: [0], coefficients: [-2], integer: true },
    { cost: 9, rows: [0], integer: true, upper: 1 },
  ];
  const upwards = {
    propose: ({ variables }) =>
      variables.slice(0, 2).flatMap((value, index) => {
        const children = [
          { index, lower: Math.ceil(value) },
          { index, upper: Math.floor(value) },
        ];
        return Number.isInteger(value) ? [] : [{ children, score: 1 }];
      }),
    enforce: (variable) => ({ variable }),
  };
  const problem = { rows: [{ lower: 1, upper: 1, signed: true }], blocks: [], variables, branching: [upwards] };
  const result = await solve(problem, {
    method: 'exact',
    nodeLimit: 200,
    without: ['integerMaster', 'strongBranching'],
  });
  expect(result).toMatchObject({ status: 'optimal', objective: 9 });
});
