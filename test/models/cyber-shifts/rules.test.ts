import { describe, expect, it } from 'vitest';
import { model } from '../../../models/cyber-shifts/index.js';
import { patternViolations } from '../../../models/cyber-shifts/rules.js';
import { InputError } from '../../../src/index.js';
import { paperData } from './support.js';

const SHIFTS = { r: 'redEye', d: 'day', n: 'night', '-': null };
const patternOf = (letters) => [...letters.replace(' ', '')].map((letter) => SHIFTS[letter]);
const group = (level, count, letters = '-ddddd- -ddddd-') => ({ level, count, pattern: patternOf(letters) });

/** The paper's rules, with alerts on Monday's day shift alone. */
function quietInstance(alerts = [0], more = {}) {
  const data = paperData();
  const demand = data.demand.map(({ day, shift }) => {
    const own = day === 'Mo1' && shift === 'day' ? alerts : [0];
    return { day, shift, alerts: own, weights: own.map(() => 1) };
  });
  return model.readInstance({ ...data, demand, ...more });
}

describe('the checker', () => {
  it.each([
    ['-rrdnn- -rdddd-', false, 0, []],
    ['-dddd-- -ddddd-', false, 0, ['shiftsPerWeek: works 4 shifts in week 1; expected 5']],
    ['-dnddd- -ddddd-', false, 0, ['minHoursBetweenStarts: starts We1 day 16 hours after Tu1 night; at least 24']],
    ['--ddddd d-dddd-', false, 0, ['maxConsecutiveDays: works 6 days running up to Su2; at most 5']],
    ['-rrrdd- -ddddd-', false, 0, ['perWeek: works redEye 3 times in week 1; at most 2']],
    ['-rrddd- -rrddd-', false, 0, ['perPeriod: works redEye 4 times in all; at most 3']],
    ['ddddd-- ddddd--', false, 0, ['maxWeekendsWorked: works 2 weekends; at most 1']],
    ['-rdddd- -ddddd-', false, 2, ['barredShifts: works Mo1 redEye, which is barred to principal']],
    ['ddddd-- --ddddn', false, 0, []],
    ['dd-ddd- -dd-ddn', true, 0, ['minHoursBetweenStarts: starts Su1 day 16 hours after Sa2 night; at least 24']],
    ['ddd-dd- -dd-ddd', true, 0, ['maxConsecutiveDays: works 6 days running up to Tu1; at most 5']],
  ])('judges %s, wrap %s, level %i', (letters, wrap, level, expected) => {
    const instance = model.readInstance(paperData({ wrap }));
    const violations = patternViolations(instance, instance.levels[level], patternOf(letters));
    expect(violations.map(({ rule, message }) => `${rule}: ${message}`)).toEqual(expected);
  });

  it('adds salaries, bonuses and whole on-call people', () => {
    const staff = [group('junior', 1), group('senior', 2, '-rdddd- -ddddd-'), group('principal', 1)];
    // Monday's day shift handles 120 alerts, so 181 need two calls.
    const verdict = model.check(quietInstance([120, 181]), { staff });
    expect(verdict).toEqual({ objective: 17_000 + 2 * 20 + (2 * 800) / 2, violations: [] });
  });

  const team = [group('junior', 1), group('senior', 1), group('principal', 1)];
  it.each([
    ['baseScenario', quietInstance([181]), team, 'Mo1 day: can handle 180 alerts'],
    ['maxStaff', quietInstance([0], { maxStaff: 2 }), team, 'staff: 3 analysts; at most 2'],
    ['minShare', quietInstance(), [...team, group('senior', 2)], 'junior: 1 of 5 analysts'],
    [
      'ratioRules',
      quietInstance(),
      [...team, group('junior', 1, '-ddddn- -ddddd-')],
      'Fr1 night: has 1 of level junior',
    ],
    ['unknownId', quietInstance(), [group('boss', 1)], 'staff[0]: "boss"'],
    ['unknownId', quietInstance(), [{ ...team[0], pattern: Array(14).fill('late') }], 'staff[0]: "late"'],
    ['patternLength', quietInstance(), [group('junior', 1, 'dd')], 'staff[0]: has 2 days; expected 14'],
  ])('reports %s', (rule, instance, staff, message) => {
    expect(model.check(instance, { staff }).violations).toMatchObject([
      { rule, message: expect.stringContaining(message) },
    ]);
  });
});

describe('bad input', () => {
  it.each([
    [(data) => (data.workRules.warp = true), 'workRules: unknown name "warp"; did you mean "wrap"?'],
    [(data) => (data.levels[1].name = 'junior'), 'levels[1].name: "junior" is also the name of levels[0]'],
    [(data) => (data.levels[0].salary = 0), 'levels[0].salary'],
    [(data) => (data.levels[2].barredShifts = ['redeye']), 'levels[2].barredShifts: unknown name "redeye"'],
    [(data) => (data.ratioRules[0].per.boss = 1), 'ratioRules[0].per: unknown name "boss"'],
    [(data) => (data.ratioRules[0].per.junior = 1), 'ratioRules[0].per: "junior" is the level being limited'],
    [(data) => data.workRules.weekends[1].push('Su3'), 'workRules.weekends[1]: unknown name "Su3"'],
    [(data) => (data.workRules.daysPerWeek = 6), 'days: found 14; expected whole weeks of 6 days'],
    [(data) => (data.workRules.shiftsPerWeek = 8), 'workRules.shiftsPerWeek: found 8; expected at most 7'],
    [(data) => delete data.onCall.cost.night, 'onCall.cost.night: missing'],
    [(data) => data.demand.pop(), 'demand: no entry for Sa2 night'],
    [(data) => data.demand.push(data.demand[0]), 'demand[42]: Su1 redEye is listed twice'],
    [(data) => data.demand[2].weights.pop(), 'demand[2].weights: found 9; expected 10'],
    [(data) => data.demand[2].weights.fill(0), 'demand[2].weights: all are 0'],
    [(data) => (data.demand[2].baseScenario = 10), 'demand[2].baseScenario: found 10; expected 0 to 9'],
  ])('is refused with its place: case %#', (spoil, message) => {
    const data = paperData();
    spoil(data);
    expect(() => model.readInstance(data)).toThrow(InputError);
    expect(() => model.readInstance(data)).toThrow(message);
  });

  it('includes a fractional count in a solution', () => {
    expect(() => model.readSolution({ staff: [group('junior', 1.5)] })).toThrow('staff[0].count');
  });
});
