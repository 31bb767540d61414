import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { model } from '../../../models/order-pickers/index.js';
import { Random, solveInstance } from '../../../src/index.js';
import { forRandomCases, unhurried } from '../../support/random.js';
import { optimum } from './brute-force.js';
import { tinyInstance, VARIANTS } from './cases.js';

function generated(seed, values) {
  const defaults = Object.entries(model.generator.options).map(([name, option]) => [name, option.default]);
  return model.readInstance(model.generator.generate(new Random(seed), { ...Object.fromEntries(defaults), ...values }));
}

describe.each(Object.keys(VARIANTS))('solving with %s', (variant) => {
  it.each(['highs', 'glpk'])('matches brute force on %s', (lp) =>
    forRandomCases(4, async (random) => {
      const instance = tinyInstance(random, variant, random.integer(3, 6));
      const best = optimum(instance);
      const bounds = [];
      const result = await solveInstance(model, instance, {
        lp,
        onEvent: (event) => bounds.push(event.lowerBound ?? 0),
      });
      expect([result.status, result.objective]).toEqual(best === Infinity ? ['infeasible', null] : ['optimal', best]);
      expect(Math.max(...bounds)).toBeLessThanOrEqual(best + 1e-6);
      if (!result.solution) return;
      const { toPlan, toSolution } = model.formulate(instance);
      const again = toSolution(toPlan(model.readSolution(JSON.parse(JSON.stringify(result.solution)))));
      expect(model.check(instance, again)).toEqual({ objective: best, violations: [] });
    }),
  );
});

it('names a batch that fits no shift', async () => {
  const { rules } = generated(1, { structure: 1 });
  const causeFor = async (batch) =>
    (await solveInstance(model, model.readInstance({ rules, batches: [{ id: 'x', ...batch }] }))).cause;
  expect(await causeFor({ duration: 331, earliestCompletion: 0, latestCompletion: 500 })).toMatch(
    /x .*maxStretch is 330/,
  );
  expect(await causeFor({ duration: 100, earliestCompletion: 545, latestCompletion: 570 })).toMatch(/x .*no shift/);
});

it('solves a day without batches', async () => {
  const result = await solveInstance(model, { ...generated(1, {}), batches: [] });
  expect(result).toMatchObject({ status: 'optimal', objective: 0, solution: { shifts: [] } });
});

it('solves and describes the bundled instance', async () => {
  const instance = model.readInstance(JSON.parse(readFileSync('instances/order-pickers.json', 'utf8')));
  const { status, solution } = await solveInstance(model, instance);
  expect(status).toBe('optimal');
  const lines = model.describe(instance, solution);
  expect(lines.filter((line) => line.includes('batch'))).toHaveLength(instance.batches.length);
});

it.each([
  { kind: 'warehouse', batches: 2000 },
  { kind: 'warehouse', batches: 500, breaks: 'fixed' },
  { kind: 'warehouse', batches: 500, breaks: 'flexible' },
  { batches: 160, departures: 20, durations: 'exponential', meanDuration: 105, structure: 1 },
])('starts from a valid plan on %o', (values) => {
  const instance = generated(1, values);
  const { problem, toSolution } = model.formulate(instance);
  const plan = problem.start(unhurried());
  expect(instance.batches).toHaveLength(values.batches);
  expect(model.check(instance, toSolution(plan)).violations).toEqual([]);
  for (const neighbourhood of Object.values(problem.neighbourhoods)) {
    expect(new Set(neighbourhood.choose(plan.columns, 7, new Random(1))).size).toBe(7);
  }
});
