import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { model, savingOverFixedDemand } from '../../../models/cyber-shifts/index.js';
import { Random, solve, solveInstance } from '../../../src/index.js';
import { forRandomCases, unhurried } from '../../support/random.js';
import { bruteForce, paperData, randomInstance, upTo, withFewRosters } from './support.js';

async function expectOptimum(optimum, run) {
  const bounds = [];
  const result = await run({ onEvent: ({ lowerBound }) => bounds.push(lowerBound ?? -Infinity) });
  expect(result.status).toBe(optimum === Infinity ? 'infeasible' : 'optimal');
  if (optimum < Infinity) expect(result.objective).toBeCloseTo(optimum, 6);
  expect(Math.max(...bounds)).toBeLessThanOrEqual(optimum + 1e-6);
  return result;
}

/** One shift of one day: an analyst costs 100 and handles 10 alerts; a call handles as many and costs 180. */
const oneShift = (alerts, weights, more = {}) =>
  model.readInstance({
    days: ['Mo'],
    shifts: [{ name: 'day', startHour: 8 }],
    levels: [{ name: 'analyst', salary: 100, rate: 10 }],
    workRules: { daysPerWeek: 1, shiftsPerWeek: 1 },
    onCall: { rate: 10, cost: { day: 180 } },
    demand: [{ day: 'Mo', shift: 'day', alerts, weights }],
    ...more,
  });

describe('solving', () => {
  it.each([
    ['highs', 100],
    ['glpk', 30],
  ])('equals brute force with %s', (lp, cases) =>
    forRandomCases(cases, async (random) => {
      const instance = withFewRosters(randomInstance(random, { mostLevels: 3, maxStaff: 7 }));
      const { solution, objective } = await expectOptimum(bruteForce(instance), (options) =>
        solveInstance(model, instance, { ...options, lp }),
      );
      if (!solution) return;
      const restart = await solveInstance(model, instance, { start: model.readSolution(solution), timeLimit: 0 });
      expect(restart.objective).toBeCloseTo(objective, 6);
    }),
  );

  it('equals brute force by arc and crew branching alone, with no heuristic roster and no obstacle', () =>
    forRandomCases(60, async (random) => {
      const instance = withFewRosters(randomInstance(random, { maxStaff: 6 }));
      const { problem } = model.formulate(instance);
      const [, , , , crews, arcs] = problem.branching;
      const isSplit = (point) => [arcs, crews].some((rule) => rule.propose(point).length > 0);
      const round = (point, context) => (isSplit(point) ? undefined : problem.round(point, context));
      const bare = { ...problem, start: undefined, round, branching: [arcs, crews] };
      await expectOptimum(bruteForce(instance), (options) => solve(bare, options));
    }));

  it('solves the bundled instance, and describes its roster and calls', async () => {
    const instance = model.readInstance(JSON.parse(readFileSync('instances/cyber-shifts.json', 'utf8')));
    const { gap, solution } = await solveInstance(model, instance, { gap: 0.03 });
    expect(gap).toBeLessThanOrEqual(0.03);
    const lines = model.describe(instance, solution);
    expect(lines.filter((line) => /^\d+ (junior|senior|principal) /.test(line))).toHaveLength(solution.staff.length);
    expect(lines.at(-1)).toMatch(/^night( +\d+\.\d\d)+$/);
  });

  it('reports the expected on-call use', async () => {
    // One analyst costs 100 + 180·(0.25·1 + 0.25·3) = 280; two cost 200 + 180·0.25·2 = 290.
    const { objective, solution } = await solveInstance(model, oneShift([10, 11, 35], [2, 1, 1]));
    expect(objective).toBe(280);
    expect(solution.onCall).toEqual([
      { day: 'Mo', shift: 'day', capacity: 10, probability: 0.5, expectedCalls: 1, expectedCost: 180 },
    ]);
  });

  it('takes a start with far more staff than pays', async () => {
    const start = { staff: [{ level: 'analyst', count: 50, pattern: ['day'] }] };
    expect((await solveInstance(model, oneShift([20], [1]), { start })).objective).toBe(200);
  });

  it('does not take a near miss for a share', async () => {
    const levels = [
      { name: 'analyst', salary: 100, rate: 10 },
      { name: 'manager', salary: 1000, rate: 0, minShare: 0.33333334 },
    ];
    expect((await solveInstance(model, oneShift([20], [1], { levels }))).objective).toBe(2200);
  });

  it.each([
    [(data) => (data.demand[3].alerts[0] = 721), /Mo1 redEye has 721 alerts .* at most 720/],
    [(data) => (data.levels[0].minShare = 0.6), /add up to 1.05/],
    [(data) => (data.workRules.maxConsecutiveDays = 1), /level junior .* no pattern/],
  ])('names what makes an instance impossible: case %#', async (spoil, cause) => {
    const data = paperData();
    spoil(data);
    expect(await solveInstance(model, model.readInstance(data))).toMatchObject({
      status: 'infeasible',
      cause: expect.stringMatching(cause),
    });
  });

  it.each([{ scale: 10 }, { weeks: 3, wrap: true }, { scale: 0.1, surges: 'normal' }])(
    'starts from a legal roster, which the neighbourhoods can split: %j',
    (values) => {
      const instance = model.readInstance(paperData(values));
      const { problem, toSolution } = model.formulate(instance);
      const plan = problem.start(unhurried());
      expect(model.check(instance, toSolution(plan)).violations).toEqual([]);
      const analysts = plan.columns
        .filter(({ block }) => !problem.blocks[block].dependent)
        .flatMap((use) => upTo(use.count).map(() => ({ ...use, count: 1 })));
      for (const { choose } of Object.values(problem.neighbourhoods)) {
        expect(new Set(choose(analysts, 5, new Random(1)).map((k) => analysts[k])).size).toBe(5);
      }
    },
  );
});

describe('the saving over one demand figure', () => {
  it('costs the roster that covers the best single figure under the true scenarios', async () => {
    // Planning for 10 costs 100 + 180·0.5 and for 11 only 110, but covering 11 takes two analysts: 200 against 190.
    const instance = oneShift([10, 11], [1, 1]);
    const { solution } = await solveInstance(model, instance);
    const { data, lines } = await model.analyses.saving.run(instance, solution, {});
    expect(data).toMatchObject({ status: 'optimal', objective: 200, saving: 10, fraction: 0.05 });
    expect(lines[1]).toBe('Saving: 10.00, or 5.00%');
  });

  it('is unknown if the figures cannot be covered, and refuses an invalid solution', async () => {
    const instance = oneShift([10, 11], [1, 1], { maxStaff: 1 });
    const { solution } = await solveInstance(model, instance);
    expect(await savingOverFixedDemand(instance, solution)).toMatchObject({ status: 'infeasible', saving: null });
    await expect(savingOverFixedDemand(instance, { staff: [] })).rejects.toThrow(/not valid: Mo day/);
  });
});
