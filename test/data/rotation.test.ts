import { expect, test } from 'vitest';
import { model } from '../../models/rotation/index.js';
import { solveInstance } from '../../src/index.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { compressed } from '../models/rotation/support.js';
import { dataPath } from '../support/data.js';

/** From a compact MIP. For instance 15 that gave only the bound, which a checked roster has to meet. */
const FREE_WEEKENDS = [2, 3, 5, 3, 5, 2, 11, 12, 35, 15, 7, 8, 6, 4, 19, 9, 11, 23, 35, 43];

const read = (path, format) => readInstanceFile(model, dataPath('rotating-workforce', path), { format });
const solveStandard = async (number, format) =>
  solveInstance(model, await read(`musliu-20/Example${number}.txt`, format));

test.each(FREE_WEEKENDS.map((most, k) => [k + 1, most]))(
  'instance %i has a roster, and at most %i free weekends',
  async (number, most) => {
    expect((await solveStandard(number, {})).status).toBe('optimal');
    const result = await solveStandard(number, { objective: 'freeWeekends' });
    expect(result).toMatchObject({ status: 'optimal', objective: most, upperBound: most });
  },
);

test.each([103, 593, 789, 1014])('the generated instance %i has a roster', async (number) => {
  const instance = await read(`minizinc-challenge/Example${number}.dzn`, {});
  const { solution } = await solveInstance(model, instance);
  expect(model.check(instance, solution).violations).toEqual([]);
});

test.each([
  [1, 'optimal'],
  [2, 'infeasible'],
  [19, 'optimal'],
])('with the weekly rest, instance %i is %s', async (number, status) => {
  expect((await solveStandard(number, { weeklyRest: '36,24,1,4' })).status).toBe(status);
});

test('the gaps of instance 19 are as even as its 35 free weekends allow', async () => {
  // 120 weeks are 20 gaps of three and 15 of four.
  const spread = 20 * 2 ** 2 + 15 * 3 ** 2 + 85 * 120 ** 2;
  expect(await solveStandard(19, { objective: 'maxWeekendGap' })).toMatchObject({ status: 'optimal', objective: 4 });
  expect(await solveStandard(19, { objective: 'weekendSpread' })).toMatchObject({
    status: 'optimal',
    objective: spread,
  });
});

test("Alfares's fifty instances with even demand meet his bound on the workforce", async () => {
  for (let weekend = 25; weekend <= 75; weekend += weekend === 49 ? 2 : 1) {
    const instance = compressed([50, 50, 50, 50, 50, weekend, weekend], {
      minFreeWeekendShare: 0.5,
      maxWeekendsInARow: 2,
    });
    const employees = Math.max(Math.ceil((250 + 2 * weekend) / 3), 2 * weekend);
    const { status, objective, solution } = await solveInstance(model, instance);
    expect([status, objective, solution.weeks.length]).toEqual(['optimal', 3 * employees + weekend, employees]);
  }
});
