import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { model } from '../../../models/rotation/index.js';
import { OBJECTIVES } from '../../../models/rotation/schema.js';
import { Random, solveInstance } from '../../../src/index.js';
import { forRandomCases } from '../../support/random.js';
import { bruteForce, compressed, randomInstance, roster, THREE_SHIFTS } from './support.js';

describe('against brute force', () => {
  test.each(OBJECTIVES)('the objective %s', async (objective) => {
    const statuses = new Set();
    await forRandomCases(10, async (random) => {
      const instance = randomInstance(random, objective);
      const best = bruteForce(instance);
      const result = await solveInstance(model, instance, { selfCheck: true, follow: best?.solution });
      expect(result.status).toBe(best ? 'optimal' : 'infeasible');
      if (best) expect(result.objective).toBeCloseTo(best.objective, 9);
      statuses.add(result.status);
    });
    expect(statuses.size).toBe(2);
  });

  test.each(['cost', 'employees'])('the objective %s with a free number of employees', async (objective) => {
    let matched = 0;
    await forRandomCases(10, async (random) => {
      const { employees, ...instance } = randomInstance(random, objective);
      const best = bruteForce(instance, [1, 2, 3, 4, 5].slice(0, employees));
      if (!best) return;
      const result = await solveInstance(model, instance, { selfCheck: true, follow: best.solution });
      expect(result.status).toBe('optimal');
      expect(result.objective).toBeLessThanOrEqual(best.objective + 1e-9);
      if (result.solution.weeks.length > employees) return;
      expect(result.objective).toBeCloseTo(best.objective, 9);
      matched++;
    });
    expect(matched).toBeGreaterThan(2);
  });
});

describe('published cases', () => {
  const week = (need) => Array(7).fill(need);

  test('a demand that falls too far at the weekend for runs of three or four is infeasible', async () => {
    const shifts = [{ name: 'D', minRun: 3, maxRun: 4 }];
    const instance = model.readInstance({ employees: 9, shifts, demand: [[5, 5, 5, 5, 5, 2, 2]] });
    expect((await solveInstance(model, instance)).status).toBe('infeasible');
  });

  test.each([6, 8])("Becker's single block has a roster for %i employees", async (employees) => {
    const instance = model.readInstance({
      employees,
      shifts: ['M', 'N'].map((name) => ({ name, minRun: 2, maxRun: 2 })),
      demand: [week(2), week(2)],
      rules: { workBlock: { min: 4, max: 4 }, offBlock: { min: 1, max: 4 }, forbidden: ['N M'] },
    });
    expect((await solveInstance(model, instance)).status).toBe('optimal');
  });

  const example = [2, 6, 2, 7, 2, 6, 2];
  test.each([
    [example, { minFreeWeekendShare: 0.5, maxWeekendsInARow: 2 }, 12, 40],
    [example, { minFreeWeekendShare: 0.5 }, 12, 40],
    [example, { minWeekendDaysOffShare: 0.5, maxWeekendsInARow: 2 }, 10, 34],
    [[6, 1, 5, 4, 10, 6, 6], { minFreeWeekendShare: 0.5, maxWeekendsInARow: 2 }, 14, 48],
  ])('three-day weeks for %j with %j take %i employees at %i', async (demand, rules, employees, objective) => {
    const result = await solveInstance(model, compressed(demand, rules));
    expect(result).toMatchObject({ status: 'optimal', objective, solution: { weeks: { length: employees } } });
  });

  test("Alfares's example needs only one worked weekend in a row", async () => {
    const instance = compressed(example, { minFreeWeekendShare: 0.5, maxWeekendsInARow: 2 });
    const solution = roster(
      '----WWW ----WWW -WWW--- -WWW--- ---WWW- ---WWW- -WWW--- W-WW--- ---WWW- WW---W- -WW-W-- -WW-W--',
    );
    expect(model.check(instance, solution)).toEqual({ objective: 40, violations: [] });
    const { data } = await model.analyses.tighten.run(instance, solution, {});
    expect(data).toMatchObject({ limit: 1, proved: true });
    const tighter = compressed(example, { minFreeWeekendShare: 0.5, maxWeekendsInARow: 1 });
    expect(model.check(tighter, data.solution)).toEqual({ objective: 40, violations: [] });
  });
});

test('weeks that are each a cycle, and cannot follow one another, are no roster', async () => {
  const instance = model.readInstance({
    employees: 2,
    shifts: THREE_SHIFTS.slice(0, 2),
    demand: [
      [1, 1, 1, 1, 1, 1, 0],
      [1, 1, 1, 1, 1, 1, 0],
    ],
    rules: { workBlock: { max: 6 }, offBlock: { max: 1 }, forbidden: ['A D', 'A - D'] },
  });
  expect(bruteForce(instance)).toBeNull();
  expect((await solveInstance(model, instance)).status).toBe('infeasible');
});

test('runs of exactly four days cannot cover 47 shifts', async () => {
  const instance = model.readInstance({
    employees: 26,
    shifts: [
      { name: 'D', minRun: 3 },
      { name: 'A', minRun: 4, maxRun: 4 },
    ],
    demand: [
      [12, 12, 12, 12, 11, 12, 12],
      [7, 7, 7, 6, 6, 7, 7],
    ],
    rules: { workBlock: { min: 4, max: 5 }, offBlock: { min: 1, max: 4 } },
  });
  expect((await solveInstance(model, instance, { nodeLimit: 30 })).status).toBe('infeasible');
});

test.each([
  [{ employees: 1 }, 'Mon needs 2 employees, and there are 1'],
  [{ rules: { weekPatterns: ['123456'] } }, 'the rules let nobody work D on Sun'],
  [{ rules: { workBlock: { max: 0 } } }, 'the rules let nobody work D on Mon'],
  [
    { rules: { workBlock: { max: 3 }, offBlock: { min: 2 } } },
    'the 14 shifts need at least 5 blocks, and the 7 days off make at most 3',
  ],
])('%j is infeasible for a plain reason', (changes, obstacle) => {
  const instance = model.readInstance({
    employees: 3,
    shifts: [{ name: 'D' }],
    demand: [Array(7).fill(2)],
    ...changes,
  });
  expect(model.formulate(instance).obstacle).toBe(obstacle);
});

test('the generator draws instances that have a roster', () =>
  forRandomCases(3, async (random) => {
    const values = { employees: random.pick([1, 2, 9]), shifts: 0, objective: 'none', weeklyRest: random.next() < 0.5 };
    const data = model.generator.generate(random, { ...values, kind: 'feasible' });
    expect((await solveInstance(model, model.readInstance(data))).status).toBe('optimal');
  }));

test('the bundled instance has a roster, and each neighbourhood frees as many stints as it is asked to', async () => {
  const instance = model.readInstance(JSON.parse(readFileSync('instances/rotation.json', 'utf8')));
  const { status, solution, objective, upperBound } = await solveInstance(model, instance);
  expect([status, upperBound]).toEqual(['optimal', objective]);
  const { problem, toPlan } = model.formulate(instance);
  const columns = toPlan(solution).columns.flatMap((use) => Array(use.count).fill({ ...use, count: 1 }));
  for (const { choose } of Object.values(problem.neighbourhoods)) {
    for (const size of [1, 5, columns.length]) {
      expect(new Set(choose(columns, size, new Random(size)).filter((position) => position in columns)).size).toBe(
        size,
      );
    }
  }
});
