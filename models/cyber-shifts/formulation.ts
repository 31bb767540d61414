/**
 * Patterns x of each level, one configuration z for each slot, and the head-count N.
 *
 *     minimise    Σ pay(p)·x(p) + Σ expectedOnCall(c)·z(c)
 *     subject to  Σ x(p) over a level's patterns with the slot = Σ count(c, level)·z(c)    for each slot and level
 *                 Σ z(c) = 1 for each slot,    Σ x(p) = N,    Σ x(p) over a level ≥ share·N
 *
 * A configuration meets its slot's base scenario and ratios, and is costed with whole on-call people, so the LP never
 * evaluates the staircase of on-call cost at fractional staffing.
 */
import {
  branchOnCount,
  branchOnVariables,
  commonDivisor,
  type Formulation,
  type Neighbourhood,
  nearestColumns,
  type Plan,
} from '../../src/index.js';
import { ArcMarks, branchOnCrews } from './branching.js';
import { Centre } from './centre.js';
import { type Analyst, Columns, isAnalyst, type Payload } from './columns.js';
import { ConfigurationPricer } from './configuration-pricing.js';
import { greedyRoster } from './greedy.js';
import { findObstacle } from './obstacle.js';
import { PatternPricer } from './pattern-pricing.js';
import { ResidueBranching } from './residues.js';
import { Rounding } from './rounding.js';
import { onCallUse } from './rules.js';
import type { Instance, Solution, Staff } from './schema.js';
import { searchedBlock } from './searched-block.js';
import { OFF } from './work-states.js';

const PATTERNS_PER_CALL = 10;
/** With an exact completion bound, any beam keeps the cheapest pattern. */
const PATTERN_BEAMS = [30];
const CONFIGURATIONS_PER_CALL = 3;
const CONFIGURATION_BEAMS = [16, Infinity];

export function formulate(instance: Instance): Formulation<Solution, Payload> {
  const centre = new Centre(instance);
  const { levels, slots } = centre;
  const obstacle = findObstacle(centre);
  const first = obstacle === undefined ? greedyRoster(centre) : undefined;
  // A roster whose salaries alone pass the cost of a known one is not optimal. This keeps the configurations finite.
  const affordable = (salary: number) =>
    Math.min(instance.maxStaff, Math.floor((first?.cost ?? Infinity) / salary + 1e-6));
  const maxHired = levels.map(({ salary }) => affordable(salary));
  const maxStaff = Math.max(...maxHired);

  const columns = new Columns(centre, maxStaff);
  const weekends = new ArcMarks(centre, (graph, arc) => graph.weekends[arc]);
  const arcs = new ArcMarks(centre, (_, arc) => [arc]);
  const residues = new ResidueBranching(centre);
  const configurations = new ConfigurationPricer(centre, columns, residues, maxHired);
  const rounding = new Rounding(centre);
  const variables = [columns.headCount];
  return {
    problem: {
      rows: columns.rows,
      variables,
      blocks: [
        ...levels.map(({ salary }, level) => ({
          ...searchedBlock(
            new PatternPricer(centre, columns, level, [weekends, arcs]),
            PATTERNS_PER_CALL,
            PATTERN_BEAMS,
          ),
          max: maxHired[level],
          minCost: salary,
        })),
        ...slots.map((_, slot) => ({
          ...searchedBlock(configurations.forSlot(slot), CONFIGURATIONS_PER_CALL, CONFIGURATION_BEAMS),
          min: 1,
          max: 1,
          minCost: 0,
          dependent: true,
        })),
      ],
      branching: [
        branchOnVariables(variables),
        branchOnCount(levels.map((_, level) => [level])),
        residues,
        weekends.rule,
        branchOnCrews,
        arcs.rule,
      ],
      granularity: granularityOf(centre),
      start: () => first && columns.planOf(first.analysts),
      round: (point, context) => {
        const analysts = rounding.round(point, context);
        return analysts && columns.planOf(analysts);
      },
      neighbourhoods: neighbourhoodsOf(centre),
    },
    obstacle,
    toPlan: ({ staff }) => {
      const analysts = analystsOf(centre, staff);
      const isAffordable =
        analysts.length <= maxStaff &&
        maxHired.every((most, level) => analysts.filter((analyst) => analyst.level === level).length <= most);
      // The master has no room for a roster beyond those limits; the greedy one is cheaper, and stands in for it.
      return columns.planOf(isAffordable || !first ? analysts : first.analysts);
    },
    toSolution: (plan) => {
      const staff = staffOf(centre, plan);
      return { staff, onCall: onCallUse(instance, staff) };
    },
  };
}

function analystsOf({ instance, levels }: Centre, staff: Staff): Analyst[] {
  return staff.flatMap(({ level: name, count, pattern }) => {
    const level = instance.levels.findIndex((other) => other.name === name);
    const { graph } = levels[level];
    const arcs = graph.walk(
      (choices, day) => choices.find((arc) => shiftIn(instance, graph.slots[arc]) === pattern[day]) as number,
    );
    return Array.from({ length: count }, () => ({ level, arcs }));
  });
}

function staffOf({ instance, levels }: Centre, plan: Plan<Payload>): Staff {
  const groups = new Map<string, Staff[number]>();
  for (const { column, count } of plan.columns.toSorted((a, b) => a.block - b.block)) {
    if (!isAnalyst(column.payload)) continue;
    const { level, arcs } = column.payload;
    const pattern = arcs.map((arc) => shiftIn(instance, levels[level].graph.slots[arc]));
    const key = `${level} ${arcs}`;
    groups.set(key, { level: instance.levels[level].name, count: count + (groups.get(key)?.count ?? 0), pattern });
  }
  return [...groups.values()];
}

function shiftIn({ shifts }: Instance, slot: number): string | null {
  return slot === OFF ? null : shifts[slot % shifts.length].name;
}

/**
 * A cost is a sum of salaries, bonuses, and call costs times a weight over its slot's total. With whole weights, all
 * of these are decimals once multiplied by a common multiple of the totals.
 */
function granularityOf({ instance, levels }: Centre): number | undefined {
  const { demand, onCall, shifts } = instance;
  if (!demand.every(({ weights }) => weights.every(Number.isInteger))) return undefined;
  const totals = demand.map(({ weights }) => weights.reduce((sum, weight) => sum + weight));
  let scale = 1;
  for (const total of new Set(totals)) {
    scale *= total / (commonDivisor([scale, total]) ?? 1);
    if (scale > 1e6) return undefined;
  }
  const pay = levels.flatMap(({ salary, bonuses }) => [salary, ...bonuses.subarray(0, shifts.length)]);
  const calls = demand.map(({ shift }, k) => onCall.cost[shift] * (scale / totals[k]));
  const divisor = commonDivisor([...pay.map((amount) => amount * scale), ...calls]);
  return divisor && divisor / scale;
}

/** Analysts can trade shifts if they work the same days, and stand in for each other if they share a level. */
function neighbourhoodsOf({ levels }: Centre): Record<string, Neighbourhood<Payload>> {
  const slotsOf = (payload: Payload) =>
    isAnalyst(payload) ? payload.arcs.map((arc) => levels[payload.level].graph.slots[arc]) : [];
  const daysApart = (differ: (slot: number, other: number) => boolean) =>
    nearestColumns<Payload>((a, b) => {
      const others = slotsOf(b.column.payload);
      return slotsOf(a.column.payload).filter((slot, day) => differ(slot, others[day])).length;
    });
  return {
    sameDays: daysApart((slot, other) => (slot === OFF) !== (other === OFF)),
    otherShifts: daysApart((slot, other) => slot === other),
    sameLevel: nearestColumns((a, b) => Number(a.block !== b.block)),
  };
}
