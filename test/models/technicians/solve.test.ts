import { describe, expect, test } from 'vitest';
import { model } from '../../../models/technicians/index.js';
import { Random, solveInstance } from '../../../src/index.js';
import { forRandomCases, unhurried } from '../../support/random.js';
import { bruteForce, drawInstance, sample } from './support.js';

const generate = (seed, values) =>
  model.readInstance(model.generator.generate(new Random(seed), { technicians: 0, days: 5, teamSize: 2, ...values }));

async function expectOptimum(instance, options) {
  const optimum = bruteForce(instance);
  const bounds = [];
  const onEvent = ({ lowerBound }) => bounds.push(lowerBound ?? -Infinity);
  const result = await solveInstance(model, instance, { ...options, onEvent });
  expect(result.status).toBe(optimum < Infinity ? 'optimal' : 'infeasible');
  expect(result.objective ?? Infinity).toBeCloseTo(optimum, 5);
  expect(Math.max(...bounds)).toBeLessThanOrEqual(optimum + 1e-6);
}

describe.each(['highs', 'glpk'])('with %s', (lp) => {
  test('a solve agrees with brute force on every variant', () =>
    forRandomCases(60, (random) => expectOptimum(drawInstance(random, random.integer(0, 6)), { lp })));

  test('a solve agrees with brute force on crowded weeks, where teams compete for technicians', () =>
    forRandomCases(12, (random) =>
      expectOptimum(generate(random.integer(0, 1e9), { tasks: 7, technicians: 6, days: random.integer(1, 2) }), { lp }),
    ));
});

test('branching alone, without enumeration, agrees with brute force', () =>
  forRandomCases(25, (random) => {
    const instance = generate(random.integer(0, 1e9), { tasks: 8, technicians: 6, days: 2 });
    return expectOptimum(instance, { without: ['enumeration', 'strongBranching'] });
  }));

test('branching cuts off a point that is fractional in its teams alone', () => {
  const { instance, routes } = sample();
  const { problem, toPlan } = model.formulate(model.readInstance(instance));
  const other = { ...routes[1], team: ['Ada', 'Di'] };
  const columns = toPlan({ routes: [routes[1], other] }).columns.map((use) => ({ ...use, count: 0.5 }));
  const [rule, ...others] = problem.branching.filter((candidate) => candidate.propose({ columns }).length > 0);
  expect(others).toEqual([]);
  for (const { children } of rule.propose({ columns })) {
    const kept = children.map((child) => columns.map(({ column, block }) => rule.enforce(child).allows(column, block)));
    expect(kept.map(String).sort()).toEqual(['false,true', 'true,false']);
  }
});

test('a task that can be reached in time only through another is served', async () => {
  const { instance } = sample();
  const time = [
    [0, 1, 50],
    [1, 0, 1],
    [1, 1, 0],
  ];
  const result = await solveInstance(model, model.readInstance({ ...instance, travel: { time, cost: time } }));
  expect(result).toMatchObject({ status: 'optimal', objective: 3 + 2 + 1.5 * 4 });
});

test.each([
  ['task pump needs water 2, which no team of 2 has', ({ tasks }) => Object.assign(tasks[1].requires, { water: 2 })],
  ['task meter has no window', ({ tasks }) => tasks[2].windows.pop()],
  ['task meter fits none of its windows', ({ tasks }) => Object.assign(tasks[2], { serviceTime: 7.5 })],
  ['a team needs 5 technicians, and the staff has 4', (instance) => Object.assign(instance, { teamSize: 5 })],
  ['maxTeamsPerDay is 0', (instance) => Object.assign(instance, { maxTeamsPerDay: 0 })],
])('infeasibility names its cause: %s', async (cause, spoil) => {
  const { instance } = sample();
  spoil(instance);
  const result = await solveInstance(model, model.readInstance(instance));
  expect(result).toMatchObject({ status: 'infeasible', cause: expect.stringContaining(cause) });
});

test.each([
  { tasks: 31, technicians: 6 },
  { tasks: 75, technicians: 18 },
  { tasks: 300 },
  { tasks: 100, technicians: 36, teamSize: 3 },
])('the start plan of a generated week is valid: %o', (values) => {
  const instance = generate(1, values);
  const { problem, toSolution } = model.formulate(instance);
  expect(model.check(instance, toSolution(problem.start(unhurried()))).violations).toEqual([]);
});

test('the generator gives feasible instances at its tightest, and refuses tighter ones', async () => {
  await forRandomCases(20, (random) => {
    const instance = generate(random.integer(0, 1e9), { tasks: 6, technicians: 2, days: 1 });
    expect(bruteForce(instance)).toBeLessThan(Infinity);
  });
  expect(() => generate(1, { tasks: 300, technicians: 6 })).toThrow('need at least 20, found 6');
});

test('each neighbourhood picks as many different routes as asked, and days keep together', () => {
  const { problem } = model.formulate(generate(2, { tasks: 40 }));
  const { columns } = problem.start(unhurried());
  const random = new Random(1);
  for (const neighbourhood of Object.values(problem.neighbourhoods)) {
    expect(new Set(neighbourhood.choose(columns, 6, random).map((k) => columns[k].column)).size).toBe(6);
  }
  const days = problem.neighbourhoods.adjacentDays.choose(columns, 4, random).map((k) => columns[k].block);
  expect(Math.max(...days) - Math.min(...days)).toBeLessThanOrEqual(2);
});
