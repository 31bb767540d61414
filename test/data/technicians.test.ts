import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { model } from '../../models/technicians/index.js';
import { solveInstance } from '../../src/index.js';
import { dataPath, readJson, readRecords } from '../support/data.js';

const listed = new Map(readRecords('technicians', 'best-known.csv').map((row) => [row.instance, row.best_value]));
const read = (name) => model.readInstance(readJson('technicians', `${name}.json`));

test.each([...listed])('%s is proved at %s', async (name, value) => {
  const result = await solveInstance(model, read(name));
  expect(result.status).toBe(value === 'infeasible' ? 'infeasible' : 'optimal');
  if (value !== 'infeasible') expect(result.objective).toBeCloseTo(Number(value), 4);
});

test.each(readdirSync(dataPath('technicians', 'solutions')))('the checker accepts %s at the listed value', (file) => {
  const name = file.replace('.json', '');
  const verdict = model.check(read(name), model.readSolution(readJson('technicians', 'solutions', file)));
  expect(verdict.violations).toEqual([]);
  expect(verdict.objective).toBeCloseTo(Number(listed.get(name)), 4);
});
