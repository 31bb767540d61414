import { expect, test } from 'vitest';
import { model } from '../../../models/breaks/index.js';
import { InputError } from '../../../src/index.js';

const DAY = {
  periodLength: 10,
  start: 480,
  shortage: { cost: 10 },
  surplus: { cost: 2 },
  rules: { count: { max: 3 } },
  shifts: [{ id: 'early', start: 480, end: 600 }],
  demand: new Array(12).fill(1),
};
/** The work lasts 30, 20 and 40 minutes. */
const BREAKS = [
  { start: 510, end: 520 },
  { start: 540, end: 560 },
];

const check = (change, duty = {}) =>
  model.check(model.readInstance({ ...DAY, ...change }), {
    shifts: [{ shift: 'early', start: 480, breaks: BREAKS, ...duty }],
  });
const broken = (change, duty) => check(change, duty).violations.map(({ rule }) => rule);
const windows = (latest, length) => [
  { earliest: 30, latest: 30 },
  { earliest: 50, latest, length },
];

test.each([
  ['count', { count: { min: 2, max: 2 } }, { count: { max: 1 } }],
  ['count', { windows: windows(60) }, { windows: windows(60).slice(0, 1) }],
  ['length', { length: { min: 10, max: 20 } }, { length: { min: 11 } }],
  ['length', { length: { max: 10 }, windows: windows(60, { max: 20 }) }, { windows: windows(60, { max: 19 }) }],
  ['total', { total: { min: 30, max: 30 } }, { total: { max: 29 } }],
  ['work', { work: { min: 20, max: 40 } }, { work: { min: 21 } }],
  ['firstWork', { firstWork: { min: 30, max: 30 } }, { firstWork: { min: 31 } }],
  ['lastWork', { work: { max: 30 }, lastWork: { max: 40 } }, { work: { max: 39 } }],
  ['windows', { windows: windows(60) }, { windows: windows(59) }],
  ['meal', { meal: { minLength: 20, earliestStart: 60, latestEnd: 80 } }, { meal: { minLength: 20, latestEnd: 79 } }],
  ['meal', { meal: { minLength: 30, forShiftsOver: 120 } }, { meal: { minLength: 30, forShiftsOver: 119 } }],
  ['longWork', { longWork: { from: 31, minBreak: 20 } }, { longWork: { from: 30, minBreak: 20 } }],
  ['familiarisation', { familiarisation: 20 }, { familiarisation: 30 }],
  [
    'patterns',
    { patterns: [{ starts: [30, 60], lengths: [10, 20] }] },
    { patterns: [{ starts: [30], lengths: [10] }] },
  ],
])('%s holds at its limit and is broken past it (%#)', (rule, kept, past) => {
  expect([broken({ rules: kept }), broken({ rules: past })]).toEqual([[], [rule]]);
});

test('a shift without a break is held to the longest first and last work, and to no shortest', () => {
  const unbroken = (rules) => broken({ rules }, { breaks: [] });
  expect(unbroken({ work: { min: 200 } })).toEqual([]);
  expect([{ firstWork: { max: 119 } }, { lastWork: { max: 119 } }].map(unbroken)).toEqual([['work'], ['work']]);
});

test('a shift to which no rule applies has no break', () => {
  expect([broken({ rules: undefined }), broken({ rules: undefined }, { breaks: [] })]).toEqual([['count'], []]);
});

test("a rule set replaces the rules that it gives, and a shift's break time the total", () => {
  const rules = { count: { max: 1 }, total: { max: 10 }, length: { max: 10 } };
  const shifts = [{ ...DAY.shifts[0], ruleSet: 7, breakTime: 30 }];
  expect(broken({ rules, ruleSets: [{ id: '7', count: { min: 2 } }], shifts })).toEqual(['length']);
});

test('familiarisation is paid and gives no cover, and a cyclic shift covers the first periods', () => {
  const change = { rules: { familiarisation: 10 }, workCost: 100, shifts: [{ ...DAY.shifts[0], cost: 7 }] };
  expect(check(change).objective).toBe(7 + 9 * 100 + 5 * 10);
  const demand = [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3];
  const wrapped = { wrap: true, demand, shifts: [{ id: 'early', start: 590, length: 30 }] };
  expect(check(wrapped, { start: 590, breaks: [] }).objective).toBe(2 * 10 + 2);
});

test.each([undefined, { max: 0 }])('a shortage is forbidden if its price is %j', (shortage) => {
  expect(broken({ shortage })).toEqual(['shortage', 'shortage', 'shortage']);
});

test('caps and head counts are named with their place', () => {
  const { violations } = check({
    shortage: { cost: 1, max: DAY.demand.with(3, 0) },
    surplus: { cost: 1, max: 0 },
    demand: DAY.demand.with(0, 0),
    shifts: [{ ...DAY.shifts[0], minCount: 2 }],
  });
  expect(violations.map(({ message }) => message)).toEqual([
    'shift early: its head count is 1; expected at least 2',
    'at 08:00: the cover is 1 for a demand of 0; the surplus may be at most 0',
    'at 08:30: the cover is 0 for a demand of 1; the shortage may be at most 0',
  ]);
});

test.each([
  [{ shift: 'earl' }, /did you mean "early"/],
  [{ start: 490 }, /expected a start at 08:00/],
  [{ breaks: [{ start: 500, end: 500 }] }, /does not end after it starts/],
  [{ breaks: [{ start: 590, end: 610 }] }, /not within the shift/],
  [{ breaks: [{ start: 505, end: 515 }] }, /periods of 10 minutes/],
  [{ breaks: [...BREAKS, { start: 520, end: 530 }] }, /08:40 to 08:50 meets the one before/],
])('a duty that cannot be laid on the periods has no cost (%#)', (duty, message) => {
  const { objective, violations } = check({}, duty);
  expect(objective).toBeNull();
  expect(violations.at(-1).message).toMatch(message);
});

const shift = (fields) => ({ shifts: [{ id: 'a', start: 480, ...fields }] });

test.each([
  [shift({}), /shifts\[0\]: give either end or length/],
  [shift({ end: 360 }), /shifts\[0\].end: 08:00 to 06:00 does not run forwards/],
  [shift({ length: 25 }), /shifts\[0\].length: 25 minutes are no whole number of periods/],
  [shift({ start: 485, length: 20 }), /shifts\[0\].start: no period begins at 08:05/],
  [shift({ start: 590, length: 20 }), /outside the demand, 08:00 to 10:00; set wrap/],
  [shift({ start: [480, 490], length: 20 }), /say how many people/],
  [shift({ length: 20, count: 1, maxCount: 2 }), /shifts\[0\].count: give either/],
  [shift({ length: 20, minCount: 3, maxCount: 2 }), /maxCount: 2 is under minCount, 3/],
  [{ ...shift({ length: 20, ruleSet: 'lng' }), ruleSets: [{ id: 'long' }] }, /ruleSet: .*did you mean "long"/],
  [{ shifts: [DAY.shifts[0], DAY.shifts[0]] }, /shifts\[1\].id: "early" is also/],
  [{ shortage: { cost: [1, 2] } }, /shortage.cost: expected one number, or 12/],
  [{ rules: { work: { min: 30, max: 20 } } }, /rules.work: max 20 is under min 30/],
  [{ rules: { work: {} } }, /rules.work: give min, max or both/],
  [{ rules: { familiarisation: 5 } }, /rules.familiarisation: 5 minutes/],
  [{ rules: { patterns: [{ starts: [0, 10], lengths: [10, 10] }] } }, /patterns\[0\].starts: 10 is not after/],
])('bad input is refused with its place (%#)', (change, message) => {
  expect(() => model.readInstance({ ...DAY, ...change })).toThrow(InputError);
  expect(() => model.readInstance({ ...DAY, ...change })).toThrow(message);
});

test('a rule that is set to undefined counts as left out', () => {
  const shifts = [{ ...DAY.shifts[0], ruleSet: 'own' }];
  expect(broken({ rules: { count: { max: 1 } }, ruleSets: [{ id: 'own', count: undefined }], shifts })).toEqual([
    'count',
  ]);
  expect(broken({ rules: { work: { max: 39 }, lastWork: { min: 10, max: undefined } } })).toEqual(['lastWork']);
  expect(broken({ rules: { meal: undefined } })).toEqual(['count']);
});
