import { expect, test } from 'vitest';
import { fluidBound, needed, thinned } from '../../../models/tasks/crowding.js';
import { model } from '../../../models/tasks/index.js';
import { Stretches } from '../../../models/tasks/stretches.js';
import { pricingRequest, reducedCost } from '../../support/pricing.js';
import { forRandomCases } from '../../support/random.js';
import { allShifts } from './brute-force.js';
import { drawData, KINDS, range } from './cases.js';

/** A random request to one opening's pricer, and the least reduced cost among all its shifts. */
function drawCase(random, kind) {
  const instance = model.readInstance(drawData(random, kind, random.integer(3, 7), 1));
  const { problem, toSolution } = model.formulate(instance);
  const index = random.integer(0, problem.blocks.length - 1);
  const block = problem.blocks[index];
  const rule = problem.branching[1];
  const decisions = range(random.pick([0, 0, 1, 3])).map(() => {
    const decision = {
      row: random.integer(0, problem.rows.length - 1),
      block: random.integer(0, problem.blocks.length - 1),
      has: random.next() < 0.5,
    };
    return { decision, dual: rule.enforce(decision).row ? 9 * random.next() : 0 };
  });
  const duals = problem.rows.map((_, row) =>
    row < instance.tasks.length ? 20 * random.next() - 5 : random.pick([0, 2 - 8 * random.next()]),
  );
  const request = pricingRequest(block, duals, {
    decisions: new Map([[rule, decisions]]),
    costWeight: random.pick([1, 1, 0]),
    threshold: 5 - 15 * random.next(),
    closed: Uint8Array.from(duals, () => Number(random.next() < 0.06)),
    selfCheck: random.next() < 0.2,
  });
  const columnOf = ({ tasks, start, end, cost, minRest }) => {
    const covered = block.opening.restRows.filter(({ time }) => start <= time && time < end + minRest);
    return { cost, rows: [...tasks, ...covered.map(({ row }) => row)] };
  };
  const shifts = allShifts(instance)[index];
  const priceOf = (column) => reducedCost(column, index, request, [rule]);
  const trueValue = (column) => {
    const { tasks, start, end } = column.payload;
    expect(priceOf(column)).toBeLessThan(request.threshold + 1e-9);
    if (tasks.length === 0) return priceOf(column);
    const known = shifts.find(
      (shift) => shift.start === start && shift.end === end && `${shift.tasks}` === `${tasks.toSorted()}`,
    );
    expect(column.cost).toBeCloseTo(known.cost, 9);
    expect(column.rows.toSorted()).toEqual(columnOf(known).rows.toSorted());
    const { violations } = model.check(instance, {
      shifts: toSolution({ columns: [{ block: index, column, count: 1 }] }).shifts,
    });
    expect(violations.filter(({ rule }) => rule !== 'cover')).toEqual([]);
    return priceOf(column);
  };
  const least = shifts.reduce((lowest, shift) => Math.min(lowest, priceOf(columnOf(shift))), request.threshold);
  return { block, request, trueValue, least };
}

test.each(KINDS)('%s: exact pricing finds the cheapest shift, and states its reduced cost as the bound', (kind) =>
  forRandomCases(kind === 'flexible' ? 250 : 80, (random) => {
    const { block, request, trueValue, least } = drawCase(random, kind);
    if (block.max === 0) return expect(least).toBe(request.threshold);
    const { columns, bound } = block.price(request);
    const found = Math.min(request.threshold, ...columns.map(trueValue));
    // A shift without tasks is a column too, which the enumeration leaves out.
    if (columns[0]?.payload.tasks.length === 0) expect(found).toBeLessThanOrEqual(least + 1e-9);
    else expect(found).toBeCloseTo(least, 9);
    expect(Math.min(bound, request.threshold)).toBeCloseTo(found, 9);
  }),
);

test('interrupted pricing gives valid columns and no false bound', () =>
  forRandomCases(40, (random) => {
    const { block, request, trueValue, least } = drawCase(random, 'flexible');
    let polls = random.integer(0, 5);
    const { columns, bound } = block.price({ ...request, selfCheck: false, shouldStop: () => polls-- <= 0 });
    columns.forEach(trueValue);
    expect(Math.min(bound, request.threshold)).toBeLessThanOrEqual(least + 1e-9);
  }));

test('dropping outdone tasks loses nothing, thinning meets its limit, and the fluid bound holds', () =>
  forRandomCases(30, (random) => {
    const items = range(10)
      .map(() => random.integer(0, 5))
      .sort((a, b) => a - b)
      .map((start) => ({
        start,
        end: start + random.integer(2, 5),
        price: -random.integer(1, 4),
        bandwidth: random.integer(1, 3),
        group: 0,
      }));
    const load = (some, time) =>
      some.reduce((sum, item) => sum + (item.start <= time && time < item.end ? item.bandwidth : 0), 0);
    const leastOf = (some) =>
      range(2 ** some.length)
        .map((mask) => some.filter((_, k) => mask & (1 << k)))
        .filter((chosen) => chosen.every(({ start }) => load(chosen, start) <= 6))
        .reduce(
          (least, chosen) =>
            Math.min(
              least,
              chosen.reduce((sum, { price }) => sum + price, 0),
            ),
          0,
        );
    expect(leastOf(needed(items, 6))).toBe(leastOf(items));
    const stretches = new Stretches();
    const kept = thinned(items, (some) => stretches.list(some, { maxLoad: 6, maxGroups: 1 }, 20));
    expect(kept.length).toBeLessThan(items.length);
    expect(stretches.sweep(0, Infinity).at(-1)).toBeCloseTo(leastOf(kept), 9);
    expect(fluidBound(items, 6)).toBeLessThanOrEqual(leastOf(items) + 1e-9);
  }));

test('a crowded opening states a bound that holds for the tasks that it left out', () => {
  // Any six of these fit together, and none lies within another, which makes over 700,000 sets.
  const tasks = range(30).map((id) => ({
    id,
    start: id,
    end: 100 + id,
    bandwidth: 1,
    priority: id + 1,
    optional: true,
  }));
  const instance = model.readInstance({ rules: { capacity: 6 }, tasks, workers: [{ id: 0 }] });
  const [block] = model.formulate(instance).problem.blocks;
  const { columns, bound } = block.price(pricingRequest(block, Array(30).fill(0), { level: 0, exact: false }));
  expect(columns[0].cost).toBe(-165);
  expect(bound).toBeLessThan(-165);
  expect(bound).toBeGreaterThan(-2 * 165);
});
