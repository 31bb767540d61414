import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { formatResult, planFormatter, readSolutionFile } from '../../src/io/solution-file.js';
import { writeTemplate } from '../../src/io/templates.js';
import { busDrivers, rosters, scratch, technicians } from './support.js';

const { file, folder } = scratch();

/** A leg an hour, from 08:00. */
const dayOf = (ids) =>
  busDrivers.readInstance({
    legs: ids.map((id, k) => ({ id, tour: '007', start: 480 + 60 * k, end: 510 + 60 * k, startPos: 'A', endPos: 'A' })),
    distances: { A: { A: 0 } },
  });

test('names that a spreadsheet would change are in quotes, in plans and in templates', async () => {
  const changed = [
    '0012',
    '7.10',
    '12E3',
    123456789012,
    '3-4',
    '2027-02-10',
    'MAR1',
    '6:40',
    '7 pm',
    '5%',
    '1,000',
    'true',
  ];
  const kept = ['12', 'T-1', '4b', 'Market 1', 'May'];
  const day = dayOf([...changed, ...kept]);
  const cells = [...changed.map((name) => `"${name}"`), ...kept];
  const legs = [...day.legs.keys()];
  const plan = (await planFormatter(busDrivers, day, 'plan.csv'))({ shifts: [{ legs }] });
  expect(parse(plan, { columns: true }).map(({ leg }) => leg)).toEqual(cells);
  expect(await readSolutionFile(busDrivers, day, file('plan.csv', plan))).toMatchObject({ shifts: [{ legs }] });
  const path = folder({});
  await writeTemplate(busDrivers, day, path, 'folder');
  expect(parse(readFileSync(join(path, 'legs.csv')), { columns: true }).map(({ id }) => id)).toEqual(cells);
});

describe('a name that a spreadsheet has changed', () => {
  async function legsIn(ids, rows) {
    const warnings = [];
    const plan = file('plan.csv', `shift;leg;tour;start\n${rows.map((row) => `1;${row}`).join('\n')}`);
    const { shifts } = await readSolutionFile(busDrivers, dayOf(ids), plan, (text) => warnings.push(text));
    expect(warnings).toEqual([expect.stringContaining('is taken for the')]);
    return shifts[0].legs;
  }

  test.each([
    ['0012', '12'],
    ['7.10', '7,1'],
    ['12E3', '1.20E+04'],
    ['123456789012', '1.23457E+11'],
    ['900000000000123999', '9.00000000000124E+17'],
    ['900000000000123999', '900000000000123000'],
    ['2027-02-10', '2/10/27'],
    ['6:40', '06:40:00 AM'],
    ['A B', 'A\u00a0B'],
  ])('is restored: %s from %s', async (id, cell) => expect(await legsIn(['x', id], [`${cell};7`])).toEqual([1]));

  test('is told from its like by its time, and refused without one', async () => {
    expect(await legsIn(['12', '012', '0012'], ['12;7;10:00', '12;7;8:00', '12;7;9:00'])).toEqual([2, 0, 1]);
    await expect(legsIn(['012', '0012'], ['12;7'])).rejects.toThrow('unknown name "12"');
  });

  test('is restored in a list', async () => {
    const week = { days: ['mon'], technicians: [{ id: '01' }], tasks: [{ id: '02' }] };
    const { routes } = await readSolutionFile(technicians, week, file('plan.csv', 'day,team,start,task\nmon,1,8,2'));
    expect(routes).toEqual([{ day: 'mon', team: ['01'], visits: [{ task: '02', start: 8 }] }]);
  });
});

test('a plan with more rows than an instance may have is read back', async () => {
  const employees = Array.from({ length: 150 }, (_, k) => ({ name: `p${k}` }));
  const ward = rosters.readInstance({ days: 700, shifts: [{ name: 'D', length: 480 }], employees });
  const shifts = employees.flatMap(({ name }) =>
    Array.from({ length: 700 }, (_, day) => ({ employee: name, day, shift: 'D' })),
  );
  const csv = file('year.csv', (await planFormatter(rosters, ward, 'year.csv'))({ shifts }));
  const json = file('year.json', formatResult('rosters', { solution: { shifts } }));
  for (const path of [csv, json]) expect((await readSolutionFile(rosters, ward, path)).shifts).toHaveLength(150 * 700);
});
