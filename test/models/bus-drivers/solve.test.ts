import { expect, test } from 'vitest';
import { model } from '../../../models/bus-drivers/index.js';
import { Random, solveInstance } from '../../../src/index.js';
import { expectOptimum } from '../../support/expect.js';
import { ENGINES } from '../../support/listed.js';
import { forRandomCases } from '../../support/random.js';
import { cheapestPartition, randomInstance } from './cases.js';

test.each(ENGINES)('a whole solve on %s equals brute force, infeasible instances too', async (lp) => {
  const statuses = new Set();
  await forRandomCases(150, async (random) => {
    const instance = randomInstance(random, random.integer(0, 11));
    const result = await expectOptimum(cheapestPartition(instance), (options) =>
      solveInstance(model, instance, { ...options, lp }),
    );
    statuses.add(result.status);
  });
  expect([...statuses].sort()).toEqual(['infeasible', 'optimal']);
});

test('a leg that no driver may drive is named as the cause', async () => {
  const instance = model.readInstance({
    legs: [{ tour: 1, start: 0, end: 241, startPos: 0, endPos: 0 }],
    distances: [[10]],
  });
  expect(await solveInstance(model, instance)).toMatchObject({
    status: 'infeasible',
    cause: 'leg 0 lasts 241 minutes, and maxDrivingBlock is 240',
  });
});

test('a generated day gets a valid plan even with no time to search', async () => {
  const instance = model.readInstance(model.generator.generate(new Random(1), { tours: 40, positions: 10 }));
  const { solution, objective } = await solveInstance(model, instance, { timeLimit: 0 });
  expect(model.check(instance, solution)).toEqual({ objective, violations: [] });
});
