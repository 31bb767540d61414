/**
 * A column is one person's shift with its breaks, and each pool of like shifts is a block.
 *
 *     minimise Σ cost(p)·λ(p) + Σ (shortage cost(t)·short(t) + surplus cost(t)·spare(t))
 *     subject to Σ λ(p) over the patterns that cover t + short(t) − spare(t) = demand(t)     for each period t
 *     reduced cost of p = cost(p) − Σ dual(t) over the periods that it covers
 */
import {
  branchOnCount,
  commonDivisor,
  type Formulation,
  type Plan,
  type Problem,
  type Use,
  type Variable,
} from '../../src/index.js';
import { PatternRules } from './branching.js';
import type { PatternGraph } from './graph.js';
import { greedyShifts } from './greedy.js';
import { missingIn, neighbourhoodsOf } from './neighbourhoods.js';
import { findObstacle } from './obstacle.js';
import { type Placement, type Pool, poolsOf } from './pools.js';
import { PoolPricer } from './pricing.js';
import type { Duty, Instance, Solution } from './schema.js';
import { headcountOf, inPeriod } from './statement.js';

export function formulate(instance: Instance): Formulation<Solution, Placement> {
  const { demand, shortage, surplus, workCost } = instance;
  const pools = poolsOf(instance);
  const rules = new PatternRules(pools);
  const pricers = pools.map((pool, block) => new PoolPricer(pool, rules, block));
  const prices = [shortage.cost, surplus.cost, workCost, pools.map(({ cost }) => cost)].flat();
  const problem: Problem<Placement> = {
    rows: demand.map((people) => ({ lower: people, upper: people })),
    variables: variablesOf(instance, pools),
    blocks: pricers,
    branching: [branchOnCount(blocksByKind(pools)), rules.starts, rules.events, rules.arcs],
    granularity: commonDivisor(prices),
    start: ({ shouldStop }) => planOf(instance, greedyShifts(instance, pricers, shouldStop)),
    anneal: true,
    round: (point) => rules.split(point),
    neighbourhoods: neighbourhoodsOf(instance, pools),
  };
  return {
    problem,
    obstacle: findObstacle(instance, pools),
    toSolution: ({ columns }) => solutionOf(instance, pools, columns),
    toPlan: (solution) => planOf(instance, usesOf(instance, pools, solution)),
  };
}

/** The blocks of each length, rules and cost. */
function blocksByKind(pools: readonly Pool[]): number[][] {
  const kinds = new Map<PatternGraph, Map<number, number[]>>();
  pools.forEach(({ graph, cost }, block) => {
    const byCost = kinds.get(graph) ?? new Map<number, number[]>();
    kinds.set(graph, byCost.set(cost, [...(byCost.get(cost) ?? []), block]));
  });
  return [...kinds.values()].flatMap((byCost) => [...byCost.values()]);
}

/** For each period its shortage, then its surplus. Their limits keep a bound finite whatever the duals are. */
function variablesOf({ demand, shortage, surplus }: Instance, pools: readonly Pool[]): Variable[] {
  const staff = pools.reduce((sum, { max }) => sum + max, 0);
  return demand.flatMap((people, period) => [
    { rows: [period], cost: inPeriod(shortage.cost, period), upper: Math.min(people, inPeriod(shortage.max, period)) },
    {
      rows: [period],
      coefficients: [-1],
      cost: inPeriod(surplus.cost, period),
      upper: Math.min(staff, inPeriod(surplus.max, period)),
    },
  ]);
}

function planOf(instance: Instance, columns: readonly Use<Placement>[]): Plan<Placement> {
  const missing = missingIn(instance, columns);
  return { columns, variables: missing.flatMap((people) => [Math.max(0, people), Math.max(0, -people)]) };
}

function usesOf({ start: opening, periodLength }: Instance, pools: readonly Pool[], { shifts }: Solution) {
  const blockOf = new Map(
    pools.flatMap((pool, block) =>
      pool.shifts.flatMap(({ id }) => pool.starts.map((start) => [`${start} ${id}`, block])),
    ),
  );
  return shifts.map(({ shift, start, breaks }): Use<Placement> => {
    const period = (start - opening) / periodLength;
    const block = blockOf.get(`${period} ${shift}`) as number;
    const pattern = breaks
      .toSorted((a, b) => a.start - b.start)
      .flatMap((pause) => [pause.start, pause.end].map((time) => (time - start) / periodLength));
    return { block, count: 1, column: pools[block].columnOf({ start: period, pattern }) };
  });
}

/** Each shift of a pool gets its least head count, and the rest go to the first that have room. */
function solutionOf(instance: Instance, pools: readonly Pool[], columns: readonly Use<Placement>[]): Solution {
  const minuteOf = (period: number) => instance.start + instance.periodLength * period;
  const placed = pools.map((): Placement[] => []);
  for (const { block, column, count } of columns) for (let k = 0; k < count; k++) placed[block].push(column.payload);
  const duties = pools.flatMap((pool, block) => {
    const placements = placed[block].sort((a, b) => a.start - b.start || (a.pattern[0] ?? 0) - (b.pattern[0] ?? 0));
    let optional = placements.length - pool.min;
    return pool.shifts.flatMap((shift) => {
      const { min, max } = headcountOf(shift);
      const extra = Math.min(optional, max - min);
      optional -= extra;
      return placements.splice(0, min + extra).map(({ start, pattern }): Duty => {
        const times = pattern.map((time) => minuteOf(start + time));
        const breaks = times.flatMap((time, k) => (k % 2 === 0 ? [{ start: time, end: times[k + 1] }] : []));
        return { shift: shift.id, start: minuteOf(start), breaks };
      });
    });
  });
  return { shifts: duties.sort((a, b) => a.start - b.start) };
}
