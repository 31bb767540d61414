import { expect, test } from 'vitest';
import { model } from '../../../models/rotation/index.js';
import { Random } from '../../../src/index.js';
import { readInstanceFile } from '../../../src/io/instance-file.js';
import { planFormatter, readSolutionFile } from '../../../src/io/solution-file.js';
import { scratchFolder } from '../../support/cli.js';
import { roster } from './support.js';

const [file, table] = [scratchFolder(), scratchFolder()];

const TEXT = `# Days in a week
7
# Employees, shifts
5
2

2 2 2 2 2 1 0
1 1 1 1 1 1 1
E 420 450 2 5
L 1260 600 1 3
1 3
3 6
1 1
L E
L - E
`;

const DZN = `% Two shifts; five people
week_length = 7; nb_workers = 5;
min_daysoff = 1; max_daysoff = 3; /* in a row; */ min_work = 3; max_work = 6;
nb_shifts = 2;
temp_req = [| 2, 2, 2, 2, 2, 1, 0
            | 1, 1, 1, 1, 1, 1, 1 |];
shift_name = ["E", "L"]; shift_start = [420, 1260]; shift_length = [450, 600];
shift_block_min = [2, 1]; shift_block_max = [5, 3,];
nb_forbidden = 2; forbidden_before = [2, 2]; forbidden_after = [1, 1]; forbidden_daysoff = [false, true]
`;

const instance = model.readInstance({
  employees: 5,
  shifts: [
    { name: 'E', start: 420, length: 450, minRun: 2, maxRun: 5 },
    { name: 'L', start: 1260, length: 600, minRun: 1, maxRun: 3 },
  ],
  demand: [[2, 2, 2, 2, 2, 1, 0], Array(7).fill(1)],
  rules: { workBlock: { min: 3, max: 6 }, offBlock: { min: 1, max: 3 }, forbidden: ['L E', 'L - E'] },
});

test.each([
  ['plain.txt', TEXT],
  ['windows', `\ufeff${TEXT.replaceAll('\n', ' \r\n')}`],
  ['tabs.txt', TEXT.replaceAll(' ', '\t')],
  ['plain.dzn', DZN],
  ['dzn.txt', DZN.replaceAll('\n', '\r')],
])('%s is read as it stands', async (name, text) => {
  expect(await readInstanceFile(model, file(name, text))).toEqual(instance);
});

test('flags and a file of rules choose the objective and the weekly rest', async () => {
  const weeklyRest = { full: 2130, reduced: 1440, exceptions: 2, span: 5 };
  const expected = { ...instance, objective: 'freeWeekends', rules: { ...instance.rules, weeklyRest } };
  const format = { objective: 'freeWeekends', weeklyRest: '35.5,24,2,5' };
  const rules = file('rules.json', JSON.stringify({ objective: 'freeWeekends', weeklyRest }));
  expect(await readInstanceFile(model, file('a.txt', TEXT), { format })).toEqual(expected);
  expect(await readInstanceFile(model, file('a.dzn', DZN), { rules })).toEqual(expected);
  await expect(readInstanceFile(model, file('a.txt'), { format: { weeklyRest: '36' } })).rejects.toThrow(
    '--weekly-rest',
  );
  await expect(readInstanceFile(model, file('a.txt'), { format: { objective: 'f' } })).rejects.toThrow('--objective');
});

test.each([
  ['bad.txt', TEXT.replace('2 2 1 0', '2 1 0'), 'line 7: found "2 2 2 2 1 0"; expected the demand for shift 1, as 7'],
  ['bad.txt', TEXT.replace('450', '7:30'), 'line 9: found "E 420 7:30 2 5"; expected the name, start, length'],
  ['bad.txt', TEXT.replace('3 6', '6 3'), 'line 12: found "6 3"; expected the least workdays in a row first'],
  ['bad.txt', TEXT.replace('L E', 'L X'), 'line 14: found "L X"; expected a forbidden sequence: two of E, L'],
  ['bad.txt', TEXT.replace('L - E\n', ''), 'the file ends before a forbidden sequence'],
  ['bad.txt', `${TEXT}E L`, 'line 16: found "E L"; expected nothing after the 2 forbidden sequences'],
  ['bad.dzn', DZN.replace('nb_workers', 'nb_worker'), 'line 2: unknown name "nb_worker"; did you mean "nb_workers"?'],
  ['bad.dzn', DZN.replace('nb_shifts = 2;', ''), 'nb_shifts: missing'],
  ['bad.dzn', DZN.replace('[2, 1]', '[2]'), 'line 8: shift_block_min: found 1 values; expected 2'],
  ['bad.dzn', DZN.replace('[2, 2]', '[2, 3]'), 'line 9: forbidden_before: found 3; expected 1 to 2'],
  ['bad.dzn', DZN.replace('= 5;', '= 5'), 'line 2: expected "name = value;"'],
  ['bad.dzn', `${DZN}; min_work = 2;`, 'line 10: min_work is also set in line 3'],
])('a fault in %s is named: %#', async (name, text, message) => {
  await expect(readInstanceFile(model, file(name, text))).rejects.toThrow(message);
});

test('a folder of tables gives the same instance', async () => {
  table(
    'settings.csv',
    'setting,value\ndays,"Mon, Tue, Wed, Thu, Fri, Sat, Sun"\nemployees,5\nworkBlock.min,3\nworkBlock.max,6\noffBlock.min,1\noffBlock.max,3\nforbidden,"L E, L - E"',
  );
  table('shifts.csv', 'name,start,length,minRun,maxRun\nE,07:00,7:30,2,5\nL,21:00,600,1,3');
  table('demand.csv', ',Mon,Tue,Wed,Thu,Fri,Sat,Sun\nE,2,2,2,2,2,1,0\nL,1,1,1,1,1,1,1');
  expect(await readInstanceFile(model, table(''))).toEqual(instance);
});

test('a plan comes back from its table, in any order of rows and without those of days off', async () => {
  const solution = roster('EEEE--- -LLL--E ------- LL----- -------');
  const [header, ...rows] = (await planFormatter(model, instance, 'plan.csv'))(solution).trim().split(/\r?\n/);
  const read = (lines) => readSolutionFile(model, instance, file('plan.csv', [header, ...lines].join('\n')));
  expect(await read(new Random(1).shuffled(rows))).toEqual(solution);
  expect(await read(rows.filter((row) => /[EL]$/.test(row)))).toEqual(solution);
  await expect(read([...rows, '1,Mon,L'])).rejects.toThrow('Mon of week 1 is also in row 2');
  await expect(read(['0,Mon,L'])).rejects.toThrow('expected a whole number from 1');
  await expect(read(['1,Mnn,L'])).rejects.toThrow('did you mean "Mon"?');
});
