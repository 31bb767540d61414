import { describe, expect, test } from 'vitest';
import { model } from '../../models/bus-drivers/index.js';
import { boundInstance, solveInstance } from '../../src/index.js';
import { readInstanceFile } from '../../src/io/instance-file.js';
import { readSolutionFile } from '../../src/io/solution-file.js';
import { dataPath, readRecords } from '../support/data.js';
import { expectOptimum } from '../support/expect.js';
import { ENGINES } from '../support/listed.js';

const records = readRecords('bus-drivers', 'best-known.csv');
const load = (name) => readInstanceFile(model, dataPath('bus-drivers', 'instances', `${name}.json`));

test.each(records)(
  'the checker costs the published solution of $instance',
  async ({ instance: name, solution_file_value }) => {
    const instance = await load(name);
    const solution = await readSolutionFile(model, instance, dataPath('bus-drivers', 'solutions', `${name}.csv`));
    expect(model.check(instance, solution)).toEqual({ objective: Number(solution_file_value), violations: [] });
  },
);

// From a separate implementation. Those of size 10 were confirmed over every legal shift.
test.each([
  ['10_1', 14407],
  ['10_2', 14532.22],
  ['10_3', 14988.58],
  ['10_4', 15133],
  ['20_6', 30399.75],
  ['20_7', 30469],
  ['20_8', 30326.07],
  ['20_9', 29520],
  ['30_11', 48606.75],
  ['30_14', 48400.27],
  ['40_16', 66273.02],
  ['70_31', 116253.78],
  ['100_47', 164102.15],
])('the root bound of %s is %d', async (name, value) => {
  const { stats, relaxation } = await boundInstance(model, await load(`realistic_${name}`), { timeLimit: 590 });
  expect(stats.rootBound).toBeCloseTo(value, 1);
  expect(relaxation.converged).toBe(true);
});

describe.each(ENGINES)('on %s', (lp) => {
  test('the root of a degenerate master comes to an end', async () => {
    const { stopReason, stats } = await boundInstance(model, await load('realistic_20_6'), { lp, timeLimit: 300 });
    expect(stopReason).toBe('rootDone');
    expect(stats.rootBound).toBeCloseTo(30399.75, 1);
  });

  test.each(records.filter(({ instance }) => instance.includes('_10_')))(
    '$instance is proved',
    ({ instance, best_value }) =>
      expectOptimum(Number(best_value), async (options) =>
        solveInstance(model, await load(instance), { ...options, lp, timeLimit: 590 }),
      ),
  );
});
