import { expect, test } from 'vitest';
import { model } from '../../../models/rosters/index.js';
import { solveInstance } from '../../../src/index.js';
import { optimumOf } from './brute-force.js';

const shifts = [{ name: 'E', length: 480 }];
const jobs = [{ name: 'till', demand: [[0, 2]] }];
const hourly = { periodLength: 60, opens: 480, rules: { minShift: 60, maxShift: 120 } };

test.each([
  [
    { days: 3, shifts, employees: [{ name: 'Ada', minWorkdays: 3, daysOff: [1] }] },
    'Ada must work 3 days, but can work 2 at most',
  ],
  [
    { days: 2, shifts, employees: [{ name: 'Ada', minMinutes: 1000 }] },
    'Ada must work 1000 minutes, but 2 days of the longest shift give 960',
  ],
  [
    { days: 2, shifts, cover: [{ day: 1, shift: 'E', people: 1 }], employees: [{ name: 'Ada', maxByShift: { E: 0 } }] },
    'on day 1, shift E needs at least 1, but only 0 of the employees may work it',
  ],
  [
    { days: 1, jobs, ...hourly, employees: [{ name: 'Ada' }, { name: 'Bo', jobs: [] }] },
    'on day 0, job till at 09:00 needs at least 2, but only 1 of the employees may work it',
  ],
])('an impossible instance is told why (%#)', async (data, cause) => {
  const instance = model.readInstance(data);
  expect(optimumOf(instance).optimum).toBe(Infinity);
  expect(await solveInstance(model, instance)).toMatchObject({ status: 'infeasible', cause });
});

test('periods too fine to price are refused with the remedy', () => {
  const fine = [{ name: 'till', demand: [new Array(1440).fill(0)] }];
  const rules = { minShift: 180, maxShift: 600 };
  const instance = model.readInstance({ days: 1, periodLength: 1, jobs: fine, employees: [{ name: 'Ada' }], rules });
  expect(() => model.formulate(instance)).toThrow(/periodLength: .* Take longer periods/);
});

test('so are runs of days too long to count', () => {
  const year = [{ name: 'till', demand: new Array(366).fill(new Array(96).fill(0)) }];
  const rules = { minShift: 180, maxShift: 600, maxConsecutiveDays: 300 };
  const instance = model.readInstance({ days: 366, jobs: year, employees: [{ name: 'Ada' }], rules });
  expect(() => model.formulate(instance)).toThrow(/employees\[0\]: counting up to 300 days in a row/);
});
