import { expect, test } from 'vitest';
import { model } from '../../../models/rosters/index.js';
import { reportPage } from '../../../src/report/index.js';
import { range } from './brute-force.js';

const instance = model.readInstance({
  ...{ days: 2, firstDay: 'Friday', periodLength: 60, opens: 480 },
  shifts: [{ name: 'N', start: 1320, length: 480 }],
  cover: [{ day: 0, shift: 'N', people: 2 }],
  jobs: ['till', 'floor'].map((name) => ({ name, demand: range(2).map((day) => [1 - day, 1 - day]) })),
  employees: [{ name: 'Ada' }, { name: 'Ben' }],
  requests: [{ employee: 'Ben', day: 0, works: false, penalty: 3 }],
  rules: {
    ...{ minShift: 60, maxShift: 120, switchJobs: true, pay: [{ from: 0, perHour: 10 }] },
    ...{ shortage: { cost: 100 }, surplus: { cost: 7 } },
    unassigned: { minShift: 60, maxShift: 120, perHour: 25 },
  },
});
const stint = (job, from, to) => ({ job, start: 60 * from, end: 60 * to });
const solution = {
  shifts: [
    { employee: 'Ada', day: 0, stints: [stint('till', 8, 9), stint('floor', 9, 10)] },
    { employee: 'Ben', day: 0, shift: 'N' },
    { day: 0, stints: [stint('till', 8, 10)] },
  ],
};

test('the picture has the roster, the cover and each cost', () => {
  const { costs, charts } = model.draw(instance, solution);
  const firstDay = ({ rows }) => rows.map(({ label, cells }) => `${label} ${cells[0].label}`);
  expect(costs.map(({ amount }) => amount)).toEqual([100, 3, 50, 200, 7]);
  expect(charts.slice(0, 3).map(firstDay)).toEqual([
    ['Ada 08:00-10:00', 'Ben N*', 'Unassigned: till 08:00-10:00'],
    ['N 1/2'],
    ['till +1:00', 'floor −1:00'],
  ]);
  expect(charts[3].series.map(({ values }) => values.join(''))).toEqual(['2100', '1100']);
});

test('so has the text', () => {
  expect(model.describe(instance, solution).map((line) => line.replace(/ +/g, ' '))).toEqual([
    'Day 0 Fri Sat',
    'Ada 08:00-10:00 till/floor -',
    'Ben N -',
    '',
    'Unassigned, day 0 (Fri): 08:00-10:00 till',
    'Hours worked: 10:00, requests granted: 0 of 1',
    'Costs: pay 100, requests 3, unassigned 50, shortage 200, surplus 7',
  ]);
});

test('the report on a year of 150 people stays under 6 MB', () => {
  const employees = range(150).map((k) => ({ name: `Nurse ${k}` }));
  const year = model.readInstance({ days: 364, shifts: [{ name: 'D', length: 480 }], employees });
  const shifts = employees.flatMap(({ name }) => range(364).map((day) => ({ employee: name, day, shift: 'D' })));
  expect(reportPage({ model, instance: year, solution: { shifts } }).length).toBeLessThan(6e6);
});
