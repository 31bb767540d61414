import { expect, it } from 'vitest';
import { model } from '../../models/order-pickers/index.js';
import { solveInstance } from '../../src/index.js';
import { readJson, readRecords } from '../support/data.js';

const listed = (folder, ...table) =>
  readRecords('order-pickers', ...table).map((record) => ({
    name: record.instance,
    best: Number(record.best_value),
    instance: model.readInstance(readJson('order-pickers', folder, `${record.instance}.json`)),
  }));
const cases = [...listed('instances', 'best-known.csv'), ...listed('testbed', 'testbed', 'best-known.csv')];

it.each(cases.filter(({ best }) => best > 0))('accepts the listed solution of $name', ({ name, best, instance }) => {
  const solution = model.readSolution(readJson('order-pickers', 'solutions', `${name}.json`));
  expect(model.check(instance, solution)).toEqual({ objective: best, violations: [] });
});

it.each(cases.filter(({ instance }) => instance.batches.length <= 80))('proves $name', async ({ best, instance }) => {
  const { status, objective } = await solveInstance(model, instance, { timeLimit: 120 });
  expect([status, objective]).toEqual(Number.isNaN(best) ? ['infeasible', null] : ['optimal', best]);
});
