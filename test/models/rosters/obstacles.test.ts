import { expect, test } from 'vitest';
import { model } from '../../../models/rosters/index.js';
import { solveInstance } from '../../../src/index.js';
import { forRandomCases } from '../../support/random.js';
import { optimumOf, optionsOf, range } from './brute-force.js';
import { tinyInstance } from './cases.js';

const shifts = [{ name: 'E', length: 480 }];
const jobs = [{ name: 'till', demand: [[0, 2]] }];
const hourly = { periodLength: 60, opens: 480, rules: { minShift: 60, maxShift: 120 } };
const timed = [
  { name: 'E', length: 480, start: 360 },
  { name: 'L', length: 480, start: 840 },
];
const [ada, bo, cy] = ['Ada', 'Bo', 'Cy'].map((name) => ({ name }));
const cover = (day, ...names) => names.map((shift) => ({ day, shift, people: 1 }));
const job = (name, ...days) => ({ name, demand: days.map((day) => [...day].map(Number)) });
const together = (places, need, most) =>
  `on day 0, ${places} need at least ${need} together, but the employees can fill only ${most} of these places`;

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
  [
    {
      days: 2,
      shifts,
      cover: [{ day: 1, shift: 'E', people: 3, shortage: { cost: 1, max: 1 } }],
      employees: [ada, { ...bo, daysOff: [1] }],
    },
    'on day 1, shift E needs at least 2, but only 1 of the employees may work it',
  ],
  [
    {
      days: 1,
      shifts: timed,
      cover: cover(0, 'L'),
      employees: [{ ...ada, availabilities: [{ day: 0, start: 0, end: 1319 }] }],
    },
    'on day 0, shift L needs at least 1, but only 0 of the employees may work it',
  ],
  [
    { days: 1, firstDay: 'Sunday', shifts, cover: cover(0, 'E'), employees: [{ ...ada, maxWeekendsWorked: 0 }] },
    'on day 0, shift E needs at least 1, but only 0 of the employees may work it',
  ],
  [
    {
      days: 1,
      shifts: [...timed, { name: 'N', length: 480, start: 1320 }],
      cover: cover(0, 'E', 'L', 'N'),
      employees: [{ ...ada, maxByShift: { E: 0 } }, ...[bo, cy].map((one) => ({ ...one, maxByShift: { L: 0, N: 0 } }))],
    },
    together('shift L and shift N', 2, 1),
  ],
  [
    {
      days: 1,
      ...hourly,
      rules: { ...hourly.rules, switchJobs: true },
      jobs: [job('till', '01'), job('floor', '01')],
      employees: [ada],
    },
    together('job till at 09:00 and job floor at 09:00', 2, 1),
  ],
  [
    { days: 1, ...hourly, jobs: [job('till', '10'), job('floor', '01')], employees: [ada] },
    together('job till at 08:00 and job floor at 09:00', 2, 1),
  ],
  [
    { days: 1, ...hourly, jobs: [job('till', '2001')], employees: [ada, bo] },
    together('job till at 08:00 and job till at 11:00', 3, 2),
  ],
  [
    { days: 1, ...hourly, shifts: timed, cover: cover(0, 'L'), jobs: [job('till', '1')], employees: [ada] },
    together('shift L and job till at 08:00', 2, 1),
  ],
  [
    { days: 1, ...hourly, jobs: [job('till', '22')], employees: [ada, { ...bo, maxShift: 60 }] },
    "on day 0, job till needs at least 240 minutes of work, but the employees' longest shifts give only 180",
  ],
  [
    { days: 2, shifts, cover: [0, 1].flatMap((day) => cover(day, 'E')), employees: [{ ...ada, maxByShift: { E: 1 } }] },
    "from day 0 to day 1, shift E must be worked at least 2 times, but the employees' limits allow only 1",
  ],
  [
    { days: 2, shifts: timed, cover: [...cover(0, 'E'), ...cover(1, 'L')], employees: [{ ...ada, maxWorkdays: 1 }] },
    "from day 0 to day 1, shift E and shift L must be worked at least 2 times, but the employees' limits allow only 1",
  ],
])('an impossible instance is told why (%#)', async (data, cause) => {
  const instance = model.readInstance(data);
  expect(optimumOf(instance).optimum).toBe(Infinity);
  expect(await solveInstance(model, instance)).toMatchObject({ status: 'infeasible', cause });
});

test('a shift that runs on into a day off is counted there', () => {
  const rules = { minShift: 1440, maxShift: 1440 };
  const instance = model.readInstance({
    days: 2,
    periodLength: 720,
    jobs: [job('till', '00', '10')],
    employees: [{ ...ada, daysOff: [1] }],
    rules,
  });
  expect(optimumOf(instance).optimum).toBe(0);
  expect(model.formulate(instance).obstacle).toBeUndefined();
});

/** Forbids every shortage, mostly without unassigned shifts to make up for one. */
function hardInstance(random) {
  const data = JSON.parse(JSON.stringify(tinyInstance(random, undefined, { most: 200 })));
  for (const part of [data.rules, ...data.jobs, ...data.cover]) part.shortage = part.surplus = undefined;
  if (random.next() < 0.8) data.rules.unassigned = undefined;
  return model.readInstance(data);
}

/** Whether a cell, or a day's named shifts, need more employees than have an option there. */
function isPlainlyShort(instance) {
  const options = instance.employees.map((employee) => optionsOf(instance, employee).flat());
  const named = instance.cover.map(({ day, shift, people }) => ({ day, cell: `shift ${shift} ${day}`, people }));
  const periods = (instance.rules.unassigned ? [] : instance.jobs).flatMap(({ name, demand }) =>
    demand.flat().map((people, k) => ({ cell: `job ${name} ${k}`, people })),
  );
  const days = range(instance.days).map((day) => named.filter((need) => need.day === day));
  return [...[...named, ...periods].map((need) => [need]), ...days].some((needs) => {
    const able = options.filter((own) => own.some(({ cells }) => needs.some(({ cell }) => cells.includes(cell))));
    return able.length < needs.reduce((sum, { people }) => sum + people, 0);
  });
}

test('a cause is given wherever a plain count shows one, and never for an instance that has a roster', async () => {
  const seen = { feasible: 0, explained: 0 };
  await forRandomCases(400, (random) => {
    const instance = hardInstance(random);
    const { obstacle } = model.formulate(instance);
    const isFeasible = optimumOf(instance).optimum < Infinity;
    if (obstacle === undefined ? isPlainlyShort(instance) : isFeasible)
      expect.fail(JSON.stringify({ obstacle, instance }));
    seen.feasible += Number(isFeasible);
    seen.explained += Number(obstacle !== undefined);
  });
  expect(Math.min(seen.feasible, seen.explained)).toBeGreaterThan(80);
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
