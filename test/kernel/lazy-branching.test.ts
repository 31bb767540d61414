import { expect, test } from 'vitest';
import { Repairer, solve } from '../../src/index.js';
import { expectOptimum } from '../support/expect.js';
import { bruteForce, listedBlock, partitioning, randomPartitioning } from '../support/listed.js';
import { forRandomCases } from '../support/random.js';

/** No plan may have columns of both lengths. No row says so. */
function neverBoth(lengths) {
  const has = ({ columns }, length) =>
    columns.some(({ column, count }) => count > 1e-6 && column.rows.length === length);
  return {
    lazy: true,
    propose: (point) => (lengths.every((length) => has(point, length)) ? [{ children: lengths, score: 1 }] : []),
    enforce: (length) => ({ allows: ({ rows }) => rows.length !== length }),
  };
}

function withRule(base, rule) {
  const branching = [...base.branching, rule];
  const blocks = base.blocks.map(({ columns, min, max }, index) =>
    listedBlock(columns, index, branching, { min, max }),
  );
  return { rows: base.rows, blocks, branching };
}

test('a lazy branching rule holds in the optimum', () =>
  forRandomCases(60, async (random) => {
    const base = randomPartitioning(random, { items: 6 });
    const lengths = random.shuffled([1, 2, 3]).slice(1);
    const without = (length) =>
      base.blocks.map((block) => ({ ...block, columns: block.columns.filter(({ rows }) => rows.length !== length) }));
    const optimum = Math.min(...lengths.map((length) => bruteForce({ ...base, blocks: without(length) }, true)));
    const selfCheck = random.next() < 0.5;
    await expectOptimum(optimum, (options) => solve(withRule(base, neverBoth(lengths)), { ...options, selfCheck }));
  }));

test('a repair drops the child of a lazy rule that bars a fixed column', async () => {
  const sets = [
    [5, 0],
    [5, 1],
    [5, 2],
    [1, 1, 2],
  ];
  const problem = withRule(partitioning(3, sets), neverBoth([1, 2]));
  const columns = problem.blocks[0].columns.slice(0, 3).map((column) => ({ block: 0, column, count: 1 }));
  const result = await new Repairer(problem).repair({ columns }, [1, 2], { timeLimit: 20 });
  expect(result).toMatchObject({ status: 'optimal', objective: 15 });
});
