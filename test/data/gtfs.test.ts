import { expect, test } from 'vitest';
import { model } from '../../models/bus-drivers/index.js';
import { solveInstance } from '../../src/index.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { dataPath } from '../support/data.js';

const load = (feed, date) => readInstanceFile(model, dataPath('gtfs', feed), { format: { date } });

// Counted from the feeds' tables by a separate script.
test.each([
  ['raba.zip', '2025-06-11', 198, 15],
  ['raba.zip', '2025-03-31', 105, 10],
  ['trimet-vermont-2018-02-06', '2018-02-06', 26, 4],
])('%s on %s has %d trips in %d blocks, and gets a valid plan', async (feed, date, trips, blocks) => {
  const instance = await load(feed, date);
  expect([instance.legs.length, new Set(instance.legs.map(({ tour }) => tour)).size]).toEqual([trips, blocks]);
  const { solution, objective } = await solveInstance(model, instance, { method: 'lns', repairLimit: 1, threads: 1 });
  expect(model.check(instance, solution)).toEqual({ objective, violations: [] });
});
