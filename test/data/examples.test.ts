import { describe, expect, test } from 'vitest';
import { EXAMPLE_SETS } from '../../bench/example-sets.js';
import { solveInstance } from '../../dist/src/index.js';
import { readInstanceFile } from '../../dist/src/io/instance-file.js';
import { dataPath } from '../support/data.js';

// The benchmark suite runs every instance.
describe.each(EXAMPLE_SETS)('$title', ({ example, cases }) => {
  const sample = cases(dataPath()).filter(({ optimum }, k) => k % 7 === 0 || optimum === Infinity);
  test.each(sample.filter(({ name }) => !/^RC.*50$/.test(name)))(
    '$name is proved at $optimum',
    async ({ path, format, optimum }) => {
      const { model } = await import(`../../dist/examples/${example}.js`);
      const result = await solveInstance(model, await readInstanceFile(model, path, { format }), {
        timeLimit: 300,
        repairLimit: 1e9,
      });
      expect(result.stopReason).toBe('solved');
      expect(result.objective ?? Infinity).toBeCloseTo(optimum, 6);
    },
  );
});
