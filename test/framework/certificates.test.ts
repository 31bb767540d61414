import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { bound, certifiedBound, formatMaster, InputError, pathProblem } from '../../src/index.js';
import { bruteForce, partitioning, randomGeneral, randomPartitioning, TRIANGLE } from '../support/listed.js';
import { randomPaths } from '../support/paths.js';
import { forRandomCases } from '../support/random.js';

function randomCase(random) {
  if (random.next() < 0.3) {
    const { listed, isPartitioning, ...definition } = randomPaths(random);
    return { problem: pathProblem(definition), optimum: bruteForce(listed, isPartitioning) };
  }
  const scale = random.pick([1, 1e-3, 1e6]);
  const problem = random.next() < 0.5 ? randomGeneral(random) : randomPartitioning(random, { items: 6, scale });
  return { problem, optimum: bruteForce(problem) };
}

test('a certificate gives back the bound or the infeasibility, and never passes the brute-force optimum', async () => {
  let infeasible = 0;
  await forRandomCases(200, async (random) => {
    const { problem, optimum } = randomCase(random);
    const { status, lowerBound, certificate } = await bound(problem);
    const proved = certifiedBound(problem, JSON.parse(JSON.stringify(certificate)));
    expect(proved).toBeLessThanOrEqual(optimum + 1e-13 * Math.abs(optimum));
    if (status === 'infeasible') infeasible++;
    expect(proved).toBeGreaterThanOrEqual(
      status === 'infeasible' ? Infinity : lowerBound - 1e-7 * Math.abs(lowerBound) - 1e-9,
    );
  });
  expect(infeasible).toBeGreaterThan(10);
});

test('no tampering lifts a certified bound past the optimum', () =>
  forRandomCases(100, async (random) => {
    const { problem, optimum } = randomCase(random);
    const { certificate } = await bound(problem);
    for (let attempt = 0; attempt < 20; attempt++) {
      const size = random.pick([1e-9, 0.1, 3, 1e8, 1e17, 1e25]);
      const moved = (dual) => random.pick([dual, dual + size, dual - size, dual * (1 + size), 0]);
      const forged = {
        costWeight: random.pick([1, 1, 0]),
        duals: certificate.duals.map(moved).map((dual) => Math.max(-1e30, Math.min(1e30, dual))),
        blockDuals: certificate.blockDuals.map(moved).map((dual) => Math.max(-1e30, Math.min(1e30, dual))),
      };
      expect(certifiedBound(problem, forged)).toBeLessThanOrEqual(optimum + 1e-13 * Math.abs(optimum));
    }
  }));

test.each([
  [{ duals: [1, 1] }, /certificate.duals: expected 3 for this instance, found 2/],
  [{ duals: [1, 1, null] }, /certificate.duals\[2\]: expected number/],
  [{ duals: [1, 1, 1e300] }, /certificate.duals\[2\]/],
  [{ costWeight: 2 }, /certificate.costWeight/],
])('a certificate of another shape is refused (%j)', (change, message) => {
  const check = () =>
    certifiedBound(partitioning(3, TRIANGLE), { costWeight: 1, duals: [1, 1, 1], blockDuals: [0], ...change });
  expect(check).toThrow(InputError);
  expect(check).toThrow(message);
});

test('a pricer that states no bound certifies nothing', () => {
  const problem = { rows: [{ lower: 1 }], blocks: [{ max: 1, price: () => ({ columns: [] }) }] };
  expect(certifiedBound(problem, { costWeight: 1, duals: [5], blockDuals: [0] })).toBe(-Infinity);
});

test("a bound run reports the start's own cost and gap, though it meets a better plan", async () => {
  const problem = partitioning(3, [...TRIANGLE, [2.5, 0, 1, 2]]);
  const start = { columns: problem.blocks[0].columns.slice(3, 6).map((column) => ({ block: 0, count: 1, column })) };
  const result = await bound(problem, { start });
  expect(result).toMatchObject({ status: 'feasible', objective: 9, solution: start });
  expect(result.lowerBound).toBeCloseTo(2.5, 7);
  expect(result.gap).toBeCloseTo(6.5 / 9, 7);
});

test.each(['lp', 'mps'])(
  'the master as an .%s file has the same integer optimum and the same LP value',
  async (format) => {
    const highs = await loadHighs();
    const optimumOf = (text, isRelaxed) => {
      const model = highs.createModel();
      try {
        model.options.set({ output_flag: false, mip_rel_gap: 0, solve_relaxation: isRelaxed });
        model.readModel({ format, data: text });
        model.run();
        return model.getModelStatus() === highs.constants.modelStatus.optimal
          ? model.info.get('objective_function_value')
          : Infinity;
      } finally {
        model.dispose();
      }
    };
    await forRandomCases(12, async (random) => {
      const problem = randomGeneral(random);
      const all = problem.blocks.flatMap(({ columns }, block) => columns.map((column) => ({ block, column })));
      expect(optimumOf(await formatMaster(problem, all, format), false)).toBeCloseTo(bruteForce(problem), 5);
      const { relaxation } = await bound(problem, { keepColumns: true });
      if (relaxation?.columns.length > 0)
        expect(optimumOf(await formatMaster(problem, relaxation.columns, format), true)).toBeCloseTo(
          relaxation.value,
          6,
        );
    });
  },
);
