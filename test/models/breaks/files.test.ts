import { expect, test } from 'vitest';
import { model } from '../../../models/breaks/index.js';
import { readInstanceFile } from '../../../src/io/instance-file.js';
import { readSolutionFile } from '../../../src/io/solution-file.js';
import { scratch } from '../../files/support.js';

const { file, folder } = scratch();
const night = (demand) =>
  readInstanceFile(
    model,
    folder({
      'settings.csv': 'setting,value\nperiodLength,30\nshortage.cost,5\ntotal.max,0:30\n',
      'shifts.csv': 'shift,start,end\nnight,23:30,25:00\n',
      'demand.csv': `time,people\n${demand}`,
    }),
  );

test("the demand's first time is the start, and its clock may begin again at midnight", async () => {
  expect(await night('23:30,1\n00:00,2\n24:30,3')).toMatchObject({
    start: 1410,
    demand: [1, 2, 3],
    rules: { total: { max: 30 } },
  });
});

test.each([
  ['23:30,1\n00:30,2\n01:00,3', /demand.csv, row 3.*expected 24:00, found 00:30/],
  ['23:30,1\n00:00,2\n00:30,1.5', /demand.csv, row 4.*expected a whole number/],
])('a period that is lost, or half a person, is refused in its row (%#)', async (demand, message) => {
  await expect(night(demand)).rejects.toThrow(message);
});

test('a plan needs a length for each break', async () => {
  const instance = await night('23:30,1\n00:00,2\n00:30,3');
  const read = (lengths) =>
    readSolutionFile(
      model,
      instance,
      file('plan.csv', `shift,start,breakStarts,breakLengths\nnight,23:30,24:00,${lengths}`),
    );
  expect(await read('30')).toEqual({ shifts: [{ shift: 'night', start: 1410, breaks: [{ start: 1440, end: 1470 }] }] });
  await expect(read('')).rejects.toThrow(/row 2.*found 0 lengths for 1 starts/);
});
