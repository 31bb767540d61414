/**
 * A roster is a closed walk in the day graph, and a column is a stint of it from one hub to the next.
 *
 *     minimise Σ cost(c)·λ(c)   subject to   Σ times(c, shift, day)·λ(c) = or ≥ demand(shift, day)
 *                                            Σ Sundays(c)·λ(c) = employees
 *                                            Σ λ(c) leaving a hub = Σ λ(c) entering it
 *                                            the shares of weekends; and the stints in use are connected
 *     reduced cost of c = Σ (cost − duals) over its days − dual(first hub) + dual(last hub)
 */
import { commonDivisor, type Formulation, type Plan } from '../../src/index.js';
import { stintRules } from './branching.js';
import { planOf, rotated, spell, type Walk, walkOf } from './circuit.js';
import type { Stint } from './kinds.js';
import { hasBlocks, LAST_OFF, OFF } from './memory.js';
import { neighbourhoodsOf } from './neighbourhoods.js';
import { findObstacle } from './obstacle.js';
import { StintPricer } from './pricing.js';
import type { Instance, Solution } from './schema.js';
import { Stints } from './stints.js';

export function formulate(instance: Instance): Formulation<Solution, Stint> {
  const stints = new Stints(instance);
  const rules = stintRules(stints);
  return {
    problem: {
      rows: stints.rows,
      variables: stints.variables,
      blocks: stints.kinds.map((_, block) => new StintPricer(stints, rules, block)),
      branching: rules.all,
      granularity: instance.objective === 'cost' ? commonDivisor([1, instance.weekendPremium ?? 0]) : 1,
      round(point) {
        const walk = walkOf(stints, point, true) ?? walkOf(stints, point, false);
        return walk && planOf(stints, walk);
      },
      neighbourhoods: neighbourhoodsOf(stints),
    },
    obstacle: findObstacle(instance, stints.graph),
    toSolution: (plan) => solutionOf(stints, walkOf(stints, plan, true) as Walk),
    toPlan: (solution) => planOf(stints, spell(stints, dutiesIn(stints.instance, solution)) as Walk) as Plan<Stint>,
  };
}

function solutionOf({ instance: { days, shifts }, graph: { arcs } }: Stints, walk: Walk): Solution {
  const monday = walk.findIndex((arc) => arcs[arc].day === 0);
  const names = rotated(walk, monday).map((arc) => shifts[arcs[arc].duty]?.name ?? null);
  const weekAt = (_: unknown, week: number) => names.slice(week * days.length, (week + 1) * days.length);
  return { weeks: Array.from({ length: names.length / days.length }, weekAt) };
}

function dutiesIn(instance: Instance, { weeks }: Solution): number[] {
  return weeks.flat().map((name, day, all) => {
    if (name !== null) return instance.shifts.findIndex((shift) => shift.name === name);
    return hasBlocks(instance) && all[(day + 1) % all.length] !== null ? LAST_OFF : OFF;
  });
}
