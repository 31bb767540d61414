/** Faults that users of other column generation libraries have met. Those of labeling are in test/labeling. */
import { describe, expect, test } from 'vitest';
import { bound, Random, Repairer, SolveError, solve } from '../../src/index.js';
import { DEVICES } from '../../src/run/run.js';
import { expectOptimum } from '../support/expect.js';
import { bruteForce, ENGINES, listedBlock, partitioning, randomPartitioning } from '../support/listed.js';
import { forRandomCases } from '../support/random.js';

const PAIRS = [
  [2, 0, 1],
  [2, 1, 2],
  [2, 0, 2],
];
const SINGLES = [
  [3, 0],
  [3, 1],
  [3, 2],
];

function withPricer(problem, wrap) {
  const blocks = problem.blocks.map((block) => ({
    ...block,
    enumerate: undefined,
    price: (request) => wrap(block.price(request), request),
  }));
  return { ...problem, blocks };
}

function startOf(problem, positions) {
  return { columns: positions.map((k) => ({ block: 0, column: problem.blocks[0].columns[k], count: 1 })) };
}

describe.each(ENGINES)('on %s', (lp) => {
  const triangle = partitioning(3, [...PAIRS, ...SINGLES]);

  test("a pricer's error surfaces, with the best solution so far", async () => {
    const broken = withPricer(triangle, () => {
      throw new Error('out of ideas');
    });
    const error = await solve(broken, { lp, start: startOf(triangle, [3, 4, 5]) }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(SolveError);
    expect(error).toMatchObject({ message: 'out of ideas', best: { objective: 9 } });
  });

  test('artificial costs make neither a plan nor a bound', async () => {
    const uncovered = withPricer(partitioning(3, [[2, 0, 1]]), ({ columns }) => ({ columns }));
    expect(await solve(uncovered, { lp })).toMatchObject({
      status: 'unknown',
      solution: null,
      objective: null,
      lowerBound: null,
    });
    expect(await solve(partitioning(3, [[2, 0, 1]]), { lp })).toMatchObject({ status: 'infeasible', lowerBound: null });
  });

  test('a plan far dearer than the penalty on artificial variables is still found', async () => {
    const problem = partitioning(3, [
      [1, 0],
      [1, 1],
      [1e7, 2],
    ]);
    await expectOptimum(1e7 + 2, (options) =>
      solve({ ...problem, start: () => startOf(problem, [0, 1]) }, { ...options, lp }),
    );
  });

  test('a tiny profit on a block without a max is not rounded away', async () => {
    const columns = [
      { cost: 1e9, rows: [0], payload: 0 },
      { cost: -1, rows: [1], payload: 1 },
    ];
    const problem = {
      rows: [{ lower: 1, upper: 1 }, { upper: 1000 }],
      blocks: [listedBlock(columns, 0, [])],
      granularity: 1,
    };
    const { lowerBound } = await solve(problem, { lp, method: 'exact' });
    expect(lowerBound ?? -Infinity).toBeLessThanOrEqual(1e9 - 1000);
  });

  test('a profit above the penalty on artificial variables does not pass for unbounded', async () => {
    const variables = [
      { cost: -100, rows: [0] },
      { cost: 2, rows: [1] },
      { cost: 2, rows: [1] },
    ];
    await expectOptimum(-498, (options) =>
      solve({ rows: [{ upper: 5 }, { lower: 1 }], blocks: [], variables }, { ...options, lp }),
    );
  });

  test('a minCost of minus zero is zero', async () => {
    const problem = partitioning(
      2,
      [
        [10, 0],
        [10, 1],
        [1, 0, 1],
      ],
      { block: { minCost: -0 } },
    );
    await expectOptimum(1, (options) => solve(problem, { ...options, lp, start: startOf(problem, [0, 1]) }));
  });

  test('a column used millions of times needs no more work than one', async () => {
    const problem = {
      rows: [{ lower: 3e7 }],
      blocks: [listedBlock([{ cost: 2, rows: [0], payload: 0 }], 0, [], { minCost: 2 })],
    };
    await expectOptimum(6e7, (options) => solve(problem, { ...options, lp, method: 'lns' }));
    expect((await new Repairer(problem, { lp }).repair({ columns: [] }, [])).objective).toBe(6e7);
  });

  test('LNS with every operator switched off still ends with a true result', () =>
    expectOptimum(5, (options) => solve(triangle, { ...options, lp, method: 'lns', without: DEVICES })));

  test('a very dear start does not blur the costs that matter', async () => {
    const problem = partitioning(3, [
      [1e9, 0, 1, 2],
      [1.001, 0, 1],
      [1, 1, 2],
      [1, 0],
      [1, 2],
    ]);
    await expectOptimum(2, (options) => solve(problem, { ...options, lp, start: startOf(problem, [0]) }));
  });

  test('bounds under smoothing count every column of a block', async () => {
    const sets = [...Array(12).keys()].flatMap((item) => [
      [100, item],
      [50 - item, item, (item + 1) % 12],
    ]);
    for (const block of [{ max: 12 }, { minCost: 39 }, {}]) {
      const problem = partitioning(12, sets, { block });
      const start = startOf(
        problem,
        [...Array(12).keys()].map((item) => 2 * item),
      );
      await expectOptimum(bruteForce(problem), (options) => solve(problem, { ...options, lp, start }));
    }
  });

  test('a pricer that states no bound proves nothing', async () => {
    const result = await solve(
      withPricer(triangle, ({ columns }) => ({ columns })),
      { lp, method: 'exact' },
    );
    expect(result).toMatchObject({
      status: 'feasible',
      stopReason: 'incomplete',
      objective: 5,
      lowerBound: null,
      gap: null,
    });
  });

  test('a pricer whose bound a known column undercuts is an error', async () => {
    const overconfident = withPricer(triangle, ({ columns }, { threshold }) => ({ columns, bound: threshold }));
    await expect(solve(overconfident, { lp })).rejects.toThrow(/stated a bound that a known column undercuts/);
  });

  test('bounds are rounded only under a declared granularity', async () => {
    const sets = [
      [1, 0, 1],
      [1, 1, 2],
      [1, 0, 2],
      [1, 0],
      [1, 1],
      [1, 2],
    ];
    expect((await bound(partitioning(3, sets), { lp })).lowerBound).toBeCloseTo(1.5);
    expect((await bound(partitioning(3, sets, { granularity: 1 }), { lp })).lowerBound).toBe(2);
  });

  test('a cutoff at the optimum keeps it, and one below says so', () =>
    forRandomCases(40, async (random) => {
      const problem = randomPartitioning(random, { items: 6 });
      const optimum = bruteForce(problem);
      if (optimum === Infinity) return;
      await expectOptimum(optimum, (options) => solve(problem, { ...options, lp, cutoff: optimum }));
      const result = await solve(problem, { lp, cutoff: optimum - 1.5 });
      expect(result.lowerBound).toBeGreaterThan(optimum - 1.5);
      expect(result.lowerBound).toBeLessThanOrEqual(optimum + 1e-9);
      if (result.status === 'optimal') expect(result.objective).toBeCloseTo(optimum);
      else expect(result.stopReason).toBe('cutoff');
    }));

  test('a branch that leaves the restricted master infeasible is priced, not pruned', async () => {
    // The root needs the pairs alone, and every plan needs a dear single.
    const problem = withPricer(partitioning(3, [...PAIRS, [900, 0], [800, 1], [700, 2]]), (pricing) => pricing);
    await expectOptimum(702, (options) =>
      solve({ ...problem, start: () => startOf(problem, [0, 1, 2]) }, { ...options, lp }),
    );
  });

  test('nodes that are truly infeasible are pruned', async () => {
    const result = await solve(
      withPricer(partitioning(3, PAIRS), (pricing) => pricing),
      { lp },
    );
    expect(result).toMatchObject({ status: 'infeasible', stopReason: 'solved' });
    expect(result.stats.nodes).toBeLessThanOrEqual(3);
  });

  test('a pricer that repeats a held column for ever ends the run with a true status', async () => {
    const stuck = withPricer(triangle, () => ({ columns: [{ ...triangle.blocks[0].columns[3] }], bound: -1000 }));
    const result = await solve(stuck, { lp, method: 'exact', start: startOf(triangle, [3, 4, 5]) });
    expect(result).toMatchObject({ status: 'feasible', stopReason: 'incomplete', objective: 9 });
    expect(result.lowerBound ?? -Infinity).toBeLessThanOrEqual(5);
  });

  test.each([1e-3, 1e6])('the optimum is the same with costs times %d', (scale) =>
    forRandomCases(40, async (random) => {
      const seed = random.integer(0, 1e9);
      const optimum = bruteForce(randomPartitioning(new Random(seed), { items: 6 }));
      const problem = randomPartitioning(new Random(seed), { items: 6, scale });
      await expectOptimum(scale * optimum, (options) => solve(problem, { ...options, lp }));
    }),
  );

  test('an endless pricing call ends at the time limit, with the best plan so far', async () => {
    const endless = withPricer(triangle, (_, { shouldStop }) => {
      while (!shouldStop());
      return { columns: [] };
    });
    const result = await solve(endless, { lp, timeLimit: 0.3, start: startOf(triangle, [3, 4, 5]) });
    expect(result).toMatchObject({ status: 'feasible', stopReason: 'timeLimit', objective: 9, lowerBound: null });
    expect(result.stats.seconds).toBeLessThan(1.05 * 0.3 + 1);
  });

  test('time is kept back for a plan when the root cannot finish', async () => {
    // Each call is slow and gives slightly cheaper pairs, so the LP stays fractional and never converges.
    let calls = 0;
    const price = ({ closed }) => {
      for (const until = performance.now() + 10; performance.now() < until; );
      const discount = ++calls * 1e-4;
      const columns = [...PAIRS, ...SINGLES].map(([cost, ...rows]) => ({ cost: cost - discount, rows, payload: rows }));
      return { columns: columns.filter(({ rows }) => rows.length === 2 || closed.includes(1)) };
    };
    const result = await solve({ rows: triangle.rows, blocks: [{ price }] }, { lp, method: 'exact', timeLimit: 1.5 });
    expect(result).toMatchObject({ status: 'feasible', stopReason: 'timeLimit' });
  });

  test('a bound run shows the fractional solution and the duals', async () => {
    const { status, relaxation } = await bound(partitioning(3, PAIRS), { lp });
    expect(status).toBe('unknown');
    expect(relaxation).toMatchObject({ value: expect.closeTo(3), converged: true });
    expect(relaxation.columns.map(({ count }) => count)).toEqual(PAIRS.map(() => expect.closeTo(0.5)));
    expect(relaxation.duals).toEqual(PAIRS.map(() => expect.closeTo(1)));
  });
});
