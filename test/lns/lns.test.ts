import { expect, test } from 'vitest';
import { model } from '../../models/bus-drivers/index.js';
import { Random, solve, solveInstance } from '../../src/index.js';
import { Lns } from '../../src/lns/lns.js';
import { emptyStats } from '../../src/problem/result.js';
import { Control } from '../../src/run/control.js';
import { Incumbent } from '../../src/run/incumbent.js';
import { expectOptimum } from '../support/expect.js';
import { bruteForce, ENGINES, partitioning, randomGeneral, randomPartitioning } from '../support/listed.js';
import { forRandomCases } from '../support/random.js';

const day = (tours) => model.readInstance(model.generator.generate(new Random(3), { tours, positions: 6 }));

test.each(ENGINES)('on %s LNS alone grows to the whole of a small problem, and equals brute force', (lp) =>
  forRandomCases(80, async (random) => {
    const problem = random.next() < 0.5 ? randomGeneral(random) : randomPartitioning(random, { items: 7 });
    await expectOptimum(bruteForce(problem), (options) => solve(problem, { ...options, lp, method: 'lns' }));
  }),
);

test.each(['lns', 'auto'])(
  '%s with one thread and a repair limit gives the same improved plan every time',
  async (method) => {
    const instance = day(18);
    const run = async (repairLimit) => {
      const { stats, ...result } = await solveInstance(model, instance, {
        method,
        repairLimit,
        seed: 4,
        timeLimit: 600,
      });
      return { ...result, repairs: stats.repairs };
    };
    const first = await run(3);
    expect(first).toMatchObject({ stopReason: 'repairLimit', repairs: 3 });
    expect(first.objective).toBeLessThan((await run(0)).objective);
    expect(await run(3)).toEqual(first);
  },
);

test("a model's neighbourhood that strays outside the plan is an error", async () => {
  const problem = partitioning(
    20,
    [...Array(20).keys()].map((item) => [1, item]),
    { neighbourhoods: { wild: { choose: () => [99] } } },
  );
  const start = { columns: problem.blocks[0].columns.map((column) => ({ block: 0, column, count: 1 })) };
  await expect(solve(problem, { method: 'lns', start })).rejects.toThrow('neighbourhood wild chose position 99 of 20');
});

/** Twenty single items at cost 3, and an LNS that frees the positions that the test names. */
function mergeBench() {
  const chosen = [];
  const neighbourhoods = { named: { choose: () => chosen } };
  const problem = partitioning(20, [], { neighbourhoods });
  const use = (cost, ...rows) => ({ block: 0, count: 1, column: { cost, rows, payload: rows } });
  const incumbent = new Incumbent(problem);
  incumbent.offer({ columns: problem.rows.map((_, item) => use(3, item)) }, 'start');
  const lns = new Lns(problem, new Control({ timeLimit: 60, seed: 1 }), incumbent, ['uniform', 'costWeighted'], false);
  const propose = (...positions) => {
    chosen.splice(0, Infinity, ...positions);
    return lns.propose();
  };
  const merge = (proposal, ...columns) =>
    lns.merge(
      proposal,
      structuredClone({ completion: { columns }, bound: -Infinity, columns: [], effort: 0.01, stats: emptyStats() }),
    );
  return { incumbent, use, propose, merge };
}

test('repairs of separate parts that ran at once both count', () => {
  const { incumbent, use, propose, merge } = mergeBench();
  const [first, second] = [propose(0, 1), propose(2, 3)];
  merge(second, use(4, 2, 3));
  merge(first, use(5, 0, 1));
  expect(incumbent.cost).toBe(60 - 2 - 1);
});

test('a repair that clashes with a merged one counts only if its own plan is better', () => {
  const { incumbent, use, propose, merge } = mergeBench();
  const [first, worse, better] = [propose(0, 1), propose(1, 2), propose(1, 3)];
  merge(first, use(4, 0, 1));
  merge(worse, use(5, 1, 2));
  expect(incumbent.cost).toBe(58);
  merge(better, use(1, 1, 3));
  expect(incumbent.cost).toBe(55);
});

test('a repair that leaves a row uncovered is dropped', () => {
  const { incumbent, use, propose, merge } = mergeBench();
  merge(propose(0, 1), use(1, 0));
  expect(incumbent.cost).toBe(60);
});
