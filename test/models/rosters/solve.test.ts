import { describe, expect, test } from 'vitest';
import { model } from '../../../models/rosters/index.js';
import { boundInstance, solveInstance } from '../../../src/index.js';
import { expectOptimum } from '../../support/expect.js';
import { forRandomCases } from '../../support/random.js';
import { optimumOf, schedulesOf, unassignedOf } from './brute-force.js';
import { KINDS, knottyInstance, tinyInstance, WORKED_EXAMPLE } from './cases.js';

/** The checker must accept the reference's solution at the reference's cost. Its figure has no noise from the MIP. */
function referenceFor(instance) {
  const { optimum, solution } = optimumOf(instance);
  if (!solution) return { optimum };
  const verdict = model.check(instance, solution);
  expect(verdict.violations).toEqual([]);
  expect(Math.abs(verdict.objective - optimum)).toBeLessThan(1e-4 + 1e-9 * optimum);
  return { optimum: verdict.objective, solution };
}

/** One whose root is fractional, if a few draws find one. Random instances seldom need the tree. */
async function fractionalInstance(random, kind) {
  for (let draws = 1; ; draws++) {
    const instance = knottyInstance(random, kind);
    const { relaxation } = await boundInstance(model, instance);
    if (draws === 10 || relaxation?.columns.some(({ count }) => count % 1 > 0.01 && count % 1 < 0.99)) return instance;
  }
}

/** A failure shows the instance. */
function forTinyInstances(count, kind, property) {
  return forRandomCases(count, async (random) => {
    const instance = random.next() < 0.6 ? tinyInstance(random, kind) : await fractionalInstance(random, kind);
    await property(instance, referenceFor(instance), random).catch((cause) => {
      throw new Error(`${cause.message}\n${JSON.stringify(instance)}`, { cause });
    });
  });
}

const solver = (instance, options) => (more) => solveInstance(model, instance, { ...options, ...more });

test('the worked example of multi-skill tours costs 23.25', async () => {
  const instance = model.readInstance(WORKED_EXAMPLE);
  expect(referenceFor(instance).optimum).toBe(23.25);
  await expectOptimum(23.25, solver(instance));
});

test('a master that is large enough to be annealed passes the self-check', async () => {
  const demand = [Array.from({ length: 96 }, (_, period) => Number(period < 6))];
  const jobs = ['till', 'floor'].map((name) => ({ name, demand }));
  const rules = { minShift: 60, maxShift: 60, shortage: { cost: 5 } };
  const instance = model.readInstance({ days: 1, jobs, employees: [{ name: 'Ada' }], rules });
  await expectOptimum(referenceFor(instance).optimum, solver(instance, { selfCheck: true, without: ['start'] }));
});

describe.each(KINDS)('%s shifts', (kind) => {
  test.each(['auto', 'exact'])('%s proves the optimum, or that there is no roster', (method) =>
    forTinyInstances(6, kind, (instance, { optimum }, random) =>
      expectOptimum(optimum, solver(instance, { method, seed: random.integer(1, 99) })),
    ),
  );

  test('the tree alone does, and the self-check never loses an optimal roster', () =>
    forTinyInstances(3, kind, (instance, { optimum, solution }) => {
      const options = { method: 'exact', selfCheck: true, follow: solution, without: ['start', 'integerMaster'] };
      return expectOptimum(optimum, solver(instance, options));
    }));

  test('LNS gives valid rosters and true bounds', () =>
    forTinyInstances(3, kind, async (instance, { optimum }, random) => {
      const options = { method: 'lns', repairLimit: 12, seed: random.integer(1, 99) };
      const { status, solution, objective, lowerBound } = await solveInstance(model, instance, options);
      if (status === 'infeasible') expect(optimum).toBe(Infinity);
      expect(lowerBound ?? 0).toBeLessThanOrEqual(optimum + 1e-6);
      if (!solution) return;
      expect(model.check(instance, solution)).toEqual({ objective, violations: [] });
      expect(objective).toBeGreaterThanOrEqual(optimum - 1e-6);
    }));

  test('any valid roster serves as a start, however wasteful', () =>
    forTinyInstances(3, kind, async (instance, { optimum, solution }, random) => {
      if (!solution) return;
      let start = solution;
      const [spare, schedules] = [unassignedOf(instance), instance.employees.map((one) => schedulesOf(instance, one))];
      for (let tries = 0; tries < 30; tries++) {
        const k = random.integer(0, schedules.length - Number(spare.length === 0));
        const kept = start.shifts.filter(({ employee }) => !schedules[k] || employee !== instance.employees[k].name);
        const changed = { shifts: [...kept, ...random.pick(schedules[k] ?? spare).shifts] };
        if (model.check(instance, changed).violations.length === 0) start = changed;
      }
      const { objective } = await solveInstance(model, instance, { start, timeLimit: 0 });
      expect(objective).toBeLessThanOrEqual(model.check(instance, start).objective + 1e-6);
      await expectOptimum(optimum, solver(instance, { start }));
    }));
});
