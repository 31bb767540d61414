import { describe, expect, test } from 'vitest';
import { bound, branchOnRows, capacity, certifiedBound, pathProblem, Repairer, solve } from '../../src/index.js';
import { expectOptimum } from '../support/expect.js';
import { ENGINES, listedBlock, partitioning } from '../support/listed.js';
import { withLargeCosts, withMixedRows, withRowUnits, withShortages } from '../support/magnitudes.js';
import { forRandomCases } from '../support/random.js';

const UNITS = [1e-8, 1e-6, 1e-3, 1, 1e4, 1e9, 1e11];

/** What `optimal` promises. */
function slackOf({ granularity }, optimum) {
  return granularity ? granularity / 2 : Math.max(1e-6, 1e-8 * Math.abs(optimum));
}

/** Returns whether the run ended in a proof. */
async function expectTruth({ problem, optimum }, options) {
  const bounds = [];
  const result = await solve(problem, { ...options, onEvent: ({ lowerBound }) => bounds.push(lowerBound) });
  if (optimum === Infinity) expect(result.objective).toBeNull();
  else {
    const slack = slackOf(problem, optimum) + 1e-15 * Math.abs(optimum);
    expect(result.status).not.toBe('infeasible');
    for (const stated of [...bounds, result.lowerBound]) expect(stated ?? -Infinity).toBeLessThan(optimum + slack);
    expect(result.objective ?? Infinity).toBeGreaterThan(optimum - slack);
  }
  return result.stopReason === 'solved';
}

describe.each(ENGINES)('on %s', (lp) => {
  test.each([
    ['prices of 10⁷ cents', (random) => withLargeCosts(random, 1e7)],
    ['rows in units from 10⁻⁸ to 10¹¹', (random) => withRowUnits(random, UNITS)],
    ['coefficients 10⁴ apart in one row', (random) => withMixedRows(random, 1e4)],
    ['a shortage at a price of 10⁹', (random) => withShortages(random, { prices: [0, 1, 3, 1e9] })],
    ['unlimited variables in any unit', (random) => withShortages(random, { units: UNITS, prices: [0, 1, 3, 20] })],
  ])('%s are proved at the optimum of brute force', (_, draw) =>
    forRandomCases(40, async (random) => {
      expect(await expectTruth(draw(random), { lp, method: 'exact' })).toBe(true);
    }),
  );

  test.each([
    ['prices up to 10¹⁴ cents', (random) => withLargeCosts(random, random.pick([1e9, 99999999900, 1e13, 1e14]))],
    ['coefficients up to 10¹¹ apart in one row', (random) => withMixedRows(random, random.pick([1e6, 1e9, 1e11]))],
    ['dear variables in any unit', (random) => withShortages(random, { units: UNITS, prices: [0, 1, 1e9, 1e13] })],
  ])('%s may lose a proof, but give nothing false', async (_, draw) => {
    let proofs = 0;
    await forRandomCases(50, async (random) => {
      if (await expectTruth(draw(random), { lp, method: 'exact', nodeLimit: 200 })) proofs++;
    });
    expect(proofs).toBeGreaterThan(25);
  });
});

test('a certificate for rows in any unit proves what the run claims', () =>
  forRandomCases(40, async (random) => {
    const { problem, optimum } = withRowUnits(random, UNITS);
    const { lowerBound, certificate } = await bound(problem);
    if (lowerBound === null) return;
    const derived = certifiedBound(problem, certificate);
    expect(derived).toBeLessThanOrEqual(optimum + 1e-9);
    expect(derived).toBeGreaterThanOrEqual(lowerBound - 1e-5 * Math.max(1, Math.abs(lowerBound)));
  }));

test('a certificate that overlooks a small profit on a large capacity proves no more than the optimum', () => {
  const columns = [
    { cost: 1e6, rows: [0], payload: 'needed' },
    { cost: -0.001, rows: [1], payload: 'crumb' },
  ];
  const problem = { rows: [{ lower: 1 }, { upper: 1e8 }], blocks: [listedBlock(columns, 0, [])] };
  expect(certifiedBound(problem, { costWeight: 1, duals: [1e6, 0], blockDuals: [0] })).toBeLessThanOrEqual(9e5);
});

test('a repair fills rows in any unit', () =>
  forRandomCases(40, async (random) => {
    const { problem, optimum } = withRowUnits(random, UNITS);
    const { solution } = await solve(problem, { method: 'exact' });
    if (!solution) return;
    // Nothing that is freed from an optimum can be done better.
    const free = [...solution.columns.keys()].filter(() => random.next() < 0.5);
    const kept = solution.columns.filter((_, position) => !free.includes(position));
    const repaired = await new Repairer(problem).repair({ columns: kept }, []);
    expect(repaired.status).toBe('optimal');
    expect(repaired.objective).toBeCloseTo(optimum, 8);
  }));

test('an income that cancels an outlay does not hide a better plan', async () => {
  const problem = partitioning(2, [
    [-1e10, 0],
    [1e10 + 7, 1],
    [1e10 + 2, 1],
  ]);
  const start = { columns: problem.blocks[0].columns.slice(0, 2).map((column) => ({ block: 0, count: 1, column })) };
  const result = await solve(problem, { start });
  expect(result.objective).toBe(2);
  expect(result.lowerBound).toBeLessThanOrEqual(2);
  await expectOptimum(2, (options) => solve({ ...problem, granularity: 1 }, { ...options, start }));
});

test('a known bound a fraction of the granularity above a plan is blamed on the option', async () => {
  const problem = partitioning(1, [[5, 0]], { granularity: 1 });
  const start = { columns: [{ block: 0, count: 1, column: problem.blocks[0].columns[0] }] };
  await expect(solve(problem, { start, knownBound: 5.4 })).rejects.toThrow(/knownBound is 5.4, but a plan costs 5/);
});

test('a cost of 10¹² keeps its cents', async () => {
  const problem = partitioning(1, [[1e12 + 0.25, 0]], { granularity: 0.01 });
  expect((await solve(problem)).objective).toBe(1e12 + 0.25);
});

test('a switch with a coefficient of 10⁹ is branched on', async () => {
  // Five units need the switch, at 30, or cost 8 each without it.
  const columns = [
    { cost: 1, rows: [0, 1], payload: 'switched' },
    { cost: 8, rows: [0], payload: 'plain' },
  ];
  const variables = [{ cost: 30, rows: [1], coefficients: [-1e9], upper: 1, integer: true }];
  const problem = { rows: [{ lower: 5 }, { upper: 0 }], variables, blocks: [listedBlock(columns, 0, [], { max: 5 })] };
  await expectOptimum(35, (options) => solve(problem, { ...options, method: 'exact' }));
});

test('a tiny profit on a vast capacity is not taken for noise', async () => {
  const columns = [
    { cost: 1, rows: [0], payload: 'needed' },
    { cost: -1e-10, rows: [1], payload: 'crumb' },
  ];
  const problem = { rows: [{ lower: 1 }, { upper: 1e9 }], blocks: [listedBlock(columns, 0, [])] };
  expect((await solve(problem, { method: 'exact' })).lowerBound ?? -Infinity).toBeLessThanOrEqual(0.9 + 1e-9);
});

test('the least finishing time is proved, though its variable has no upper bound', () =>
  forRandomCases(25, async (random) => {
    const lengths = Array.from({ length: random.integer(4, 6) }, () => random.integer(2, 9));
    const machines = [0, 1, 2];
    const least = (job, loads) =>
      job === lengths.length
        ? Math.max(...loads)
        : Math.min(...machines.map((m) => least(job + 1, loads.with(m, loads[m] + lengths[job]))));
    const blocks = machines.map((machine) => {
      const columns = Array.from({ length: 2 ** lengths.length }, (_, set) => {
        const jobs = [...lengths.keys()].filter((job) => (set >> job) & 1);
        const load = jobs.reduce((sum, job) => sum + lengths[job], 0);
        const rows = [...jobs, lengths.length + machine];
        return { cost: 0, rows, coefficients: [...jobs.map(() => 1), load], payload: jobs };
      });
      return { ...listedBlock(columns, machine, [], { max: 1, batch: 1 }), enumerate: undefined };
    });
    const problem = {
      rows: [...lengths.map(() => ({ lower: 1, upper: 1 })), ...machines.map(() => ({ upper: 0 }))],
      variables: [{ cost: 1, rows: machines.map((m) => lengths.length + m), coefficients: [-1, -1, -1] }],
      blocks,
      branching: [branchOnRows()],
    };
    await expectOptimum(least(0, [0, 0, 0]), (options) => solve(problem, { ...options, method: 'exact' }));
  }));

test("a pricer whose bound is off in a dear column's last digit is not accused", async () => {
  const dear = { cost: 1e9 + 0.1, rows: [0], payload: 'dear' };
  function price({ duals, costWeight }) {
    return { columns: [dear], bound: (costWeight * dear.cost - duals[0]) * (1 + costWeight * Number.EPSILON) };
  }
  const blocks = [{ price, max: 1 }, listedBlock([{ cost: 0.5, rows: [0], payload: 'cheap' }], 1, [], { max: 1 })];
  await expectOptimum(0.5, (options) => solve({ rows: [{ lower: 1 }], blocks }, options));
});

describe.each(ENGINES)('on %s', (lp) => {
  test('a small profit without a limit of its own counts beside a dear variable that is not used', () => {
    const blocks = [listedBlock([{ cost: -0.02, rows: [0], payload: 0 }], 0, [])];
    const variables = [{ cost: 1e12, rows: [0], coefficients: [-1] }];
    return expectOptimum(-0.6, (options) => solve({ rows: [{ upper: 30 }], variables, blocks }, { ...options, lp }));
  });

  test('a fixed charge is paid, however large its M', async () => {
    for (const large of [1e3, 1e7, 1e9]) {
      const variables = [
        { cost: 2, rows: [0, 1] },
        { cost: 7, rows: [1], coefficients: [-large], integer: true, upper: 1 },
      ];
      const problem = { rows: [{ lower: 4, upper: 4 }, { upper: 0 }], blocks: [], variables };
      await expectOptimum(15, (options) => solve(problem, { ...options, lp }));
    }
  });

  test('a free variable in small units does not make the master unbounded', () => {
    const variables = [{ cost: 3e-7, rows: [0], coefficients: [1e-6], lower: -Infinity }];
    const blocks = [listedBlock([{ cost: 0.5, rows: [0, 1], payload: 0 }], 0, [])];
    const problem = { rows: [{ lower: 10, upper: 10 }, { lower: 4 }], variables, blocks };
    return expectOptimum(4 * 0.5 + 6 * 0.3, (options) => solve(problem, { ...options, lp }));
  });
});

test('a cost is exact though its products are not', async () => {
  const [count, price] = [999_999_937, 999_999_893];
  const columns = [price, 3 - price].map((cost, payload) => ({ cost, rows: [payload], payload }));
  const rows = columns.map(() => ({ lower: count, upper: count }));
  const start = { columns: columns.map((column) => ({ block: 0, column, count })) };
  const result = await solve({ rows, blocks: [listedBlock(columns, 0, [])] }, { start, timeLimit: 0 });
  expect(result.objective).toBe(3 * count);
});

test('the arcs of a path may cancel', () =>
  forRandomCases(30, async (random) => {
    const cents = [0, 1, 2].map(() => [0, 1, 2].map(() => random.integer(1, 20)));
    const cost = (from, to) => cents[from][to] / 100 + (from === 0 ? 1e9 : 0) - (to === 0 ? 1e9 : 0);
    const rows = [1, 2].map(() => ({ lower: 1, upper: 1 }));
    const graphs = [{ nodes: 3, cost, resources: [capacity({ demand: () => 1, limit: 2 })] }];
    const tours = [
      [0, 1, 2, 0],
      [0, 2, 1, 0],
      [0, 1, 0, 2, 0],
    ];
    const least = Math.min(...tours.map((tour) => tour.slice(1).reduce((sum, to, k) => sum + cents[tour[k]][to], 0)));
    const { status, objective } = await solve(pathProblem({ rows, graphs, granularity: 0.01 }));
    expect([status, Math.round(100 * objective)]).toEqual(['optimal', least]);
  }));
