/**
 * A column is a shift in one opening, and each opening is a block with at most one column.
 *
 *     minimise Σ cost(s)·λ(s) + Σ outsourcing cost(task)·out(task)
 *     subject to   Σ λ(s) over the shifts with the task + out(task) = demand(task), or ≤ if it is optional
 *                  Σ λ(s) over a worker's shifts that, with their rest, cover a moment ≤ 1
 *     reduced cost of s = cost(s) − Σ dual(task) over its tasks − Σ dual(moment) over the moments that it covers
 */
import { branchOnCount, commonDivisor, type Formulation, type Plan, type Use } from '../../src/index.js';
import { branchOnChoices } from './branching.js';
import { heuristicsOf } from './heuristics.js';
import { IntervalPlanner } from './intervals.js';
import { neighbourhoodsOf } from './neighbourhoods.js';
import { findObstacle } from './obstacle.js';
import { Openings, type Shift } from './openings.js';
import { leastDemand, peakOf } from './peak.js';
import { pricersOf } from './pricing.js';
import type { Instance, Solution } from './schema.js';
import { shiftsOf, solutionOf } from './solutions.js';
import { maximises, placeOf, Statement } from './statement.js';

/** The share of its priority that a task's dual is guessed at. */
const PRIORITY_GUESS = 0.4;
/** A task takes two walks on a route of its own, and one more on a longer route. */
const WALKS_GUESS = 1.5;

export function formulate(instance: Instance): Formulation<Solution, Shift> {
  const { tasks, weights } = instance;
  const openings = new Openings(new Statement(instance));
  const choices = branchOnChoices(tasks);
  const pricers = pricersOf(openings, choices);
  const isPlain = pricers.every(({ planner }) => planner instanceof IntervalPlanner);
  const outsourceable = [...tasks.keys()].filter((task) => tasks[task].maxOutsourced > 0);
  const planOf = (columns: readonly Use<Shift>[]): Plan<Shift> => {
    const open = tasks.map(({ demand }) => demand);
    for (const { column } of columns) for (const task of column.payload.tasks) open[task]--;
    return { columns, variables: outsourceable.map((task) => open[task]) };
  };
  return {
    problem: {
      rows: [
        ...tasks.map(({ optional, demand }) => (optional ? { upper: demand } : { lower: demand, upper: demand })),
        ...Array.from({ length: openings.rowCount - tasks.length }, () => ({ upper: 1 })),
      ],
      blocks: pricers,
      variables: outsourceable.map((task) => ({
        rows: [task],
        cost: weights.outsourcing * (tasks[task].end - tasks[task].start),
        upper: tasks[task].maxOutsourced,
        integer: true,
      })),
      branching: [branchOnCount(pricers.map((_, block) => [block])), choices],
      granularity: granularityOf(openings),
      dualGuess: guessDuals(openings, isPlain),
      ...heuristicsOf(openings, pricers, isPlain, planOf),
      neighbourhoods: neighbourhoodsOf(openings),
    },
    obstacle: findObstacle(openings, isPlain),
    toPlan: (solution) => planOf(shiftsOf(openings, pricers, solution)),
    toSolution: ({ columns }) => solutionOf(openings, pricers, columns),
  };
}

/**
 * Where tasks come one at a time, a shift has at most one of the n that are needed at the peak. With the n-th lowest
 * cost of a shift as their dual, the first pricing proves that the n cheapest must be paid: the overlap bound.
 */
function guessDuals({ statement, list, rowCount }: Openings, isPlain: boolean): number[] | undefined {
  const { tasks, weights } = statement.instance;
  const guess = (dual: (task: Instance['tasks'][number]) => number) =>
    Array.from({ length: rowCount }, (_, row) => (row < tasks.length ? dual(tasks[row]) : 0));
  if (maximises(statement.instance)) return guess(({ priority = 0 }) => -PRIORITY_GUESS * weights.priority * priority);
  if (statement.hasRoutes) {
    const walks = tasks.reduce((sum, task) => sum + statement.walk(statement.depot, placeOf(task)), 0);
    return guess(() => (WALKS_GUESS * weights.walking * walks) / tasks.length);
  }
  const { time, demand } = peakOf(tasks);
  const cost = list.map(({ terms }) => terms.cost).sort((a, b) => a - b)[demand - 1];
  if (!isPlain || !cost) return undefined;
  return guess((task) => (task.start <= time && time < task.end && leastDemand(task) > 0 ? cost : 0));
}

/** Times are whole, so each cost is a sum of whole multiples of these. */
function granularityOf({ statement, list, step }: Openings): number | undefined {
  const { tasks, workers, weights, walking } = statement.instance;
  const required = tasks.flatMap(({ level }) => level || []);
  const levels = required.length > 0 ? [...required, ...workers.flatMap(({ skills }) => Object.values(skills))] : [];
  const walks = [walking?.time ?? 0, ...Object.values(walking?.times ?? {}).flatMap((row) => Object.values(row))];
  const minute = commonDivisor([step, ...new Set(walks)]) ?? 1;
  const amounts = [
    ...list.map(({ terms }) => terms.cost),
    ...tasks.map(({ priority = 0 }) => weights.priority * priority),
    ...levels.map((level) => weights.underSkill * level),
    ...(statement.hasRoutes ? [weights.walking, weights.lateness, weights.overtime].map((rate) => rate * minute) : []),
    ...tasks.map(({ maxOutsourced, start, end }) => (maxOutsourced > 0 ? weights.outsourcing * (end - start) : 0)),
  ];
  return commonDivisor([...new Set(amounts)]);
}
