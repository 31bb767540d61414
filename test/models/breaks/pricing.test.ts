import { expect, test } from 'vitest';
import { GROUND_RULES } from '../../../models/breaks/curves.js';
import { model } from '../../../models/breaks/index.js';
import { poolsOf } from '../../../models/breaks/pools.js';
import { SUPERVISION_RULES } from '../../../models/breaks/supervision.js';
import { pricingRequest, reducedCost } from '../../support/pricing.js';
import { forRandomCases } from '../../support/random.js';
import { legalDuties } from './brute-force.js';
import { drawInstance, drawRules, workedExample } from './support.js';

function countPatterns(rules, periodLength, periods, breakPeriods) {
  const shifts = [{ id: 1, start: 0, length: periodLength * periods, breakTime: periodLength * breakPeriods }];
  const demand = new Array(periods).fill(0);
  const instance = model.readInstance({ periodLength, shortage: { cost: 1 }, rules, shifts, demand });
  return poolsOf(instance)[0].graph.countPaths()[0];
}

test.each([
  [50, 60, 10, 8336],
  [50, 108, 20, 2_795_729],
  [55, 60, 10, 16_536],
  [55, 108, 20, 11_458_105],
])('with long work from %i minutes, %i periods with %i of break have %i patterns', (from, periods, rest, count) => {
  expect(countPatterns({ ...SUPERVISION_RULES, longWork: { from, minBreak: 20 } }, 5, periods, rest)).toBe(count);
});

test("the call centre's shifts have 5 and 22 patterns, and 49 and 41 starts", () => {
  const pools = poolsOf(workedExample());
  const sizes = ['fourHours', 'sixHours']
    .map((id) => pools.filter(({ shifts }) => shifts[0].id === id))
    .map((own) => [own[0].graph.countPaths()[0], own.flatMap(({ starts }) => starts).length]);
  expect(sizes).toEqual([
    [5, 49],
    [22, 41],
  ]);
});

test.each(Object.keys(GROUND_RULES))('a ground handler has the %s patterns that nested loops give', (variant) => {
  const [counts, lengths] = {
    sx: [[1], [6, 6]],
    mx: [[3], [2, 2]],
    mv: [[3], [1, 4]],
    fv: [
      [1, 2, 3],
      [1, 6],
    ],
  }[variant.slice(0, 2)];
  const count = (taken, free, left) => {
    if (left === 0)
      return Number(counts.includes(taken) && (variant[1] === 'x' || (41 - free >= 3 && 41 - free <= 16)));
    if (taken === counts.at(-1)) return 0;
    const [earliest, latest] =
      taken === 0 ? [8, 24] : variant[2] === 'w' ? [free + 3, free + 24] : [22 + 4 * taken, 25 + 4 * taken];
    let patterns = 0;
    for (let start = Math.max(earliest, free + 1); start <= latest; start++) {
      for (let length = lengths[0]; length <= Math.min(lengths[1], left, 41 - start); length++) {
        patterns += count(taken + 1, start + length, left - length);
      }
    }
    return patterns;
  };
  expect(count(0, 0, 6)).toBeGreaterThan(0);
  expect(countPatterns(GROUND_RULES[variant], 15, 41, 6)).toBe(count(0, 0, 6));
});

/** One shift under any rules, with all its legal columns. */
function drawBlock(random) {
  const drawn = drawInstance(random, { periods: random.integer(6, 10), shifts: 1 });
  const instance = { ...drawn, rules: drawRules(random, drawn.periodLength), shifts: drawn.shifts.slice(0, 1) };
  const { problem, toPlan } = model.formulate(instance);
  const duties = legalDuties(instance, instance.shifts[0]);
  const { columns } = toPlan({ shifts: duties.map(({ duty }) => duty) });
  return { problem, duties, columns: columns.map(({ column }) => column) };
}

const keysOf = (columns) => columns.map(({ payload }) => JSON.stringify(payload)).sort();

test('the graph holds just the patterns that the checker accepts, at its cover and cost', () =>
  forRandomCases(150, (random) => {
    const { problem, duties, columns } = drawBlock(random);
    const [block] = problem.blocks;
    const request = pricingRequest(
      block,
      problem.rows.map(() => 0),
      { threshold: Infinity, maxColumns: 1e4 },
    );
    expect(keysOf(block.enumerate(request))).toEqual(keysOf(columns));
    const covers = columns.map(({ rows }) => problem.rows.map((_, row) => Number(rows.includes(row))).join(''));
    expect(covers).toEqual(duties.map(({ cover }) => cover.join('')));
    expect(columns.filter(({ cost }, k) => Math.abs(cost - duties[k].cost) > 1e-9 || cost < block.minCost)).toEqual([]);
  }));

test('pricing and listing agree with brute force under any duals and decisions', () =>
  forRandomCases(150, (random) => {
    const { problem, columns } = drawBlock(random);
    const [block] = problem.blocks;
    const rules = problem.branching.slice(1);
    const some = random.shuffled(columns).slice(0, 3);
    const point = { columns: some.map((column) => ({ block: 0, column, count: 0.3 })) };
    const decide = (rule) =>
      rule
        .propose(point, problem)
        .flatMap(({ children }) => children)
        .filter(() => random.next() < 0.3)
        .map((decision) => ({ decision, dual: 20 * random.next() - 10 }));
    const request = pricingRequest(
      block,
      problem.rows.map(() => 12 * random.next() - 5),
      {
        decisions: new Map(rules.map((rule) => [rule, decide(rule)])),
        costWeight: random.pick([0, 1, 1]),
        maxColumns: random.pick([1, 1e4]),
      },
    );
    const costOf = (column) => reducedCost(column, 0, request, rules);
    const least = Math.min(...columns.map(costOf));
    request.threshold = columns.length === 0 ? 0 : least + 12 * random.next() - 2;

    const { columns: found, bound } = block.price(request);
    expect(bound).toBeCloseTo(least, 6);
    expect(found.length > 0).toBe(least < request.threshold);
    if (found.length > 0) expect(costOf(found[0])).toBeCloseTo(least, 6);
    const under = keysOf(columns.filter((column) => costOf(column) < request.threshold));
    expect(under).toEqual(expect.arrayContaining(keysOf(found)));
    const listed = block.enumerate(request);
    expect(listed && keysOf(listed)).toEqual(under.length > request.maxColumns ? undefined : under);
  }));

test('halves of four patterns that no rule can branch on are split into two whole ones with the same cover', () => {
  const instance = model.readInstance({
    ...{ periodLength: 1, shortage: { cost: 1 }, demand: new Array(9).fill(1) },
    rules: { count: { min: 3, max: 3 }, length: { max: 1 } },
    shifts: [{ id: 1, start: 0, length: 9, count: 2 }],
  });
  const { problem, toPlan, toSolution } = model.formulate(instance);
  const duty = (...starts) => ({ shift: 1, start: 0, breaks: starts.map((start) => ({ start, end: start + 1 })) });
  const { columns } = toPlan({ shifts: [duty(1, 4, 6), duty(1, 4, 7), duty(2, 4, 6), duty(2, 4, 7)] });
  const point = { columns: columns.map((use) => ({ ...use, count: 0.5 })) };
  expect(problem.branching.flatMap((rule) => rule.propose(point, problem))).toEqual([]);
  const { shifts } = toSolution(problem.round(point));
  expect(shifts.flatMap(({ breaks }) => breaks.map(({ start }) => start)).sort()).toEqual([1, 2, 4, 4, 6, 7]);
  expect(problem.round({ columns: point.columns.slice(1) })).toBeUndefined();
});
