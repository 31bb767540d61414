import { expect, test } from 'vitest';
import { model } from '../../models/bus-drivers/index.js';
import { Random, Repairer, solve } from '../../src/index.js';
import { ColumnStore } from '../../src/lns/store.js';
import { allShifts, randomInstance } from '../models/bus-drivers/cases.js';
import { node } from '../support/cli.js';
import { bruteForce, ENGINES, partitioning, randomGeneral, randomPartitioning } from '../support/listed.js';
import { forRandomCases, unhurried } from '../support/random.js';

/** The optimum among the plans that hold the fixed columns. */
function bestCompletion(problem, fixed) {
  const rows = problem.rows.map((row) => ({ ...row }));
  const blocks = problem.blocks.map((block) => ({ ...block }));
  for (const { block, column, count } of fixed) {
    for (const [k, row] of column.rows.entries()) {
      for (const side of ['lower', 'upper'])
        if (side in rows[row]) rows[row][side] -= count * (column.coefficients?.[k] ?? 1);
    }
    blocks[block].min -= count;
    blocks[block].max = (blocks[block].max ?? rows.length) - count;
  }
  const open = (column) => column.rows.every((row) => rows[row].signed !== undefined || rows[row].upper > 0);
  const residual = blocks.map((block) => ({ ...block, columns: block.columns.filter(open) }));
  const isPartitioning = rows.every(({ signed }) => signed === undefined);
  const cost = fixed.reduce((sum, { column, count }) => sum + count * column.cost, 0);
  return cost + bruteForce({ ...problem, rows, blocks: residual }, isPartitioning);
}

test.each(ENGINES)('on %s a repair gives the best completion and a true bound, call after call', (lp) =>
  forRandomCases(80, async (random) => {
    const problem = random.next() < 0.5 ? randomGeneral(random) : randomPartitioning(random, { items: 7 });
    const repairer = new Repairer(problem, { lp });
    for (let call = 0; call < 3; call++) {
      // Any columns will do: the plan may be partial, or beyond repair.
      const columns = Array.from({ length: random.integer(0, 3) }, () => {
        const block = random.integer(0, problem.blocks.length - 1);
        return { block, column: random.pick(problem.blocks[block].columns), count: 1 };
      });
      const free = [...columns.keys()].filter(() => random.next() < 0.5);
      const fixed = columns.filter((_, position) => !free.includes(position));
      const optimum = bestCompletion(problem, fixed);
      const exact = await repairer.repair({ columns }, free);
      expect(exact.status).toBe(optimum === Infinity ? 'infeasible' : 'optimal');
      expect(exact.objective ?? Infinity).toBeCloseTo(optimum, 8);
      if (exact.solution) expect(exact.solution.columns.slice(0, fixed.length)).toEqual(fixed);
      const quick = await repairer.repair({ columns }, free, { method: 'root' });
      expect(quick.lowerBound ?? -Infinity).toBeLessThanOrEqual(optimum + 1e-8);
      expect(quick.objective ?? Infinity).toBeGreaterThanOrEqual(optimum - 1e-8);
      if (quick.status === 'infeasible') expect(optimum).toBe(Infinity);
    }
  }),
);

test('later repairs of the same part reuse the columns of earlier ones', async () => {
  const instance = model.readInstance(model.generator.generate(new Random(2), { tours: 4, positions: 5 }));
  const { problem } = model.formulate(instance);
  const plan = problem.start(unhurried());
  const repairer = new Repairer(problem);
  const first = await repairer.repair(plan, [...plan.columns.keys()]);
  for (let call = 0; call < 3; call++) await repairer.repair(plan, [...plan.columns.keys()]);
  const later = await repairer.repair(plan, [...plan.columns.keys()]);
  expect([first.objective, later.objective]).toEqual(Array(2).fill((await solve(problem)).objective));
  expect(later.stats.columns).toBeLessThan(first.stats.columns);
});

test('the pricer alone finds the best shift for your duals', () => {
  const random = new Random(5);
  const instance = randomInstance(random, 10);
  const duals = instance.legs.map(() => 2000 * random.next());
  const least = Math.min(
    ...allShifts(instance).map(({ cost, rows }) => rows.reduce((rest, row) => rest - duals[row], cost)),
  );
  const repairer = new Repairer(model.formulate(instance).problem);
  expect(repairer.price(duals).bound).toBeCloseTo(least);
  expect(() => repairer.price([1])).toThrow('duals: expected 10 finite numbers');
});

test('a position outside the plan is refused', async () => {
  await expect(new Repairer(partitioning(1, [[1, 0]])).repair({ columns: [] }, [0])).rejects.toThrow(
    'free: no position 0',
  );
});

test('the store stays under its cap, and keeps the latest columns', () => {
  const store = new ColumnStore(partitioning(2, []), 100);
  for (let cost = 0; cost < 1000; cost++) store.add([{ block: 0, column: { cost, rows: [cost % 2], payload: null } }]);
  expect(store.size).toBeLessThanOrEqual(100);
  const fixed = [{ block: 0, count: 1, column: { cost: 0, rows: [1], payload: null } }];
  expect(store.fitting(fixed, 2).map(({ column }) => column.cost)).toEqual([998, 996]);
});

test("the example of one's own LNS improves a valid plan", async () => {
  const { stdout, stderr } = await node('--import', 'tsx', 'examples/own-lns.ts', 'instances/bus-drivers.json');
  expect(stderr).toBe('');
  const lines = stdout.trim().split('\n');
  const verdict = JSON.parse(lines.at(-1));
  expect(verdict.violations).toEqual([]);
  expect(verdict.objective).toBeLessThan(Number(/cost (\d+)/.exec(lines[0])[1]));
});

test('the store finds the columns that a scan of those it holds would', () => {
  const random = new Random(3);
  const store = new ColumnStore(partitioning(8, []), 60);
  const draw = (cost) => {
    const rows = random.shuffled([...Array(8).keys()]).slice(0, random.integer(0, 3));
    return { block: 0, column: { cost, rows, coefficients: rows.map(() => random.integer(0, 1)), payload: null } };
  };
  const costs = (columns) => columns.map(({ column }) => column.cost).sort((a, b) => a - b);
  for (let round = 0; round < 50; round++) {
    store.add([0, 1, 2, 3, 4].map((k) => draw(5 * round + k)));
    const held = store.fitting([]);
    expect(held).toHaveLength(store.size);
    const full = random.shuffled([...Array(8).keys()]).slice(0, 4);
    const fits = ({ column }) => column.rows.every((row, k) => !full.includes(row) || column.coefficients[k] === 0);
    const fixed = [{ block: 0, count: 1, column: { cost: 0, rows: full, payload: null } }];
    expect(costs(store.fitting(fixed))).toEqual(costs(held.filter(fits)));
  }
});
