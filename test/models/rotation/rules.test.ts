import { describe, expect, test } from 'vitest';
import { model } from '../../../models/rotation/index.js';
import { OBJECTIVES } from '../../../models/rotation/schema.js';
import { demandOf, roster, THREE_SHIFTS } from './support.js';

/** An instance whose demand and staff are the roster's own. */
function instanceFor(text, rules = {}, more = {}) {
  const { weeks } = roster(text);
  const demand = demandOf(THREE_SHIFTS, weeks);
  return model.readInstance({ employees: weeks.length, shifts: THREE_SHIFTS, demand, rules, ...more });
}

function brokenRules(instance, text) {
  const solution = roster(text);
  const { violations } = model.check(instance, solution);
  const drawn = JSON.stringify(model.draw(instance, solution));
  for (const mark of violations.flatMap(({ marks = [] }) => marks)) expect(drawn).toContain(`"${mark}"`);
  return [...new Set(violations.map(({ rule }) => rule))];
}

describe('the checker', () => {
  const rest = { weeklyRest: {} };
  test.each([
    ['workBlock', { workBlock: { max: 4 } }, 'DD---DD', 'DDD--DD'],
    ['workBlock', { workBlock: { min: 3 } }, 'DA----D', 'D-----D'],
    ['workBlock', { workBlock: { max: 9 } }, 'DDDDDD-', 'DDDDDDD'],
    ['offBlock', { offBlock: { min: 2 } }, '-DDDDD-', 'DDDDDD-'],
    ['offBlock', { offBlock: { max: 3 } }, '--DDDD-', '--DDD--'],
    ['forbidden', { forbidden: ['N D'] }, 'D----N-', 'D-----N'],
    ['forbidden', { forbidden: ['N - D'] }, 'D---N--', 'D----N-'],
    ['workdaysPerWeek', { workdaysPerWeek: { min: 3, max: 3 } }, 'D-D-D--', 'D-D-D-D'],
    ['adjacentDaysOff', { adjacentDaysOff: 2 }, 'D-D-D--', '-D-D-D-'],
    ['weekPatterns', { weekPatterns: ['compressed'] }, 'D--D--D', 'D-D-D--'],
    ['weekPatterns', { weekPatterns: [21, '-'] }, 'DA----- -------', 'D-A----'],
    ['minFreeWeekendShare', { minFreeWeekendShare: 0.5 }, 'DD----- ------D', '-----D- ------D'],
    ['minFreeWeekendShare', { minFreeWeekendShare: 1, nightSpoilsWeekend: true }, '----A--', '----N--'],
    ['minWeekendDaysOffShare', { minWeekendDaysOffShare: 0.5 }, '-----D- ------D', '-----DD ------D'],
    ['maxWeekendsInARow', { maxWeekendsInARow: 1 }, '-----D- -------', '-----D- ------- ------D'],
    ['maxWeekendsInARow', { maxWeekendsInARow: 5 }, '----D--', '-----D-'],
    // From D to A there are 24 hours, with no day off.
    ['weeklyRest', rest, 'DDDAAAA AAAAA-- DDDDD-- DDDDD--', 'DDDDDDD DDDDD-- DDDDD-- DDDDD--'],
    // The 40 hours between two nights hold no whole day.
    ['reducedRests', rest, 'DDD-DDD', 'NNN-NNN'],
    ['reducedRests', rest, 'DDDAAAA AAAAA-- DDDDD-- DDDDD--', 'DDDAAAA AAAAA-- DDDDD--'],
    // The latest full rest counts, and not the longest.
    ['averageRest', { weeklyRest: { full: 2400, span: 2 } }, 'DDDAAAA A-AA--D', 'DDDAAAA A--AA-A'],
  ])('%s: under %j, %s is valid and %s is not', (rule, rules, valid, invalid) => {
    expect(brokenRules(instanceFor(valid, rules), valid)).toEqual([]);
    expect(brokenRules(instanceFor(invalid, rules), invalid)).toEqual([rule]);
  });

  test('a rest that two weeks share equally counts for the later one', () => {
    const shifts = [{ name: 'D', start: 480, length: 480 }, ...THREE_SHIFTS.slice(1)];
    const verdict = (text) => brokenRules(instanceFor(text, { weeklyRest: { exceptions: 0 } }, { shifts }), text);
    expect(verdict('DD-DDD- -DDDDDD')).toEqual([]);
    expect(verdict('DDDDDD- -DD-DDD')).toEqual(['weeklyRest']);
  });

  test('runs of a shift go round the end', () => {
    const shifts = THREE_SHIFTS.map((shift) => ({ ...shift, minRun: 2, maxRun: 3 }));
    const verdict = (text) => brokenRules(instanceFor(text, {}, { shifts }), text);
    expect(['DAA---D', 'DDA----', 'DD---DD'].map(verdict)).toEqual([[], ['shiftRun'], ['shiftRun']]);
  });

  test('cover, staff and shape', () => {
    const [exact, atLeast] = ['exact', 'atLeast'].map((cover) => instanceFor('DD-----', { cover }));
    expect(['DDD----', 'D------'].map((text) => brokenRules(exact, text))).toEqual([['cover'], ['cover']]);
    expect(['DDD----', 'D------'].map((text) => brokenRules(atLeast, text))).toEqual([[], ['cover']]);
    expect(brokenRules(exact, 'DD----- -------')).toEqual(['employees']);
    expect(brokenRules(exact, 'DD----')).toEqual(['weekLength']);
    expect(brokenRules(exact, 'DX-----')).toEqual(['unknownId']);
    expect(model.check(exact, { weeks: [] })).toMatchObject({ objective: null, violations: [{ rule: 'employees' }] });
  });

  test('a message names the place, what was found and what would do', () => {
    const text = 'DD----- ----DDD';
    const { violations } = model.check(instanceFor(text, { workBlock: { min: 2, max: 4 } }), roster(text));
    expect(violations[0].message).toBe('week 2, Fri: the work block lasts 5 days; expected 2 to 4');
  });

  test.each([
    // Weekends 1 and 2 of five are free: the gaps are 1 and 4.
    ['DD----- ------- -----DD -----D- ------D', [0, 2, 4, 0 + 9 + 3 * 25, 6 + 4 * 0.25, 5]],
    ['-----D- ------D', [0, 0, 3, 2 * 4, 2 + 2 * 0.25, 2]],
  ])('the objectives of %s, and their parts in the picture', (text, values) => {
    OBJECTIVES.forEach((objective, k) => {
      const instance = instanceFor(text, {}, { objective, weekendPremium: 0.25 });
      expect(model.check(instance, roster(text)).objective).toBe(values[k]);
      const { costs = [] } = model.draw(instance, roster(text));
      expect(costs.reduce((sum, { amount }) => sum + amount, 0)).toBe(values[k]);
    });
  });
});

describe('the schema', () => {
  const base = { employees: 2, shifts: [{ name: 'Day' }], demand: [Array(7).fill(1)] };
  test.each([
    [{ demand: [[1, 1]] }, 'demand[0]: found 2 entries; expected 7'],
    [{ demand: [] }, 'demand: found 0 rows; expected 1'],
    [{ shifts: [{ name: 'Day' }, { name: 'Day' }] }, 'shifts[1].name: "Day" is also the name of shifts[0]'],
    [{ shifts: [{ name: 'Late day' }] }, 'shifts[0].name: found "Late day"; expected one word'],
    [{ shifts: [{ name: 'Day', minRun: 3, maxRun: 2 }] }, 'shifts[0]: minRun 3 is above maxRun 2'],
    [{ employees: undefined, objective: 'freeWeekends' }, 'employees: missing'],
    [{ rules: { offBlock: { min: 3, max: 2 } } }, 'rules.offBlock: min 3 is above max 2'],
    [{ rules: { forbidden: ['Day Dya'] } }, 'rules.forbidden[0]: unknown name "Dya"; did you mean "Day"?'],
    [{ rules: { forbidden: ['Day Day Day'] } }, 'rules.forbidden[0]: found "Day Day Day"; expected two shifts'],
    [{ rules: { weekPatterns: ['118'] } }, 'rules.weekPatterns[0]: found "118"'],
    [{ rules: { weeklyRest: {} } }, 'shifts[0].start: missing; weeklyRest needs it'],
    [
      { shifts: [THREE_SHIFTS[0]], rules: { weeklyRest: { full: 36 } } },
      'reduced is 1440 minutes, which is more than full',
    ],
    [{ rules: { workBlocks: {} } }, 'did you mean "workBlock"?'],
  ])('refuses %j', (changes, message) => {
    expect(() => model.readInstance({ ...base, ...changes })).toThrow(message);
  });
});
