import { expect, test } from 'vitest';
import { model } from '../../../models/technicians/index.js';
import { pricingRequest, reducedCost } from '../../support/pricing.js';
import { forRandomCases } from '../../support/random.js';
import { allRoutes, drawInstance } from './support.js';

/** A random request to one day's pricer, and every column of that day with its reduced cost, cheapest first. */
function drawCase(random) {
  const instance = drawInstance(random, random.integer(2, 5));
  const { problem, toPlan } = model.formulate(instance);
  const day = random.integer(0, instance.days.length - 1);
  const block = problem.blocks[day];
  const columns = allRoutes(instance)
    .filter((route) => route.day === instance.days[day])
    .map((route) => ({ ...toPlan({ routes: [route] }).columns[0].column, cost: route.cost }));
  const decisions = new Map();
  const rules = problem.branching.slice(2);
  for (const rule of columns.length > 0 ? rules : []) {
    const point = { columns: [0.3, 0.4].map((count) => ({ block: day, column: random.pick(columns), count })) };
    const chosen = random.shuffled(rule.propose(point)).slice(0, random.pick([0, 0, 1, 2]));
    decisions.set(
      rule,
      chosen.map(({ children }) => ({ decision: random.pick(children), dual: 0 })),
    );
  }
  const duals = problem.rows.map((_, row) =>
    row < instance.tasks.length ? 30 * random.next() - 5 : -random.pick([0, 8 * random.next()]),
  );
  const request = pricingRequest(block, duals, {
    decisions,
    costWeight: random.pick([1, 1, 0]),
    threshold: 10 * random.next() - 5,
    closed: Uint8Array.from(duals, () => Number(random.next() < 0.08)),
  });
  const priced = columns
    .map((column) => ({ column, value: reducedCost(column, day, request, rules) }))
    .sort((a, b) => a.value - b.value);
  const byPayload = new Map(priced.map((entry) => [JSON.stringify(entry.column.payload), entry]));
  const trueValue = (column) => {
    const known = byPayload.get(JSON.stringify(column.payload));
    expect(column.rows).toEqual(known.column.rows);
    expect(column.cost).toBeCloseTo(known.column.cost, 6);
    expect(known.value).toBeLessThan(request.threshold);
    return known.value;
  };
  return { block, request, priced, trueValue, least: Math.min(priced[0]?.value ?? Infinity, request.threshold) };
}

test('exact pricing finds the cheapest route and team, and states its reduced cost as the bound', () =>
  forRandomCases(400, (random) => {
    const { block, request, trueValue, least } = drawCase(random);
    const { columns, bound } = block.price(request);
    expect(Math.min(request.threshold, ...columns.map(trueValue))).toBeCloseTo(least, 6);
    expect(bound).toBeCloseTo(least, 6);
  }));

test('heuristic or interrupted pricing gives valid columns and no false bound', () =>
  forRandomCases(150, (random) => {
    const { block, request, trueValue, least } = drawCase(random);
    let polls = random.integer(0, 10);
    const change = random.pick([{ level: 0, exact: false }, { shouldStop: () => polls-- <= 0 }]);
    const { columns, bound } = block.price({ ...request, ...change });
    columns.forEach(trueValue);
    expect(bound).toBeLessThanOrEqual(least + 1e-6);
  }));

test('enumeration matches every column under the threshold at no greater cost, or gives up past its cap', () =>
  forRandomCases(250, (random) => {
    const { block, request, priced, trueValue } = drawCase(random);
    const listed = block.enumerate({ ...request, maxColumns: 1e4 });
    listed.forEach(trueValue);
    const rowsOf = ({ rows }) => rows.toSorted().join();
    const cheapest = new Map(listed.toSorted((a, b) => b.cost - a.cost).map((column) => [rowsOf(column), column.cost]));
    for (const { column } of priced.filter(({ value }) => value < request.threshold)) {
      expect(cheapest.get(rowsOf(column))).toBeLessThanOrEqual(column.cost + 1e-6);
    }
    if (listed.length > 1) expect(block.enumerate({ ...request, maxColumns: listed.length - 1 })).toBeUndefined();
  }));
