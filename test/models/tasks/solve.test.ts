import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { model } from '../../../models/tasks/index.js';
import { boundInstance, certifiedBound, Random, solveInstance } from '../../../src/index.js';
import { forRandomCases, unhurried } from '../../support/random.js';
import { bruteForce } from './brute-force.js';
import { drawCover, drawData, drawPacking, generate, KINDS, range, selectionCase } from './cases.js';

/** The self-check follows the brute-force plan, so it also names any step that loses it. */
async function expectBruteForce(data, options = {}) {
  const instance = model.readInstance(data);
  const { cost, shifts } = bruteForce(instance);
  const sign = model.maximises(instance) ? -1 : 1;
  const follow = cost < Infinity ? model.readSolution({ shifts }) : undefined;
  if (follow)
    expect(model.check(instance, follow)).toEqual({ objective: expect.closeTo(sign * cost, 9), violations: [] });
  const result = await solveInstance(model, instance, { ...options, follow });
  expect(result.status).toBe(follow ? 'optimal' : 'infeasible');
  if (follow) expect(result.objective).toBeCloseTo(sign * cost, 9);
  return result;
}

test.each(KINDS)('%s: a solve agrees with brute force', (kind) =>
  forRandomCases(25, (random) =>
    expectBruteForce(drawData(random, kind, random.integer(0, 6), random.integer(1, 3)), {
      lp: random.pick(['highs', 'highs', 'glpk']),
      without: random.pick([[], ['start', 'integerMaster']]),
    }),
  ),
);

test.each([drawCover, drawPacking])('branching closes the gap that the LP leaves (%#)', async (draw) => {
  let branched = 0;
  await forRandomCases(30, async (random) => {
    const options = { method: 'exact', without: ['start', 'integerMaster', 'strongBranching'] };
    const { stats } = await expectBruteForce(draw(random), options);
    branched += Number(stats.nodes > 1);
  });
  expect(branched).toBeGreaterThan(3);
});

test('branching cuts off a point that is fractional in its hours alone', () => {
  const instance = model.readInstance({
    rules: { minShift: 2, minRest: 3 },
    tasks: [{ id: 'a', start: 2, end: 3 }],
    workers: [
      {
        id: 'Ada',
        availabilities: [
          { start: 0, end: 4 },
          { start: 5, end: 9 },
        ],
      },
    ],
  });
  const { problem, toPlan } = model.formulate(instance);
  const half = (start) => ({
    ...toPlan({ shifts: [{ worker: 'Ada', start, end: start + 2, tasks: ['a'] }] }).columns[0],
    count: 0.5,
  });
  const columns = [half(1), half(2)];
  const rule = problem.branching[1];
  const [{ children }] = rule.propose({ columns }, problem);
  const [yes, no] = children.map((child) => rule.enforce(child));
  expect(columns.map(({ column }) => yes.row.coefficient(column, 0))).toEqual([0, 1]);
  expect(columns.map(({ column }) => no.allows(column, 0))).toEqual([true, false]);
});

test.each([
  [{}, 135],
  [{ preparation: 0 }, 150],
  [{ maxGroups: 3 }, 165],
])('the enumerated selection case with %j earns %d', async (rules, objective) => {
  const result = await solveInstance(model, model.readInstance(selectionCase(rules)));
  expect(result).toMatchObject({ status: 'optimal', objective, upperBound: objective });
});

test('six sixths fill the capacity, though they are rounded', async () => {
  const tasks = range(7).map((id) => ({
    id,
    start: 0,
    end: 1,
    bandwidth: 0.166666666666667,
    priority: 1,
    optional: true,
  }));
  expect((await solveInstance(model, model.readInstance({ tasks, workers: [{ id: 0 }] }))).objective).toBe(6);
});

test('a start whose hours are off the common step of the times is taken', async () => {
  const instance = model.readInstance({
    rules: { minShift: 20, minRest: 10 },
    tasks: [
      { id: 'a', start: 10, end: 20 },
      { id: 'b', start: 50, end: 60 },
    ],
    workers: [
      {
        id: 'Ada',
        availabilities: [
          { start: 0, end: 40 },
          { start: 30, end: 70 },
        ],
      },
    ],
  });
  const shifts = [
    { worker: 'Ada', start: 3, end: 24, tasks: ['a'] },
    { worker: 'Ada', availability: 1, start: 36, end: 61, tasks: ['b'] },
  ];
  expect(await solveInstance(model, instance, { start: { shifts } })).toMatchObject({
    status: 'optimal',
    objective: 2,
  });
});

test.each(['short', 'medium', 'long'])(
  'the swap heuristic meets the overlap bound on a tight day of %s tasks',
  async (lengths) => {
    const instance = model.readInstance(generate(new Random(1), { workers: 30, qualified: 0.25, lengths }));
    const running = ({ start: time }) => instance.tasks.filter(({ start, end }) => start <= time && time < end).length;
    const peak = Math.max(...instance.tasks.map(running));
    const { problem, toSolution } = model.formulate(instance);
    const plan = [...problem.search(undefined, unhurried())].findLast(Boolean);
    expect(model.check(instance, toSolution(plan))).toEqual({ objective: peak, violations: [] });
    const certificate = { costWeight: 1, duals: problem.dualGuess, blockDuals: problem.blocks.map(() => 0) };
    expect(certifiedBound(problem, certificate)).toBe(peak);
  },
);

test.each([
  { kind: 'selection', workers: 3, hours: 8 },
  { kind: 'selection', workers: 2, hours: 48, tasks: 40 },
  { kind: 'check-in', workers: 8 },
])('the bound of a generated instance has a certificate: %j', async (values) => {
  const instance = model.readInstance(generate(new Random(1), values));
  const { certificate, lowerBound, upperBound, status } = await boundInstance(model, instance);
  expect(status).not.toBe('infeasible');
  expect(certifiedBound(model.formulate(instance).problem, certificate)).toBeCloseTo(
    model.maximises(instance) ? -upperBound : lowerBound,
    6,
  );
});

test.each([
  [[{ id: 0 }, { id: 1, skills: { gas: 1 } }], { skill: 'water' }, /task 0 .* nobody is both qualified and available/],
  [[{ id: 0 }, { id: 1 }], { demand: 3 }, /task 0 must get 3 of the workers, and only 2/],
  [[{ id: 0 }], {}, /at time 1 need 2 workers at once, and there are 1/],
])('an instance without a plan names the cause (%#)', (workers, task, cause) => {
  const tasks = [
    { id: 0, start: 0, end: 2, ...task },
    { id: 1, start: 1, end: 3 },
  ];
  expect(model.formulate(model.readInstance({ tasks, workers })).obstacle).toMatch(cause);
});

test('each neighbourhood frees as many different shifts as it is asked for', () => {
  const { problem } = model.formulate(model.readInstance(JSON.parse(readFileSync('instances/tasks.json', 'utf8'))));
  const { columns } = problem.start(unhurried());
  for (const neighbourhood of Object.values(problem.neighbourhoods)) {
    const chosen = neighbourhood.choose(columns, 3, new Random(1));
    expect(new Set(chosen.map((position) => columns[position].block)).size).toBe(3);
  }
});

test('has a first plan for more availabilities than a call can have arguments', () => {
  const availabilities = Array.from({ length: 30 }, (_, day) => ({ start: 10 * day, end: 10 * day + 5 }));
  const workers = Array.from({ length: 5000 }, (_, id) => ({ id, availabilities }));
  const instance = model.readInstance({ tasks: [{ id: 'a', start: 0, end: 5, priority: 7, optional: true }], workers });
  const { problem, toSolution } = model.formulate(instance);
  expect(model.check(instance, toSolution(problem.start(unhurried())))).toEqual({ objective: 7, violations: [] });
});
