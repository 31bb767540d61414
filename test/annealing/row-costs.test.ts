import { expect, test } from 'vitest';
import { RowCosts } from '../../src/annealing/row-costs.js';
import { findBreach } from '../../src/problem/feasibility.js';
import { planCost } from '../../src/problem/plan.js';
import { forRandomCases } from '../support/random.js';

/** One row with up to three variables. Only one that costs something may be unlimited. */
function drawProblem(random) {
  const lower = random.integer(0, 4);
  const row = random.pick([{ lower }, { upper: lower }, { lower, upper: lower }, { lower, upper: lower + 2 }]);
  const variables = Array.from({ length: random.integer(0, 3) }, () => {
    const cost = random.integer(-2, 9);
    const upper = cost > 0 && random.next() < 0.3 ? undefined : random.integer(1, 3);
    return { rows: [0], coefficients: [random.pick([1, -1])], cost, lower: random.pick([0, 0, 1]), upper };
  });
  return { rows: [row], blocks: [{}], variables };
}

const planOf = (load, variables) => ({
  columns: [{ block: 0, column: { cost: 0, rows: [0] }, count: load }],
  variables,
});

/** With whole data and coefficients of ±1, some best values are whole. */
function leastCost(problem, load, values = []) {
  const variable = problem.variables[values.length];
  if (!variable) return findBreach(problem, planOf(load, values)) ? Infinity : planCost(problem, planOf(load, values));
  let least = Infinity;
  for (let value = variable.lower; value <= (variable.upper ?? 13); value++) {
    least = Math.min(least, leastCost(problem, load, [...values, value]));
  }
  return least;
}

test("a row's variables get the cheapest values that meet it, and a stiff dual is what the next unit saves", () =>
  forRandomCases(200, (random) => {
    const [problem, load] = [drawProblem(random), random.integer(0, 6)];
    const costs = new RowCosts(problem);
    const [least, next] = [load, load + 1].map((amount) => leastCost(problem, amount));
    const values = costs.variablesFor(Float64Array.of(load));
    expect(values === undefined).toBe(least === Infinity);
    if (!values) return;
    expect(findBreach(problem, planOf(load, values))).toBeUndefined();
    expect(planCost(problem, planOf(load, values))).toBeCloseTo(least, 9);
    const dual = costs.dual(0, load + 0.5, 0, 1e6);
    if (next < Infinity) expect(dual).toBeCloseTo(least - next, 9);
    else expect(dual).toBeLessThan(-1e5);
  }));
