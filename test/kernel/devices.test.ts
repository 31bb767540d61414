import { describe, expect, test } from 'vitest';
import { JobRunner } from '../../src/execution/runner.js';
import { Random, solve } from '../../src/index.js';
import { Control } from '../../src/run/control.js';
import { Incumbent } from '../../src/run/incumbent.js';
import { DEVICES } from '../../src/run/run.js';
import { Proof } from '../../src/solver/proof.js';
import { expectOptimum } from '../support/expect.js';
import {
  bruteForce,
  ENGINES,
  listedBlock,
  partitioning,
  randomGeneral,
  randomPartitioning,
} from '../support/listed.js';
import { forRandomCases } from '../support/random.js';

/** Sets of nearly equal worth: the LP is far from whole, so cuts and branching have work to do. */
function hardPartitioning(random, items) {
  const all = [...Array(items).keys()];
  const sets = Array.from({ length: 6 * items }, () =>
    random
      .shuffled(all)
      .slice(0, random.integer(3, 5))
      .sort((a, b) => a - b),
  );
  const distinct = [...new Map(sets.map((set) => [String(set), set])).values()];
  return [
    ...distinct.map((set) => [10 * set.length + random.integer(0, 19), ...set]),
    ...all.map((item) => [25, item]),
  ];
}

/** By dynamic programming over the sets of items. */
function cheapestCover(items, sets) {
  const masks = sets.map(([cost, ...set]) => [cost, set.reduce((mask, item) => mask | (1 << item), 0)]);
  const known = new Map([[0, 0]]);
  const best = (left) => {
    if (!known.has(left)) {
      const usable = masks.filter(([, mask]) => (mask & left) === mask && mask & left & -left);
      known.set(left, Math.min(...usable.map(([cost, mask]) => cost + best(left ^ mask))));
    }
    return known.get(left);
  };
  return best(2 ** items - 1);
}

describe.each(ENGINES)('on %s', (lp) => {
  test('any choice of devices leaves the optimum unchanged', () =>
    forRandomCases(120, async (random) => {
      const problem = random.next() < 0.5 ? randomGeneral(random) : randomPartitioning(random, { items: 7 });
      const without = DEVICES.filter(() => random.next() < 0.5);
      await expectOptimum(bruteForce(problem), (options) => solve(problem, { ...options, lp, without }));
    }));

  test('so it does where the gap is wide, from a poor start or none', () =>
    forRandomCases(15, async (random) => {
      const items = random.integer(13, 17);
      const sets = hardPartitioning(random, items);
      const problem = partitioning(items, sets, { granularity: random.pick([1, undefined]) });
      const without = DEVICES.filter(() => random.next() < 0.3);
      await expectOptimum(cheapestCover(items, sets), (options) =>
        solve(problem, { ...options, lp, without, method: 'exact' }),
      );
    }));

  test('subset-row cuts close a gap that would need branching', async () => {
    const triangles = [0, 3, 6].flatMap((at) => [
      [2, at, at + 1],
      [2, at + 1, at + 2],
      [2, at, at + 2],
      [3, at],
      [3, at + 1],
      [3, at + 2],
    ]);
    const nodesWithout = async (without) =>
      (
        await expectOptimum(15, (options) =>
          solve(partitioning(9, triangles), { ...options, lp, method: 'exact', without }),
        )
      ).stats.nodes;
    expect(await nodesWithout([])).toBeLessThan(await nodesWithout(['subsetRowCuts']));
  });

  test("a model's lazy rows hold in the optimum, and its pricer gets their duals", () =>
    forRandomCases(60, async (random) => {
      const base = randomPartitioning(random, { items: 6 });
      // Each lazy row allows only so many columns of one length.
      const most = [0, 1, 1, 2, 1].map((count) => count + random.integer(0, 1));
      const lengthsOf = ({ columns }, length) =>
        columns.reduce((sum, use) => sum + use.count * Number(use.column.rows.length === length), 0);
      const lazy = {
        separate: (point) => [1, 2, 3, 4].filter((length) => lengthsOf(point, length) > most[length] + 1e-6),
        enforce: (length) => ({
          row: { upper: most[length], coefficient: ({ rows }) => Number(rows.length === length) },
        }),
      };
      const blocks = base.blocks.map(({ columns, min, max }, index) =>
        listedBlock(columns, index, [...base.branching, lazy], { min, max }),
      );
      const explicit = {
        rows: [...base.rows, ...most.map((upper) => ({ upper }))],
        blocks: blocks.map((block) => ({
          ...block,
          columns: block.columns.map((column) => ({ ...column, rows: [...column.rows, 6 + column.rows.length] })),
        })),
      };
      await expectOptimum(bruteForce(explicit, true), (options) =>
        solve({ ...base, blocks, cuts: [lazy] }, { ...options, lp }),
      );
    }));

  test('a proof that is shared among workers, some of which die, reaches the same optimum', async () => {
    let shared = 0;
    await forRandomCases(4, async (random) => {
      const sets = hardPartitioning(random, 20);
      const problem = partitioning(20, sets, { granularity: 1 });
      const optimum = cheapestCover(20, sets);
      const incumbent = new Incumbent(problem);
      const limits = { ...new Control({ timeLimit: 100, seed: 1 }).limits, counted: true };
      const proof = new Proof({ depth: 'tree', seeds: [], nodeLimit: Infinity, limits }, incumbent);
      const settings = { lp, without: ['subsetRowCuts', ...random.pick([[], ['enumeration']])] };
      const workers = [0, 1, 2].map(() => new JobRunner(problem, settings));
      for (let deaths = 0; !proof.stopReason; ) {
        const worker = random.pick([0, 1, 2].filter((worker) => proof.hasWorkFor(worker)));
        const report = structuredClone(await workers[worker].run(structuredClone(proof.jobFor(worker, 3))));
        if (random.next() < 0.1 && deaths++ < 2) proof.lose(worker);
        else proof.merge(worker, report);
        shared += Number(report.shared !== undefined);
        expect(incumbent.bound).toBeLessThanOrEqual(optimum);
      }
      expect([incumbent.cost, incumbent.bound]).toEqual([optimum, optimum]);
    });
    expect(shared).toBeGreaterThan(0);
  });

  test('a master large enough for the approximate LP keeps its optimum', async () => {
    // Separate groups of nine items, each small enough for brute force.
    const random = new Random(11);
    const groups = Array.from({ length: 17 }, () =>
      hardPartitioning(random, 9)
        .filter((_, k) => k % 3 === 0)
        .concat([...Array(9).keys()].map((item) => [24, item])),
    );
    const optimum = groups.reduce((sum, sets) => sum + cheapestCover(9, sets), 0);
    const sets = groups.flatMap((group, k) =>
      group.map(([cost, ...items]) => [cost, ...items.map((item) => 9 * k + item)]),
    );
    const problem = partitioning(153, sets, { granularity: 1, block: { max: 153, batch: 100 } });
    const singles = problem.blocks[0].columns.filter(({ cost }) => cost === 24);
    const start = { columns: singles.map((column) => ({ block: 0, column, count: 1 })) };
    await expectOptimum(optimum, (options) => solve(problem, { ...options, lp, start, method: 'exact' }));
  });
});

test('an unknown device is refused with a suggestion', async () => {
  await expect(solve(partitioning(1, [[1, 0]]), { without: ['enumerations'] })).rejects.toThrow(
    'did you mean "enumeration"',
  );
});
