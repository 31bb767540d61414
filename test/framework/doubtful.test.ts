/** What a programmer hands over is not taken on trust. */
import { afterEach, expect, test, vi } from 'vitest';
import { capacity, InputError, pathProblem, Repairer, solve, timeWindows } from '../../src/index.js';

const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
afterEach(() => warn.mockClear());

/** Five stops, two to a trip, and each trip costs 3: three trips, for 9. */
function trips(more = {}, graph = {}) {
  const resources = [capacity({ demand: () => 1, limit: 2 })];
  return pathProblem({
    rows: Array.from({ length: 5 }, () => ({ lower: 1, upper: 1 })),
    graphs: [{ nodes: 6, cost: (from) => (from === 0 ? 3 : 0), resources, ...graph }],
    ...more,
  });
}

function planOf(...columns) {
  const columnOf = ([cost, payload, rows = payload.map((node) => node - 1)]) => ({ cost, rows, payload });
  return { columns: columns.map((column) => ({ block: 0, count: 1, column: columnOf(column) })) };
}

test.each([
  [planOf([3, [1, 2, 3]], [4, [4, 5]]), /columns\[0\]: columnOf refuses \[1,2,3\]: resource 0 passes its limit/],
  [planOf([3, [1, 2]], [3, [3, 4]], [3, [5]]), /columns\[2\]: it costs 3, where columnOf gives 4/],
  [planOf([3, [1, 2]], [3, [3, 4], [2, 3, 4]]), /columns\[1\]: it has 1 in row 4, where columnOf gives 0/],
])('a false plan is refused wherever it comes in (%#)', async (plan, cause) => {
  const tolled = (hook) => trips(hook, { cost: (from, to) => (from === 0 ? 3 : 0) + Number(to === 5) });
  for (const attempt of [
    () => solve(tolled(), { start: plan }),
    () => solve(tolled(), { start: plan, selfCheck: true }),
    () => new Repairer(tolled()).repair(plan, [0]),
    () => new Repairer(tolled()).repair(plan, [1]),
  ]) {
    await expect(attempt()).rejects.toThrow(cause);
    await expect(attempt()).rejects.toThrow(InputError);
  }
  for (const hook of [{ start: () => plan }, { search: () => [plan] }, { round: () => plan }])
    await expect(solve(tolled(hook))).rejects.toThrow(cause);
});

test('a start that overstates its costs is taken at the true ones, with a warning', async () => {
  const start = planOf([5, [1, 2]], [3, [3, 4]], [3, [5]]);
  expect(await solve(trips(), { start, timeLimit: 0 })).toMatchObject({ objective: 9 });
  expect(warn.mock.calls.join()).toMatch(/the start solution has columns that cost less/);
});

test('a block of a path problem can be copied with other limits', async () => {
  const problem = trips();
  const limited = (limits) => solve({ ...problem, blocks: [{ ...problem.blocks[0], ...limits }] });
  expect(await limited({ min: 4 })).toMatchObject({ status: 'optimal', objective: 12 });
  expect(await limited({ max: 2 })).toMatchObject({ status: 'infeasible' });
  expect(warn).not.toHaveBeenCalled();
});

test('an unknown key gets one warning, and the solve goes on', async () => {
  const problem = trips({ granularty: 3, branching: [] });
  const blocks = [0, 1].map(() => ({ ...problem.blocks[0], maximum: 1 }));
  expect(await solve({ ...problem, blocks, branching: problem.branching.slice(-1) })).toMatchObject({ objective: 9 });
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringMatching(/pathProblem: ignored "branching"/),
    expect.stringMatching(/the problem: .*"granularty"; did you mean "granularity"/),
    expect.stringMatching(/block 0: .*"maximum"/),
  ]);
});

test('a class may keep fields of its own, but a near miss gets a warning', async () => {
  const problem = trips();
  class Trips {
    cache = new Map();
    mincost = 3;
    price = problem.blocks[0].price;
  }
  await solve({ ...problem, blocks: [new Trips()] }, { method: 'root' });
  expect(warn.mock.calls.flat()).toEqual([expect.stringMatching(/"mincost"; did you mean "minCost"/)]);
});

test.each([
  ['a load over the limit', { resources: [capacity({ demand: (node) => (node === 4 ? 3 : 1), limit: 2 })] }],
  ['no arc', { hasArc: (_, to) => to !== 4 }],
  [
    'a window that closes too soon',
    { resources: [timeWindows({ duration: () => 5, earliest: () => 0, latest: (node) => (node === 4 ? 4 : 99) })] },
  ],
])('a node with %s is named as the cause of infeasibility', async (_, graph) => {
  const { status, cause } = await solve(trips({}, graph));
  expect(status).toBe('infeasible');
  expect(cause).toMatch(/^row 3 needs 1, but no column adds to it; no path of graph 0 can visit node 4/);
});

test('a node that only a detour reaches is not blamed for a fleet that is too small', async () => {
  const result = await solve(trips({}, { max: 2, hasArc: (from, to) => from !== 0 || to !== 4 }));
  expect(result.status).toBe('infeasible');
  expect(result.cause).toBeUndefined();
});
