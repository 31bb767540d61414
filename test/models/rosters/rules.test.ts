import { describe, expect, test } from 'vitest';
import { model } from '../../../models/rosters/index.js';
import { limitBreaches } from '../../../models/rosters/personal-rules.js';
import { forRandomCases } from '../../support/random.js';
import { machineOf, optionsOf, range } from './brute-force.js';
import { KINDS, tinyInstance } from './cases.js';

const brokenIn = ({ violations }) => violations.map(({ rule }) => rule);

/** Ada works a letter a day. */
function checkWard(pattern, ada = {}, more = {}) {
  const instance = model.readInstance({
    days: pattern.length,
    shifts: [
      { name: 'D', start: 360, length: 480, notFollowedBy: [] },
      { name: 'L', start: 840, length: 480, notFollowedBy: ['D'] },
      { name: 'N', start: 1320, length: 600 },
    ],
    employees: [{ name: 'Ada', ...ada }],
    ...more,
  });
  const shifts = [...pattern].flatMap((shift, day) => (shift === '-' ? [] : [{ employee: 'Ada', day, shift }]));
  return model.check(instance, { shifts });
}

/** A shift is an employee, a day, and stints as a job with its first and last hour. */
function checkShop(shifts, { hours = 24, opens = 0, ada = {}, rules = {} } = {}) {
  const instance = model.readInstance({
    ...{ days: 2, periodLength: 60, opens },
    jobs: ['till', 'floor'].map((name) => ({ name, demand: range(2).map(() => range(hours).fill(0)) })),
    employees: [{ name: 'Ada', ...ada }],
    rules: { minShift: 120, maxShift: 480, ...rules },
  });
  const stintOf = ([job, from, to]) => ({ job, start: 60 * from, end: 60 * to });
  const listed = shifts.map(([employee, day, ...stints]) => ({ employee, day, stints: stints.map(stintOf) }));
  return model.check(instance, model.readSolution({ shifts: listed }));
}

describe('named shifts', () => {
  test.each([
    ['minMinutes', { minMinutes: 1080 }, 'DN-', 'DD-'],
    ['maxMinutes', { maxMinutes: 960 }, 'DD-', 'DN-'],
    ['minWorkdays', { minWorkdays: 2 }, 'D-D', 'N--'],
    ['maxWorkdays', { maxWorkdays: 2 }, 'D-D', 'DDD'],
    ['minConsecutiveDays', { minConsecutiveDays: 2 }, 'D-DL-D', 'D-D--D'],
    ['maxConsecutiveDays', { maxConsecutiveDays: 2 }, 'DD-DD', 'DDN--'],
    ['minConsecutiveDaysOff', { minConsecutiveDaysOff: 2 }, '-D--D-', '-D-DD-'],
    ['maxWeekendsWorked', { maxWeekendsWorked: 1 }, '-----DD----D--', '------D-----D-'],
    ['minRest', { minRest: 960 }, 'DDLL', 'NL--'],
    ['minRest', { minRest: 2400 }, 'D-D', 'L-D'],
    ['maxByShift', { maxByShift: { N: 1, L: 0 } }, 'DDN', 'DNN'],
    ['daysOff', { daysOff: [1] }, 'N-D', '-D-'],
    ['notFollowedBy', {}, 'L-D', 'LD-'],
    ['overlap', {}, 'NL', 'ND'],
  ])('%s: %j allows %s and not %s', (rule, terms, good, bad) => {
    expect(brokenIn(checkWard(good, terms))).toEqual([]);
    expect(brokenIn(checkWard(bad, terms))).toEqual([rule]);
  });

  test('windows that touch count as one, also across midnight', () => {
    const from = (start) => ({
      availabilities: [
        { day: 1, start, end: 480 },
        { day: 0, start: 1320, end: 1440 },
      ],
    });
    expect(brokenIn(checkWard('N-', from(0)))).toEqual([]);
    expect(brokenIn(checkWard('N-', from(1)))).toEqual(['availability']);
  });

  test('a first day that is a Sunday is a weekend of its own', () => {
    expect(brokenIn(checkWard('D-----D', { maxWeekendsWorked: 1 }, { firstDay: 'Sunday' }))).toEqual([
      'maxWeekendsWorked',
    ]);
  });

  test("an employee's term replaces that of the rules, unless it is undefined", () => {
    const more = { rules: { maxWorkdays: 1 } };
    expect(brokenIn(checkWard('DD', { maxWorkdays: 2 }, more))).toEqual([]);
    expect(checkWard('DD', { maxWorkdays: undefined }, more).violations).toMatchObject([
      { message: 'Ada: workdays: 2; expected at most 1' },
    ]);
  });

  test('each request that is not granted costs its penalty', () => {
    const wishes = [
      [0, 'D', true],
      [0, 'L', true],
      [0, 'D', false],
      [0, undefined, false],
      [1, undefined, true],
      [1, 'D', false],
    ];
    const requests = wishes.map(([day, shift, works], k) => ({ employee: 'Ada', day, shift, works, penalty: 2 ** k }));
    expect(checkWard('D-', {}, { requests }).objective).toBe(2 + 4 + 8 + 16);
  });

  test('prices rise with each person, and a shift without an entry needs nobody', () => {
    const cover = [{ day: 0, shift: 'D', people: 5, shortage: { cost: 10, rising: [20, 50] } }];
    const verdict = checkWard('DL', {}, { cover, rules: { shortage: { cost: 1 }, surplus: { cost: 3 } } });
    expect(verdict).toEqual({ objective: 10 + 20 + 50 + 50 + 3, violations: [] });
  });

  test('a shortage is forbidden by default, and a surplus past its cap', () => {
    const more = { cover: [{ day: 1, shift: 'D', people: 1 }], rules: { surplus: { max: 0 } } };
    expect(checkWard('L-', {}, more).violations.map(({ message }) => message)).toEqual([
      'D, day 1 (Tue): 0 at work; expected at least 1',
      'L, day 0 (Mon): 1 at work; expected at most 0',
    ]);
  });
});

describe('flexible shifts', () => {
  const unassigned = { minShift: 120, maxShift: 240, perHour: 10 };
  const ada = (day, ...stints) => ['Ada', day, ...stints];
  const nobody = (...stints) => [undefined, 0, ...stints];

  test.each([
    [[], [ada(0, ['till', 22, 26]), ada(1, ['floor', 2, 10])]],
    [[], [ada(0, ['till', 8, 9], ['till', 9, 10])]],
    [[], [ada(0, ['till', 8, 9], ['floor', 9, 10])], { rules: { switchJobs: true } }],
    [['switchJobs'], [ada(0, ['till', 8, 9], ['floor', 9, 10])]],
    [['jobs'], [ada(0, ['till', 8, 10])], { ada: { jobs: ['floor'] } }],
    [['minShift'], [ada(0, ['till', 8, 9])]],
    [['maxShift'], [ada(0, ['till', 8, 17])]],
    [['oneShiftPerDay'], [ada(0, ['till', 8, 10]), ada(0, ['till', 12, 14])]],
    [['overlap'], [ada(0, ['till', 22, 26]), ada(1, ['floor', 1, 5])]],
    [['unassigned'], [nobody(['till', 8, 10])]],
    [[], [nobody(['till', 20, 24]), nobody(['till', 20, 24])], { rules: { unassigned } }],
    [['unassigned'], [nobody(['till', 22, 25])], { rules: { unassigned } }],
    [['unassigned'], [nobody(['till', 8, 13])], { rules: { unassigned } }],
    [['unassigned'], [nobody(['till', 8, 9], ['floor', 9, 10])], { rules: { unassigned, switchJobs: true } }],
  ])('%j in %j', (rules, shifts, setting = {}) => {
    expect(brokenIn(checkShop(shifts, setting))).toEqual(rules);
  });

  test.each([
    ['did you mean "Ada"', ['Adda', 0, ['till', 8, 10]]],
    ['did you mean "till"', ada(0, ['til', 8, 10])],
    ['expected a day from 0 to 1', ada(2, ['till', 8, 10])],
    ['does not end after it starts', ada(0, ['till', 22, 2])],
    ['does not start when the stint before it ends', ada(0, ['till', 8, 10], ['till', 11, 12])],
    ['does not keep to periods of 60 minutes', ada(0, ['till', 8.5, 11])],
    ["leaves the day's periods", ada(0, ['till', 24, 26])],
    ["leaves the day's periods", ada(1, ['till', 22, 26])],
    ["leaves the day's periods, 08:00-18:00", ada(0, ['till', 7, 10]), { opens: 480, hours: 10 }],
    ["leaves the day's periods, 08:00-18:00", ada(0, ['till', 16, 19]), { opens: 480, hours: 10 }],
  ])('a shift that makes no sense leaves no cost: %s', (message, shift, setting = {}) => {
    expect(checkShop([shift], setting)).toMatchObject({
      objective: null,
      violations: [
        {
          rule: message.startsWith('did you mean') ? 'unknownId' : 'placement',
          message: expect.stringContaining(message),
        },
      ],
    });
  });
});

test.each(KINDS)('on any choice of %s shifts, the checker agrees with the rules taken day by day', (kind) =>
  forRandomCases(15, (random) => {
    const drawn = tinyInstance(random, kind, { employees: 1 });
    const free = { shortage: { cost: 0 }, surplus: { cost: 0 } };
    const jobs = drawn.jobs.map((job) => ({ ...job, ...free }));
    const instance = { ...drawn, cover: [], jobs, rules: { ...drawn.rules, ...free } };
    const [employee] = instance.employees;
    const { first, step, pay } = machineOf(instance, employee);
    const own = optionsOf(instance, employee);
    const all = optionsOf(instance, { ...employee, daysOff: [], availabilities: undefined });
    for (const _ of range(30)) {
      const chosen = all.map((options) => (random.next() < 0.3 ? options[0] : random.pick(options)));
      const isOwn = chosen.every((option, day) => own[day].some(({ cells }) => `${cells}` === `${option.cells}`));
      const state = chosen.reduce((before, option, day) => before && step(before, day, option), first);
      const cost = isOwn && state ? chosen.reduce((sum, { penalty }) => sum + penalty, pay(state)) : Infinity;
      const shifts = random.shuffled(chosen.flatMap(({ shift }) => shift ?? []));
      const { objective, violations } = model.check(instance, { shifts });
      expect(violations.length > 0 ? Infinity : objective).toBeCloseTo(cost, 9);
    }
  }),
);

test.each([
  ['minShift', 90, '1:30; expected at least 3:00'],
  ['maxShift', 200, '3:20; expected at most 3:00'],
  ['minRest', 90, '1:30; expected at least 3:00'],
  ['minMinutes', 90, '1:30; expected at least 3:00'],
  ['maxMinutes', 200, '3:20; expected at most 3:00'],
  ['maxWorkdays', 200, '200; expected at most 180'],
])('a breach of %s is told in its own unit', (rule, found, text) => {
  expect([...limitBreaches({ [rule]: 180 }, [rule], found, 'it')]).toEqual([[rule, `it: ${text}`, undefined]]);
});
