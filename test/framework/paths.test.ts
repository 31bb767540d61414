import { expect, test } from 'vitest';
import { capacity, pathProblem, solve } from '../../src/index.js';
import { expectOptimum } from '../support/expect.js';
import { bruteForce } from '../support/listed.js';
import { randomPaths } from '../support/paths.js';
import { forRandomCases } from '../support/random.js';

test('rows and graphs alone prove the brute-force optimum, by any method', () =>
  forRandomCases(120, async (random) => {
    const { listed, isPartitioning, ...definition } = randomPaths(random);
    const method = random.pick(['auto', 'exact']);
    await expectOptimum(bruteForce(listed, isPartitioning), (options) =>
      solve(pathProblem(definition), { ...options, method }),
    );
  }));

test('branching alone proves it too, where no path has a row twice', async () => {
  let branched = 0;
  await forRandomCases(200, async (random) => {
    const { listed, isPartitioning, ...definition } = randomPaths(random);
    const optimum = bruteForce(listed, isPartitioning);
    const result = await solve(pathProblem(definition), { method: 'exact', without: ['enumeration'] });
    const repeatsRow = listed.blocks.some(({ columns }) =>
      columns.some(({ rows }) => new Set(rows).size < rows.length),
    );
    if (!repeatsRow) expect(result.stopReason).toBe('solved');
    expect(result.lowerBound ?? -Infinity).toBeLessThanOrEqual(optimum + 1e-9);
    if (result.stopReason === 'solved') expect(result.objective ?? Infinity).toBeCloseTo(optimum, 7);
    if (result.stats.nodes > 1) branched++;
  });
  expect(branched).toBeGreaterThan(10);
});

const line = (nodes, more = {}) => ({
  rows: Array.from({ length: nodes - 1 }, () => ({ lower: 1, upper: 1 })),
  graphs: [
    { nodes, cost: (from, to) => Math.abs(from - to), resources: [capacity({ demand: () => 1, limit: 2 })], ...more },
  ],
});

test('LNS alone pairs neighbours on a line, from the farthest in', async () => {
  const { objective } = await solve(pathProblem(line(21)), { method: 'lns', repairLimit: 60 });
  expect(objective).toBe(2 * (2 + 4 + 6 + 8 + 10 + 12 + 14 + 16 + 18 + 20));
});

test.each([
  [{ cost: () => Number.NaN }, /graph 0: the arc from 0 to 1 costs NaN/],
  [{ resources: [] }, /graph 0: the first resource must be/],
  [{ entries: (node) => ({ rows: [node] }) }, /graph 0, node 3: there is no row 3/],
])('a bad graph is refused with its place (%#)', (more, message) => {
  expect(() => pathProblem(line(4, more))).toThrow(message);
});

test.each([
  [[1, 2, 3], /resource 0 passes its limit on the arc from 2 to 3/],
  [[1, 1], /different nodes from 1 to 3/],
  [[], /different nodes/],
  ['1', /different nodes/],
])('the payload %j is no column', (payload, message) => {
  expect(() => pathProblem(line(4)).blocks[0].columnOf(payload)).toThrow(message);
});
