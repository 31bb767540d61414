/** A prohibitive price is how a planner writes "never". Each model must bear it among ordinary ones. */
import { expect, test } from 'vitest';
import { model as breaks } from '../../models/breaks/index.js';
import { model as busDrivers } from '../../models/bus-drivers/index.js';
import { model as cyberShifts } from '../../models/cyber-shifts/index.js';
import { model as rosters } from '../../models/rosters/index.js';
import { model as tasks } from '../../models/tasks/index.js';
import { model as technicians } from '../../models/technicians/index.js';
import { solveInstance } from '../../src/index.js';
import { forRandomCases } from '../support/random.js';
import * as breaksReference from './breaks/brute-force.js';
import * as breaksCases from './breaks/support.js';
import * as busCases from './bus-drivers/cases.js';
import * as cyberCases from './cyber-shifts/support.js';
import * as rostersReference from './rosters/brute-force.js';
import * as rostersCases from './rosters/cases.js';
import * as tasksReference from './tasks/brute-force.js';
import * as tasksCases from './tasks/cases.js';
import * as techniciansCases from './technicians/support.js';

const PRICE = /\b(cost|penalty|salary|ride|change|split)\b/;

/** Some of the prices become prohibitive, and the others may turn into cents. */
function withPrices(random, instance, large) {
  const unit = random.pick([1, 100]);
  const walk = (value, path) => {
    if (typeof value === 'number' && PRICE.test(path))
      return random.next() < 0.25 ? large : Number((value / unit).toPrecision(12));
    if (Array.isArray(value)) return value.map((item) => walk(item, path));
    // Prices that rise must stay in order.
    if (typeof value !== 'object' || value === null || 'rising' in value) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, walk(item, `${path}.${key}`)]));
  };
  return walk(instance, '');
}

function drawWeek(random) {
  const week = techniciansCases.drawInstance(random, random.integer(3, 6));
  const matrix = (draw) => week.locations.map(() => week.locations.map(draw));
  return { ...week, travel: { time: matrix(() => 1), cost: matrix(() => random.integer(1, 3)) } };
}

const MODELS = {
  technicians: [technicians, drawWeek, techniciansCases.bruteForce],
  breaks: [breaks, (random) => breaksCases.drawInstance(random), breaksReference.optimumOf],
  'bus drivers': [busDrivers, (random) => busCases.randomInstance(random, 8), busCases.cheapestPartition],
  'cyber shifts': [
    cyberShifts,
    (random) => cyberCases.withFewRosters(cyberCases.randomInstance(random)),
    cyberCases.bruteForce,
  ],
  tasks: [
    tasks,
    (random) => tasks.readInstance(tasksCases.drawData(random, random.pick(tasksCases.KINDS), 5, 3)),
    (instance) => tasksReference.bruteForce(instance).cost,
  ],
  // Its reference is a MIP, whose own tolerances may leave it above the optimum.
  rosters: [
    rosters,
    (random) => rostersCases.tinyInstance(random),
    (instance) => {
      const { solution } = rostersReference.optimumOf(instance);
      return solution ? rosters.check(instance, solution).objective : Infinity;
    },
  ],
};

test.each(Object.keys(MODELS))('%s: no bound passes the optimum, and nearly all are proved', async (name) => {
  const [model, draw, optimumOf] = MODELS[name];
  let [cases, proofs] = [0, 0];
  await forRandomCases(20, async (random) => {
    const instance = withPrices(random, draw(random), random.pick([999_999_999, 1e9]));
    const optimum = optimumOf(instance);
    const result = await solveInstance(model, instance, { nodeLimit: 300 });
    cases++;
    if (result.stopReason === 'solved') proofs++;
    if (optimum === Infinity) return expect(result.solution).toBeNull();
    const bound = model.maximises?.(instance) ? -(result.upperBound ?? Infinity) : (result.lowerBound ?? -Infinity);
    const { granularity } = model.formulate(instance).problem;
    const slack = granularity ? granularity / 2 + 1e-15 * Math.abs(optimum) : 1e-8 * Math.abs(optimum) + 1e-9;
    expect(result.status).not.toBe('infeasible');
    expect(bound).toBeLessThanOrEqual(optimum + slack);
  });
  expect(proofs).toBeGreaterThanOrEqual(0.9 * cases);
});

test('technicians: roads that are closed by their price, among cents, leave the optimum of all orders', () =>
  forRandomCases(150, async (random) => {
    const stops = [0, 1, 2, 3, 4, 5];
    const cents = stops.map(() => stops.map(() => (random.next() < 0.3 ? 99_999_999_900 : random.integer(1, 3))));
    const cheapest = (from, left) =>
      left.length === 0
        ? cents[from][0]
        : Math.min(...left.map((to, k) => cents[from][to] + cheapest(to, left.toSpliced(k, 1))));
    const windows = [{ day: 'Mo', earliest: 0, latest: 20 }];
    const instance = technicians.readInstance({
      days: ['Mo'],
      depot: { location: 'p0', open: 0, close: 24 },
      teamSize: 1,
      travel: { time: cents.map((row) => row.map(() => 1)), cost: cents.map((row) => row.map((cost) => cost / 100)) },
      locations: stops.map((stop) => ({ id: `p${stop}` })),
      technicians: [{ id: 'Ada', skills: {} }],
      tasks: stops.slice(1).map((k) => ({ id: `t${k}`, location: `p${k}`, serviceTime: 1, requires: {}, windows })),
    });
    const { status, objective } = await solveInstance(technicians, instance);
    expect([status, Math.round(100 * objective)]).toEqual(['optimal', cheapest(0, stops.slice(1))]);
  }));

test('breaks: a master that is annealed bears a prohibitive shortage', () =>
  forRandomCases(12, async (random) => {
    const small = { ...breaksCases.drawInstance(random), wrap: true };
    const demand = [...small.demand, ...new Array(100).fill(0)];
    const instance = { ...small, demand, shortage: { cost: 1e9 }, surplus: { cost: random.pick([1, 0.01]) } };
    const optimum = breaksReference.optimumOf(instance);
    const { objective, lowerBound } = await solveInstance(breaks, instance, { nodeLimit: 300 });
    expect(objective ?? Infinity).toBeCloseTo(optimum, 3);
    expect(lowerBound ?? -Infinity).toBeLessThanOrEqual(optimum + 1e-3);
  }));
