import { expect, test } from 'vitest';
import { model } from '../../../models/bus-drivers/index.js';
import { pricingRequest, reducedCost } from '../../support/pricing.js';
import { forRandomCases } from '../../support/random.js';
import { allShifts, randomInstance } from './cases.js';

function randomRequest(random, instance, block, arcs, shifts) {
  const typical = Math.max(1, random.pick(shifts)?.cost ?? 1) / random.integer(1, 5);
  const decisions = Array.from({ length: random.pick([0, 0, 1, 3]) }, () => {
    const [from = 0, to = 1] = random.pick(shifts.filter(({ rows }) => rows.length === 2))?.rows ?? [];
    return { decision: { from, to, used: random.next() < 0.5 }, dual: 0 };
  });
  return pricingRequest(
    block,
    instance.legs.map(() => typical * (1.5 * random.next() - 0.3)),
    {
      costWeight: random.pick([1, 1, 1, 0]),
      closed: Uint8Array.from(instance.legs, () => Number(random.next() < 0.05)),
      decisions: new Map([[arcs, decisions]]),
    },
  );
}

function forRandomRequests(count, property) {
  return forRandomCases(count, (random) => {
    const instance = randomInstance(random, random.integer(6, 13));
    const {
      blocks: [block],
      branching: [, arcs],
      fixing,
    } = model.formulate(instance).problem;
    const shifts = allShifts(instance);
    for (let repeat = 0; repeat < 6; repeat++) {
      const request = randomRequest(random, instance, block, arcs, shifts);
      const costs = new Map(shifts.map((shift) => [String(shift.rows), reducedCost(shift, 0, request, [arcs])]));
      const least = Math.min(...costs.values());
      // A threshold just over the least leaves the completion bounds no room for error.
      property({
        block,
        fixing,
        costs,
        least,
        random,
        request: { ...request, threshold: Math.min(least, 1e6) + random.pick([0.01, 0.01, 50]) },
      });
    }
  });
}

test('exact pricing equals enumeration of all shifts, and every level states a true bound', () =>
  forRandomRequests(300, ({ block, request, costs, least }) => {
    for (let level = 0; level <= block.heuristicLevels; level++) {
      const exact = level === block.heuristicLevels;
      const { columns, bound = -Infinity } = block.price({ ...request, level, exact });
      const found = columns.map(({ rows }) => costs.get(String(rows)));
      expect(found.every((cost) => cost < request.threshold + 1e-6)).toBe(true);
      expect(bound).toBeLessThanOrEqual(least + 1e-6);
      if (!exact || least === Infinity) continue;
      expect(found[0]).toBeCloseTo(least, 6);
      expect(bound).toBeCloseTo(least, 6);
    }
  }));

test('a part-break already taken does not make a label better', () => {
  // Leg 1 and leg 2 differ only in the gaps around them. After leg 1 the block ends a gap sooner, and the next is too long.
  const legs = [
    [0, 10],
    [30, 40],
    [20, 30],
    [44, 50],
    [70, 170],
    [190, 390],
  ].map(([start, end]) => ({ tour: 1, start, end, startPos: 0, endPos: 0 }));
  const instance = model.readInstance({
    legs,
    distances: [[0]],
    rules: { restNeededFrom: 600, drivingBreaks: [{ length: 20, count: 2 }] },
  });
  const [block] = model.formulate(instance).problem.blocks;
  const request = pricingRequest(
    block,
    [1000, 150, 100, 1000, 1000, 1000].map((dual, leg) => (leg === 1 || leg === 2 ? dual - 140 : dual)),
  );
  const least = Math.min(...allShifts(instance).map((shift) => reducedCost(shift, 0, request)));
  expect(block.price(request).bound).toBeCloseTo(least);
});

test('enumeration lists exactly the shifts under the threshold, and fixing keeps them all', () =>
  forRandomRequests(100, ({ block, fixing, request, costs, least, random }) => {
    const threshold = Math.min(least, 1e6) + random.pick([0.01, 30.01, 300.01]);
    const wanted = [...costs].filter(([, cost]) => cost < threshold).map(([legs]) => legs);
    const listed = block.enumerate({ ...request, threshold, maxColumns: wanted.length });
    expect(listed.map(({ rows }) => String(rows)).sort()).toEqual(wanted.sort());
    if (wanted.length > 1)
      expect(block.enumerate({ ...request, threshold, maxColumns: wanted.length - 1 })).toBeUndefined();

    const decision = fixing.fix({ ...request, threshold }, 0);
    expect(listed.every((column) => fixing.enforce(decision).allows(column, 0))).toBe(true);
    const decisions = (rule) => (rule === fixing ? [{ decision, dual: 0 }] : request.decisions(rule));
    if (least < Infinity) expect(block.price({ ...request, decisions, scope: {} }).bound).toBeCloseTo(least, 6);
  }));
