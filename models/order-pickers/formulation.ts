/**
 * Set partitioning: a row for each batch, a column for each legal shift, a block for each kind of staff.
 *
 *     minimise Σ pay(s)·λ(s)   subject to   Σ λ(s) over the shifts with the batch = 1
 *                                           Σ λ(s) over the shifts in the period ≤ its equipment
 *     reduced cost of s = pay(s) − Σ dual(batch) over its batches − Σ dual(period) over its periods
 */
import { type Block, commonDivisor, type Formulation, type Use } from '../../src/index.js';
import { mergeTwins, ShiftBranching } from './branching.js';
import { greedyPlan } from './greedy.js';
import { neighbourhoodsOf } from './neighbourhoods.js';
import { findObstacle } from './obstacle.js';
import { HEURISTIC_LEVELS, ShiftPricer } from './pricing.js';
import type { Batch, Instance, Shift, Solution } from './schema.js';
import { columnOf, type Duty, type Shape, staffingOf } from './shapes.js';

export function formulate(instance: Instance): Formulation<Solution, Duty> {
  const { batches, rules } = instance;
  const staffing = staffingOf(instance);
  const { shapes, headcounts, rows } = staffing;
  const branching = new ShiftBranching(shapes);
  const pricer = new ShiftPricer(instance, branching);
  const blocks = headcounts.map((max, block): Block<Duty> => {
    const own = shapes.filter((shape) => shape.block === block);
    return {
      max,
      minCost: own.reduce((least, { cost }) => Math.min(least, cost), own[0]?.cost ?? 0),
      heuristicLevels: HEURISTIC_LEVELS,
      price: (request) => pricer.price(own, request),
      enumerate: (request) => pricer.enumerate(own, request),
    };
  });

  const positions = new Map(batches.map(({ id }, position) => [String(id), position]));
  const useOf = ({ contract, start, end, tasks }: Shift): Use<Duty> => {
    const block = contract === undefined ? 0 : 1 + rules.fullTimers.findIndex(({ id }) => `${id}` === `${contract}`);
    const shape = shapes.find((other) => other.block === block && other.day.start === start && other.day.end === end);
    const picked = tasks.flatMap((task) => (task.break ? [] : (positions.get(String(task.batch)) as number)));
    return { block, count: 1, column: columnOf(shape as Shape, picked, tasks) };
  };
  const shiftOf = ({ block, column: { payload } }: Use<Duty>): Shift => ({
    ...(block > 0 && { contract: rules.fullTimers[block - 1].id }),
    start: shapes[payload.shape].day.start,
    end: shapes[payload.shape].day.end,
    tasks: payload.tasks.map((task) => ({ ...task })),
  });

  return {
    problem: {
      rows,
      blocks,
      branching: branching.rules,
      granularity: commonDivisor(shapes.map(({ cost }) => cost)),
      dualGuess: workloadDuals(batches, shapes),
      start: ({ shouldStop }) => greedyPlan(batches, staffing, shouldStop),
      round: mergeTwins,
      neighbourhoods: neighbourhoodsOf(shapes),
    },
    obstacle: findObstacle(instance, staffing),
    toPlan: ({ shifts }) => ({ columns: shifts.filter(({ tasks }) => tasks.some((task) => !task.break)).map(useOf) }),
    toSolution: ({ columns }) => ({
      shifts: columns
        .filter(({ column }) => column.payload.batches.length > 0)
        .map(shiftOf)
        .sort((a, b) => a.start - b.start || a.end - b.end),
    }),
  };
}

/** Values each batch at the lowest pay for a minute of picking, so that no flexible shift earns more than it costs. */
function workloadDuals(batches: readonly Batch[], shapes: readonly Shape[]): number[] {
  const rates = shapes
    .filter(({ block, day }) => block === 0 && day.capacity > 0)
    .map(({ cost, day }) => cost / day.capacity);
  const rate = rates.reduce((least, other) => Math.min(least, other), rates[0] ?? 0);
  return batches.map(({ duration }) => rate * duration);
}
