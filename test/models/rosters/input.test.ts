import { describe, expect, test } from 'vitest';
import { model } from '../../../models/rosters/index.js';
import { readNrp } from '../../../models/rosters/nrp.js';
import { readInstanceFile } from '../../../src/io/instance-file.js';
import { readSolutionFile } from '../../../src/io/solution-file.js';
import { scratch } from '../../files/support.js';

const { file, folder } = scratch();

describe('JSON', () => {
  const ward = { days: 2, shifts: [{ name: 'D', length: 480 }], employees: [{ name: 'Ada' }] };
  const shop = { shifts: [], rules: { minShift: 60, maxShift: 60 } };
  const till = (...demand) => ({ ...shop, jobs: [{ name: 'till', demand }] });
  const ada = (terms) => ({ employees: [{ name: 'Ada', ...terms }] });
  const pay = (...steps) => ({ rules: { pay: steps.map(([from, perHour]) => ({ from, perHour })) } });
  const entry = { day: 0, shift: 'D', people: 1 };

  test('has defaults', () => {
    expect(model.readInstance({ ...ward, rules: { surplus: { max: 0 }, maxMinutes: undefined } })).toStrictEqual({
      ...{ days: 2, firstDay: 'Monday', periodLength: 15, opens: 0, cover: [], jobs: [], requests: [] },
      shifts: [{ name: 'D', length: 480, notFollowedBy: [] }],
      employees: [{ name: 'Ada', daysOff: [] }],
      rules: { switchJobs: false, surplus: { cost: 0, max: 0 } },
    });
  });

  test.each([
    ['shifts: missing; expected named shifts, jobs or both', { shifts: [] }],
    ['employees: missing', { employees: [] }],
    ['employees[1].name: "Ada" is also the name of employees[0]', { employees: [{ name: 'Ada' }, { name: 'Ada' }] }],
    ['did you mean "maxWeekendsWorked"', ada({ maxWeekendWorked: 1 })],
    ['employees[0].daysOff[0]: found 2; expected a day from 0 to 1', ada({ daysOff: [2] })],
    ['employees[0].maxByShift: unknown name "d"; did you mean "D"?', ada({ maxByShift: { d: 1 } })],
    ['employees[0].jobs[0]: unknown name "till"; the instance has no jobs', ada({ jobs: ['till'] })],
    ['employees[0].maxMinutes: minMinutes 9 is above', { ...ada({ maxMinutes: 8 }), rules: { minMinutes: 9 } }],
    ['employees[0].minMinutes: expected a whole number', ada({ minMinutes: 0.5 })],
    ['shifts[0].start: missing; it is needed beside minRest', ada({ minRest: 600 })],
    ['shifts[0].start: missing; it is needed beside availabilities', ada({ availabilities: [] })],
    ['shifts[0].name: "constructor" is reserved', { shifts: [{ name: 'constructor', length: 1 }] }],
    ['cover[1].shift: "D" on day 0 is listed twice', { cover: [entry, entry] }],
    ['requests[0].employee: unknown name', { requests: [{ employee: 'Bo', day: 0, works: true, penalty: 1 }] }],
    ['rules.shortage.cost: missing', { rules: { shortage: { max: 1 } } }],
    ['rules.surplus.cost: expected number to be >=0', { rules: { surplus: { cost: -1 } } }],
    ['rules.surplus.rising[1]: found 2; expected at least', { rules: { surplus: { cost: 1, rising: [3, 2] } } }],
    ['rules.pay[0].from: found 60', pay([60, 1])],
    ['rules.pay[1].from: found 0', pay([0, 1], [0, 2])],
    ['rules.pay[1].perHour: found 1', pay([0, 2], [60, 1])],
    ['rules.unassigned.perHour', { rules: { unassigned: { ...shop.rules, perHour: 0 } } }],
    ['jobs[0].demand: found 1 days; expected 2', till([1])],
    ['jobs[0].demand[1]: found 2 periods; expected 1', till([1], [1, 1])],
    ['expected 24 hours at most', { ...till([1, 1, 1], [1, 1, 1]), periodLength: 720 }],
    ['periodLength: found 7', { periodLength: 7 }],
    ['employees[0].minShift: missing', { ...till([1], [1]), rules: {} }],
    [
      'availabilities[0].end: found 60',
      { ...till([1], [1]), ...ada({ availabilities: [{ day: 0, start: 600, end: 60 }] }) },
    ],
  ])('is refused with %s', (message, change) => {
    expect(() => model.readInstance({ ...ward, ...change })).toThrow(message);
  });

  test.each([
    ['shifts[0]: expected either', { employee: 'Ada', day: 0 }],
    ['shifts[0].employee: missing', { day: 0, shift: 'D' }],
    ['shifts[0].stints', { day: 0, stints: [] }],
  ])('a solution is refused with %s', (message, shift) => {
    expect(() => model.readSolution({ shifts: [shift] })).toThrow(message);
  });
});

describe('a Curtois and Qu file', () => {
  const text = [
    ...['# Ours', 'SECTION_HORIZON', '7', '', 'SECTION_SHIFTS', 'E,480,', 'L,600,E|L # late'],
    ...['SECTION_STAFF', 'A,E=7|L=0,2400,960,5,2,3,1', 'SECTION_DAYS_OFF', 'A,1,4', 'SECTION_SHIFT_ON_REQUESTS'],
    ...['SECTION_SHIFT_OFF_REQUESTS', 'A,2,E,3', 'SECTION_COVER', '0,E,-0,100,1', '6,L,2,90,4'],
  ].join('\r\n');

  test('is read with its comments and empty sections', async () => {
    expect(await readInstanceFile(model, file('ward.txt', text))).toMatchObject({
      days: 7,
      shifts: [
        { name: 'E', length: 480, notFollowedBy: [] },
        { name: 'L', length: 600, notFollowedBy: ['E', 'L'] },
      ],
      employees: [
        {
          ...{ name: 'A', maxByShift: { E: 7, L: 0 }, maxMinutes: 2400, minMinutes: 960, daysOff: [1, 4] },
          ...{ maxConsecutiveDays: 5, minConsecutiveDays: 2, minConsecutiveDaysOff: 3, maxWeekendsWorked: 1 },
        },
      ],
      requests: [{ employee: 'A', day: 2, shift: 'E', works: false, penalty: 3 }],
      cover: [{ people: 0 }, { day: 6, shift: 'L', people: 2, shortage: { cost: 90 }, surplus: { cost: 4 } }],
    });
  });

  test.each([
    ['# Ours', 'Ours', 'line 1: found "Ours"; expected one of SECTION_HORIZON'],
    ['7\r', '0\r', 'line 3: expected number to be >=1'],
    ['7\r\n', '7\r\n8', 'line 4: expected only one line'],
    ['E,480', 'E,8h', 'line 6: found "8h"; expected a whole number for its minutes'],
    ['E|L', 'E|N', 'line 7: unknown name "N"'],
    ['L=0', 'L', 'line 9: found "L"; expected a limit'],
    ['L=0', 'E=0', 'line 9: a shift has two limits'],
    ['2400,960', '960,2400', 'line 9: minMinutes 2400 is above maxMinutes 960'],
    ['A,1,4', 'B,1', 'line 11: found "B"; expected an employee'],
    ['A,1,4', 'A,1,7', 'line 11: found 7; expected a day from 0 to 6'],
    ['_OFF_REQ', '_ON_REQ', 'line 13: found "SECTION_SHIFT_ON_REQUESTS"; expected each section once'],
    ['A,2,E', 'A,9,E', 'line 14: found 9'],
    [',90,4', ',90', 'line 17: found "6,L,2,90"; expected the day, the shift'],
    [/SECTION_COVER.*/s, '', 'SECTION_COVER is missing'],
  ])('with %j as %j is refused', (from, to, message) => {
    expect(() => readNrp(text.replace(from, to))).toThrow(message);
  });
});

describe('tables', () => {
  const tables = {
    'settings.csv':
      'setting,value\ndays,2\nopens,8:00\nperiodLength,60\nminShift,1:00\nmaxShift,3:00\nswitchJobs,yes\n',
    'jobs.csv': 'job,Shortage cost,shortage.max\ntill,50,2\nfloor,,\n',
    'demand.csv': 'job,day,start,end,people\ntill,0,9:00,11:00,2\nfloor,1,8:00,9:00,1\n',
    'employees.csv': 'name,jobs\nAda,\nBen,till\n',
    'availabilities.csv': 'employee,day,start,end\nBen,0,9:00,12:00\n',
  };
  const read = (changes = {}) => readInstanceFile(model, folder({ ...tables, ...changes }));
  const readPlan = async (rows) =>
    readSolutionFile(model, await read(), file('plan.csv', `employee,day,shift,job,start,end\n${rows.join('\n')}`));

  test('give demand as spans, and someone with no window is always available', async () => {
    const { jobs, employees } = await read();
    expect(jobs.map(({ demand }) => demand.map((day) => day.join('')))).toEqual([
      ['022', '000'],
      ['000', '100'],
    ]);
    expect(jobs.map(({ shortage }) => shortage)).toEqual([{ cost: 50, max: 2 }, undefined]);
    expect(employees.map(({ availabilities }) => availabilities)).toEqual([
      undefined,
      [{ day: 0, start: 540, end: 720 }],
    ]);
  });

  test.each([
    ['till,0,10:00,12:00,1', 'row 4: it overlaps 09:00-11:00'],
    ['till,2,9:00,10:00,1', 'row 4, column B (day): found 2'],
    ['till,1,7:00,10:00,1', 'row 4, column C (start): found 07:00; expected a time from 08:00'],
    ['till,1,9:00,9:30,1', 'row 4, column D (end): found 09:30; expected the edge of a period'],
    ['till,1,9:00,9:00,1', 'row 4, column D (end): found 09:00; expected a time after the start'],
    ['till,1,9:00,10:00,1.5', 'row 4, column E (people): found 1.5'],
  ])('the demand %s is refused', async (row, message) => {
    await expect(read({ 'demand.csv': tables['demand.csv'] + row })).rejects.toThrow(`demand.csv, ${message}`);
  });

  test('errors in prices and settings name their place', async () => {
    await expect(read({ 'jobs.csv': 'job,shortage.cost\ntill,-1\nfloor,\n' })).rejects.toThrow('row 2, column B');
    await expect(read({ 'settings.csv': 'setting,value\nopens,0\n' })).rejects.toThrow('settings.csv, days: missing');
    await expect(read({ 'demand.csv': undefined })).rejects.toThrow('jobs.csv: they need a table "demand"');
  });

  test("a plan joins an employee's back-to-back stints, and never unassigned ones", async () => {
    const rows = ['Ada,0,,floor,9:00,10:00', ',0,,till,9:00,10:00', 'Ada,0,,till,8:00,9:00', ',0,,till,8:00,9:00'];
    const { shifts } = await readPlan([...rows, 'Ben,1,,,,']);
    expect(shifts.map(({ employee, stints }) => [employee, ...stints.map(({ job }) => job)])).toEqual([
      ['Ada', 'till', 'floor'],
      [undefined, 'till'],
      [undefined, 'till'],
    ]);
  });

  test.each([
    ['Ada,0,D,till,,', 'column D (job): the named shift D takes no job or times'],
    [',0,D,,,', 'column A (employee): the cell is empty'],
    ['Ada,0,,till,8:00,', 'column F (end): the cell is empty'],
    ['Ada,0.5,D,,,', 'column B (day): found 0.5'],
  ])('the plan %s is refused', async (row, message) => {
    await expect(readPlan([row])).rejects.toThrow(message);
  });
});

test('an unknown key is held against the keys of its own object', () => {
  const data = { days: 1, shifts: [{ name: 'D', length: 480, xyzzy: 1 }], employees: [{ name: 'Ada', xyzzy: 1 }] };
  expect(() => model.readInstance(data)).toThrow(
    'shifts[0]: unknown name "xyzzy"; expected one of name, length, start, notFollowedBy\n',
  );
});
