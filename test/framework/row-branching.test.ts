import { expect, test } from 'vitest';
import { branchOnRows, solve } from '../../src/index.js';
import { expectOptimum } from '../support/expect.js';
import { bruteForce, listedBlock, randomGeneral, randomPartitioning } from '../support/listed.js';
import { forRandomCases } from '../support/random.js';

/** The same columns behind pricers that know of no decision, give one column, and cannot enumerate. */
function blind(problem) {
  const blocks = problem.blocks.map(({ columns, min, max, minCost }, index) => ({
    ...listedBlock(columns, index, [], { min, max, minCost, batch: 1 }),
    enumerate: undefined,
  }));
  return { ...problem, blocks, branching: [branchOnRows()] };
}

/** Rows with any bounds, and columns of zeros and ones that may be used several times. */
function randomCovering(random) {
  const rows = Array.from({ length: random.integer(3, 6) }, () => {
    const demand = random.pick([1, 1, 1, 3]);
    return { ...random.pick([{ lower: demand }, { lower: demand, upper: demand }, { upper: demand }]), signed: false };
  });
  const blocks = Array.from({ length: random.integer(1, 2) }, () => ({
    max: random.integer(2, 4),
    columns: Array.from({ length: random.integer(4, 8) }, (_, payload) => ({
      cost: random.pick([10, 10, 11, -4]) + random.pick([0, random.next()]),
      rows: random.shuffled([...rows.keys()]).slice(0, random.integer(2, 3)),
      payload,
    })),
  }));
  return { rows, blocks };
}

test.each([
  [
    'partitioning',
    (random) => randomPartitioning(random, { items: random.integer(4, 7), scale: random.pick([1, 1e-3, 1e6]) }),
  ],
  ['covering and packing', randomCovering],
])('a pricer that heeds no decision proves the brute-force optimum of %s', async (_, draw) => {
  let branched = 0;
  await forRandomCases(200, async (random) => {
    const problem = blind(draw(random));
    const settings = { method: 'exact', without: random.pick([[], ['strongBranching', 'integerMaster']]) };
    const { stats } = await expectOptimum(bruteForce(problem), (options) =>
      solve(problem, { ...options, ...settings }),
    );
    if (stats.nodes > 1) branched++;
  });
  expect(branched).toBeGreaterThan(10);
});

test('with larger and negative coefficients the proof may fail, but no bound or status is false', () =>
  forRandomCases(150, async (random) => {
    const problem = blind(randomGeneral(random));
    const optimum = bruteForce(problem);
    const { status, objective, lowerBound } = await solve(problem, { method: 'exact' });
    if (status === 'infeasible') expect(optimum).toBe(Infinity);
    expect(lowerBound ?? -Infinity).toBeLessThanOrEqual(optimum + 1e-9);
    expect(objective ?? Infinity).toBeGreaterThanOrEqual(optimum - 1e-9);
  }));

test('with enumeration, those are proved too', () =>
  forRandomCases(150, async (random) => {
    const { blocks, ...rest } = randomGeneral(random);
    const listing = blocks.map(({ columns, min, max }, index) => listedBlock(columns, index, [], { min, max }));
    const problem = { ...rest, blocks: listing, branching: [branchOnRows()] };
    await expectOptimum(bruteForce(problem), (options) => solve(problem, { ...options, method: 'exact' }));
  }));

test('a coefficient between 0 and 1 is refused by name', async () => {
  const columns = [{ cost: 1, rows: [0], coefficients: [0.4], payload: 'part' }];
  const problem = blind({ rows: [{ lower: 1 }], blocks: [{ columns, max: 5 }] });
  await expect(solve(problem)).rejects.toThrow(/"part" has coefficient 0.4 in row 0/);
});
