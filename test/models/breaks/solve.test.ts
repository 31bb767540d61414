import { expect, test } from 'vitest';
import { model } from '../../../models/breaks/index.js';
import { boundInstance, solveInstance } from '../../../src/index.js';
import { expectOptimum } from '../../support/expect.js';
import { pricingRequest } from '../../support/pricing.js';
import { forRandomCases, unhurried } from '../../support/random.js';
import { optimumOf } from './brute-force.js';
import { drawInstance, generated, workedExample } from './support.js';

const solving = (instance, options) => (events) =>
  solveInstance(model, instance, { threads: 1, ...options, ...events });

test.each([
  ['by default', {}],
  ['by branching alone', { method: 'exact', without: ['start', 'enumeration', 'integerMaster'] }],
  ['under the self-check', { selfCheck: true }],
])('small instances have the optimum of brute force, %s', (_, options) =>
  forRandomCases(20, async (random) => {
    const instance = drawInstance(random);
    await expectOptimum(optimumOf(instance), solving(instance, options));
  }),
);

test('the optimum stays when idle periods make the master large enough to be annealed', () =>
  forRandomCases(6, async (random) => {
    const small = { ...drawInstance(random), wrap: true };
    const padded = (values) => (Array.isArray(values) ? [...values, ...new Array(100).fill(0)] : values);
    const [shortage, surplus] = [small.shortage, small.surplus].map(({ cost, max }) => ({
      cost: padded(cost),
      max: padded(max),
    }));
    const instance = { ...small, shortage, surplus, demand: padded(small.demand) };
    await expectOptimum(optimumOf(instance), solving(instance));
  }));

test("the call centre's worked example costs 740, and its LP 722.0588", async () => {
  const instance = workedExample();
  expect((await boundInstance(model, instance, { threads: 1 })).stats.rootBound).toBeCloseTo(722.0588, 4);
  const { solution } = await expectOptimum(740, solving(instance));
  const { problem, toPlan, toSolution } = model.formulate(instance);
  const plan = toPlan(solution);
  expect(model.check(instance, toSolution(plan))).toEqual({ objective: 740, violations: [] });
  for (const { block, column } of plan.columns) {
    const duals = problem.rows.map((_, row) => (column.rows.includes(row) ? 1 : -1));
    const request = pricingRequest(problem.blocks[block], duals, { maxColumns: 1, threshold: Infinity });
    expect(problem.blocks[block].price(request).columns).toEqual([column]);
  }
});

test('the exact cover in section 3 of Widl and Musliu is found', async () => {
  const pattern = (...breaks) => ({
    starts: breaks.map(([slot]) => slot - 1),
    lengths: breaks.map(([, length = 1]) => length),
  });
  const patterns = [
    ...[pattern([1], [3], [6]), pattern([3, 3]), pattern([6, 3])],
    ...[pattern([1], [4], [7]), pattern([2], [7], [9]), pattern([4, 2], [8])],
  ];
  const instance = model.readInstance({
    ...{ periodLength: 1, shortage: { cost: 10 }, surplus: { cost: 2 }, demand: new Array(9).fill(2) },
    rules: { patterns },
    shifts: ['a', 'b', 'c'].map((id) => ({ id, start: 0, end: 9 })),
  });
  const { solution } = await expectOptimum(0, solving(instance));
  expect(solution.shifts.map(({ breaks }) => breaks.map(({ start }) => start + 1))).toEqual([
    [1, 3, 6],
    [2, 7, 9],
    [4, 8],
  ]);
});

test.each([1, 2])('a planted day has the optimum 0, in teams of %i', async (teamSize) => {
  await expectOptimum(0, solving(model.readInstance(generated(1, { days: 1, shifts: 6, teamSize }))));
});

test('a perturbed day has a bound that is no more than the hidden plan costs', async () => {
  const [planted, perturbed] = [0, 0.2].map((noise) => generated(2, { days: 1, shifts: 6, noise }));
  const hidden = perturbed.demand.reduce((sum, people, period) => {
    const missing = people - planted.demand[period];
    return sum + Math.max(10 * missing, -2 * missing);
  }, 0);
  const { lowerBound } = await boundInstance(model, model.readInstance(perturbed), { threads: 1 });
  expect(lowerBound).toBeGreaterThan(0);
  expect(lowerBound).toBeLessThanOrEqual(hidden);
});

test.each(['ground-handlers', 'call-centre', 'supervision'])(
  'a generated %s instance has a valid first plan',
  (kind) => {
    for (const variant of kind === 'ground-handlers' ? model.generator.options.variant.choices : ['fvw']) {
      const instance = model.readInstance(generated(3, { kind, variant, days: 2, shifts: 30, capped: true }));
      const { problem, toSolution, obstacle } = model.formulate(instance);
      expect(obstacle).toBeUndefined();
      expect(model.check(instance, toSolution(problem.start(unhurried()))).violations).toEqual([]);
    }
  },
);

test('a shift without legal breaks, or a period that nobody can staff, is named', () => {
  const data = { periodLength: 30, start: 480, shortage: { cost: 1, max: 1 }, rules: {}, demand: [1, 1, 3, 1] };
  const shifts = [{ id: 'early', start: 480, end: 600 }];
  const obstacleOf = (change) => model.formulate(model.readInstance({ ...data, shifts, ...change })).obstacle;
  expect(obstacleOf({})).toMatch(/at 09:00 the demand is 3 and the shifts give at most 1/);
  expect(obstacleOf({ rules: { meal: { minLength: 150 } } })).toMatch(/shift early has no way to place breaks/);
});
