import { describe, expect, test } from 'vitest';
import { bound, InputError, Random, solve } from '../../src/index.js';
import { expectOptimum } from '../support/expect.js';
import { bruteForce, ENGINES, partitioning, randomGeneral, randomPartitioning, TRIANGLE } from '../support/listed.js';
import { forRandomCases } from '../support/random.js';

describe.each(ENGINES)('on %s', (lp) => {
  test('partitioning under arc, pair, assignment and count branching equals brute force', () =>
    forRandomCases(150, async (random) => {
      const problem = randomPartitioning(random, { items: random.integer(3, 7) });
      await expectOptimum(bruteForce(problem), (options) =>
        solve(problem, { ...options, lp, method: random.pick(['auto', 'exact']) }),
      );
    }));

  test('general integer problems with static variables equal brute force', () =>
    forRandomCases(300, async (random) => {
      const problem = randomGeneral(random);
      await expectOptimum(bruteForce(problem), (options) =>
        solve(problem, { ...options, lp, method: random.pick(['auto', 'exact']) }),
      );
    }));

  test('a bound run and a root run never pass the optimum', () =>
    forRandomCases(100, async (random) => {
      const problem = random.next() < 0.5 ? randomGeneral(random) : randomPartitioning(random, { items: 5 });
      const optimum = bruteForce(problem);
      for (const result of [await bound(problem, { lp }), await solve(problem, { lp, method: 'root' })]) {
        if (result.status === 'infeasible') expect(optimum).toBe(Infinity);
        else expect(result.lowerBound).toBeLessThanOrEqual(optimum + 1e-9);
        expect(result.stats.nodes).toBe(0);
      }
    }));

  test('continuous variables with no upper bound take up a shortage', async () => {
    const problem = partitioning(3, TRIANGLE.slice(0, 3), {
      variables: [0, 1, 2].map((row) => ({ cost: 1.5 + row, rows: [row] })),
    });
    const result = await expectOptimum(3.5, (options) => solve(problem, { ...options, lp }));
    expect(result.solution.variables).toEqual([1, 0, 0]);
  });

  test('a problem with no rows and no blocks costs nothing', () =>
    expectOptimum(0, (options) => solve({ rows: [], blocks: [] }, { ...options, lp })));

  test('an unbounded master is an error', async () => {
    const column = { cost: -1, rows: [0], payload: null };
    const problem = { rows: [{ lower: 1 }], blocks: [{ price: () => ({ columns: [column] }) }] };
    await expect(solve(problem, { lp })).rejects.toThrow(/unbounded/);
  });

  test('rules that run out on a fractional point leave the status short of optimal', async () => {
    const problem = partitioning(3, TRIANGLE, { branching: [] });
    const result = await solve(
      { ...problem, blocks: [{ ...problem.blocks[0], enumerate: undefined }] },
      { lp, method: 'exact' },
    );
    expect(result).toMatchObject({ status: 'feasible', stopReason: 'incomplete', objective: 5 });
    expect(result.lowerBound).toBeCloseTo(3);
  });

  test("a model's own rule may have three children", async () => {
    const holders = {
      propose: ({ columns }) =>
        columns.some(({ count }) => count < 0.9) ? [{ children: ['0', '0,1', '0,2'], score: 1 }] : [],
      enforce: (holder) => ({ allows: ({ payload }) => !payload.includes(0) || String(payload) === holder }),
    };
    const seen = new Set();
    const price = (request) => {
      const decisions = request.decisions(holders).map(({ decision }) => decision);
      for (const decision of decisions) seen.add(decision);
      const columns = TRIANGLE.map(([cost, ...rows]) => ({ cost, rows, payload: rows })).filter((column) =>
        decisions.every((decision) => holders.enforce(decision).allows(column)),
      );
      const costs = columns.map(({ cost, rows }) =>
        rows.reduce((sum, row) => sum - request.duals[row], request.costWeight * cost),
      );
      return { columns, bound: Math.min(...costs) };
    };
    const problem = { rows: partitioning(3, []).rows, blocks: [{ price }], branching: [holders] };
    await expectOptimum(5, (options) => solve(problem, { ...options, lp, method: 'exact' }));
    expect(seen.size).toBe(3);
  });

  test('the node limit, the gap limit and a signal each stop the search and say so', async () => {
    const problem = partitioning(3, TRIANGLE);
    expect(await solve(problem, { lp, method: 'exact', nodeLimit: 0 })).toMatchObject({
      status: 'feasible',
      stopReason: 'nodeLimit',
    });
    expect(await solve(problem, { lp, gap: 0.5 })).toMatchObject({ status: 'feasible', stopReason: 'gapLimit' });
    expect(await solve(problem, { lp, signal: AbortSignal.abort() })).toMatchObject({
      status: 'unknown',
      stopReason: 'aborted',
    });
  });

  test('one seed and a node limit give one result', async () => {
    const problem = randomPartitioning(new Random(7), { items: 24 });
    const run = async () => {
      const { stats, ...result } = await solve(problem, { lp, seed: 3, nodeLimit: 5 });
      return { ...result, lpSolves: stats.lpSolves, columns: stats.columns };
    };
    expect(await run()).toEqual(await run());
  });

  test('a start is kept, and a known bound can prove it', async () => {
    const problem = partitioning(3, TRIANGLE);
    const start = { columns: [0, 5].map((k) => ({ block: 0, column: problem.blocks[0].columns[k], count: 1 })) };
    expect(await solve(problem, { lp, start, timeLimit: 0 })).toMatchObject({
      status: 'feasible',
      objective: 5,
      lowerBound: null,
    });
    expect(await solve(problem, { lp, start, knownBound: 5, nodeLimit: 0 })).toMatchObject({
      status: 'optimal',
      objective: 5,
    });
    await expect(solve(problem, { lp, start, knownBound: 6 })).rejects.toThrow(/knownBound is 6, but a plan costs 5/);
    await expect(solve(problem, { lp, start: { columns: start.columns.slice(1) } })).rejects.toThrow(
      /start solution is not valid: row 0/,
    );
  });
});

test('a misspelt or impossible option is refused', async () => {
  const problem = partitioning(3, TRIANGLE);
  await expect(solve(problem, { timelimit: 1 })).rejects.toThrow(
    'options: unknown name "timelimit"; did you mean "timeLimit"?',
  );
  await expect(solve(problem, { timeLimit: Number.NaN })).rejects.toThrow(InputError);
});

test.each([
  [{ cost: Number.NaN, rows: [0] }, /the cost is NaN/],
  [{ cost: 1, rows: [7] }, /there is no row 7/],
  [{ cost: 1, rows: [0], coefficients: [] }, /expected 1 coefficients/],
  [{ cost: 1, rows: [0], coefficients: [1e-10] }, /each 0 or from 1e-8/],
  [{ cost: 1, rows: [0], coefficients: [-1] }, /mark that row "signed: true"/],
])('a malformed column is an error: %j', async (column, message) => {
  const problem = { rows: [{ lower: 1, upper: 1 }], blocks: [{ price: () => ({ columns: [column] }) }] };
  await expect(solve(problem)).rejects.toThrow(message);
});
