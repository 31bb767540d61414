/**
 * Set partitioning: a row for each leg, a column for each legal shift.
 *
 *     minimise Σ cost(s)·λ(s)   subject to   Σ λ(s) over the shifts with the leg = 1
 *     reduced cost of s = cost(s) − Σ dual(leg) over its legs
 */
import { branchOnArcs, branchOnCount, commonDivisor, type Formulation, type Plan } from '../../src/index.js';
import { greedyShifts } from './greedy.js';
import { legName } from './names.js';
import { neighbourhoodsOf } from './neighbourhoods.js';
import { HEURISTIC_LEVELS, type Legs, ShiftPricer } from './pricing.js';
import { evaluateShift } from './rules.js';
import type { Instance, Solution } from './schema.js';
import { Timetable } from './timetable.js';

export function formulate(instance: Instance): Formulation<Solution, Legs> {
  const { legs, rules } = instance;
  const timetable = new Timetable(instance);
  const arcs = branchOnArcs((shift: Legs) => shift);
  const pricer = new ShiftPricer(timetable, arcs, (shift) => evaluateShift(instance, shift).cost);
  const planOf = (shifts: readonly Legs[]): Plan<Legs> => ({
    columns: shifts
      .filter((shift) => shift.length > 0)
      .map((shift) => evaluateShift(instance, shift))
      .map(({ cost, legs }) => ({ block: 0, count: 1, column: { cost, rows: legs, payload: legs } })),
  });
  return {
    problem: {
      rows: legs.map(() => ({ lower: 1, upper: 1 })),
      blocks: [
        {
          max: legs.length,
          minCost: rules.weights.paid * rules.minPaid,
          heuristicLevels: HEURISTIC_LEVELS,
          price: (request) => pricer.price(request),
          enumerate: (request) => pricer.enumerate(request),
        },
      ],
      branching: [branchOnCount(), arcs],
      fixing: pricer.fixing,
      granularity: commonDivisor(Object.values(rules.weights)),
      neighbourhoods: neighbourhoodsOf(timetable),
      start: ({ shouldStop }) => planOf(greedyShifts(instance, timetable, shouldStop)),
    },
    obstacle: findOverlongLeg(instance),
    toPlan: ({ shifts }) => planOf(shifts.map((shift) => shift.legs)),
    toSolution: ({ columns }) => ({
      shifts: columns
        .map(({ column }) => ({ legs: [...column.payload] }))
        .sort(({ legs: [a] }, { legs: [b] }) => legs[a].start - legs[b].start || a - b),
    }),
  };
}

function findOverlongLeg(instance: Instance): string | undefined {
  const { legs, rules } = instance;
  for (const rule of ['maxDrivingBlock', 'maxDriving', 'maxWork', 'maxSpan'] as const) {
    const leg = legs.findIndex(({ start, end }) => end - start > rules[rule]);
    if (leg >= 0)
      return `leg ${legName(instance, leg)} lasts ${legs[leg].end - legs[leg].start} minutes, and ${rule} is ${rules[rule]}`;
  }
  return undefined;
}
