import { commonDivisor, heedLimits } from '../../src/index.js';
import { PatternGraph } from './pattern-graph.js';
import { type Demand, type Instance, NOISE } from './schema.js';
import { OFF } from './work-states.js';

/** An analyst's level, in numbers. */
export interface Grade {
  readonly salary: number;
  /** In capacity units. */
  readonly rate: number;
  readonly minShare: number;
  readonly graph: PatternGraph;
  /** The bonus earned in each slot. */
  readonly bonuses: Float64Array;
}

/** Holds in a slot if allowance + Σ weight·count over the levels is not negative. The limited level weighs −1. */
export interface Ratio {
  readonly level: number;
  readonly allowance: number;
  readonly weights: readonly number[];
}

/** One shift of one day. Capacity is counted in units of which every level's rate is a multiple. */
export class Slot {
  /** The capacity that covers the base scenario. */
  readonly base: number;
  /** The capacity that covers every scenario. */
  readonly peak: number;
  private readonly costs: Float64Array;

  constructor(
    readonly demand: Demand,
    private readonly unit: number,
    private readonly onCall: Instance['onCall'],
  ) {
    this.base = Math.ceil(demand.alerts[demand.baseScenario] / unit);
    this.peak = Math.ceil(Math.max(...demand.alerts) / unit);
    this.costs = new Float64Array(this.peak).fill(-1);
  }

  /** The expected cost of calling people in. It never rises with capacity. */
  recourse(capacity: number): number {
    if (capacity >= this.peak) return 0;
    if (this.costs[capacity] < 0) this.costs[capacity] = this.expectedCost(capacity * this.unit);
    return this.costs[capacity];
  }

  private expectedCost(handled: number): number {
    const { alerts, weights, shift } = this.demand;
    let [calls, totalWeight] = [0, 0];
    for (const [scenario, weight] of weights.entries()) {
      if (alerts[scenario] > handled) calls += weight * Math.ceil((alerts[scenario] - handled) / this.onCall.rate);
      totalWeight += weight;
    }
    return (this.onCall.cost[shift] * calls) / totalWeight;
  }
}

/** The operations centre of an instance, by number: levels in the instance's order, slots as `day · shifts + shift`. */
export class Centre {
  readonly levels: readonly Grade[];
  readonly slots: readonly Slot[];
  readonly ratios: readonly Ratio[];
  /** Alerts to a unit of capacity. */
  readonly unit: number;
  /** How many shifts every pattern has. */
  readonly workload: number;
  private readonly workable: readonly ReadonlySet<number>[];

  constructor(readonly instance: Instance) {
    const { days, shifts, levels, demand, workRules } = instance;
    const slotOf = ({ day, shift }: Demand) =>
      days.indexOf(day) * shifts.length + shifts.findIndex(({ name }) => name === shift);
    this.unit = commonDivisor(levels.map(({ rate }) => rate)) ?? 1;
    this.workload = (days.length / workRules.daysPerWeek) * workRules.shiftsPerWeek;
    this.slots = demand
      .toSorted((a, b) => slotOf(a) - slotOf(b))
      .map((entry) => new Slot(entry, this.unit, instance.onCall));
    const graphs = new Map<string, PatternGraph>();
    this.levels = levels.map(({ salary, rate, minShare, barredShifts }) => {
      const key = JSON.stringify(barredShifts.toSorted());
      const graph = graphs.get(key) ?? new PatternGraph(instance, barredShifts);
      graphs.set(key, graph);
      const bonusIn = (slot: number) => (shifts[slot % shifts.length].bonus * salary) / this.workload;
      return { salary, rate: rate / this.unit, minShare, graph, bonuses: Float64Array.from(demand.keys(), bonusIn) };
    });
    this.workable = this.levels.map(({ graph }) => new Set(graph.slots.filter((slot) => slot !== OFF)));
    this.ratios = instance.ratioRules.map(({ level, allowance, per }) => ({
      level: levels.findIndex(({ name }) => name === level),
      allowance,
      weights: levels.map(({ name }) => (name === level ? -1 : Object.hasOwn(per, name) ? per[name] : 0)),
    }));
  }

  /** Salary and bonuses. */
  pay(level: number, slots: readonly number[]): number {
    const { salary, bonuses } = this.levels[level];
    return slots.reduce((sum, slot) => sum + bonuses[slot], salary);
  }

  capacity(counts: readonly number[]): number {
    return this.levels.reduce((sum, { rate }, level) => sum + rate * counts[level], 0);
  }

  /**
   * The most analysts of each level that the slot can hold within these limits. More of one level never lowers
   * another's ceiling, so cutting each level to its ceilings until none moves loses no legal crew.
   */
  largestCrew(slot: number, limits: readonly number[]): number[] {
    const crew = limits.map((most, level) => (this.workable[level].has(slot) ? most : 0));
    for (let isSettled = false; !isSettled; ) {
      isSettled = true;
      heedLimits(crew.length * (1 + this.ratios.length));
      for (const { level, allowance, weights } of this.ratios) {
        const slack = weights.reduce((sum, weight, other) => sum + weight * crew[other], allowance + NOISE);
        if (slack >= 0) continue;
        crew[level] += Math.floor(slack);
        isSettled = false;
      }
    }
    return crew;
  }
}
