import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkInDays } from '../../bench/check-in-days.js';
import { model } from '../../models/tasks/index.js';
import { solveInstance } from '../../src/index.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { dataPath, readRecords } from '../support/data.js';

const overlaps = new Map(
  readRecords('shift-minimisation', 'best-known.csv').map((row) => [
    `${row.instance}.dat`,
    Number(row.max_overlap_computed),
  ]),
);
const filesOf = (set, pattern) =>
  readdirSync(dataPath('shift-minimisation', set)).flatMap((file) => (pattern.test(file) ? [[file, set]] : []));

async function expectOverlapBound(file, set, options = {}) {
  const instance = await readInstanceFile(model, dataPath('shift-minimisation', set, file));
  expect(await solveInstance(model, instance, options)).toMatchObject({
    status: 'optimal',
    objective: overlaps.get(file),
  });
}

test.each([...filesOf('Data_137', /./), ...filesOf('Data_010', /^data_[1-6]_/)])(
  '%s is proved at its overlap bound',
  (file, set) => expectOverlapBound(file, set),
);

test.each(filesOf('Data_137', /^data_[1357]_/))('%s is proved by column generation alone', (file, set) =>
  expectOverlapBound(file, set, { without: ['start'] }),
);

test.each(checkInDays(dataPath()))('check-in day $name is proved at $optimum', async ({ instance, optimum }) => {
  expect(await solveInstance(model, model.readInstance(instance))).toMatchObject({
    status: 'optimal',
    objective: optimum,
  });
});
