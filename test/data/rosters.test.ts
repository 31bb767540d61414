import { expect, test } from 'vitest';
import { model } from '../../models/rosters/index.js';
import { solveInstance } from '../../src/index.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { dataPath, readRecords } from '../support/data.js';
import { expectOptimum } from '../support/expect.js';

const read = (name) => readInstanceFile(model, dataPath('nurse-rostering', `${name}.txt`));

test.each(readRecords('nurse-rostering', 'best-known.csv'))('$instance is read', async ({ instance }) => {
  const { days, shifts, cover, employees, requests } = await read(instance);
  expect(cover).toHaveLength(days * shifts.length);
  expect(employees.filter(({ daysOff }) => daysOff.length === 0)).toEqual([]);
  expect(new Set(requests.map(({ works }) => works))).toEqual(new Set([true, false]));
});

test('the largest has 150 people, 364 days and 32 shifts', async () => {
  const { employees, days, shifts } = await read('Instance24');
  expect([employees.length, days, shifts.length]).toEqual([150, 364, 32]);
});

test.each([
  ['Instance1', 607],
  ['Instance2', 828],
  ['Instance4', 1716],
])('%s is proved at its published optimum, %i', async (name, optimum) => {
  const instance = await read(name);
  await expectOptimum(optimum, (options) => solveInstance(model, instance, { timeLimit: 500, ...options }));
});
