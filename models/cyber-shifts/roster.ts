import { heedLimits, type Random } from '../../src/index.js';
import type { Centre } from './centre.js';
import type { Analyst } from './columns.js';
import { SINK } from './pattern-graph.js';
import { NOISE } from './schema.js';
import { OFF } from './work-states.js';

/** The noise on a slot's price in the first and the last sweep, and the range of a penalty, in shifts' pay. */
const NOISE_RANGE = { first: 1, last: 0.17 };
const PENALTY_RANGE = { least: 0.1, most: 2 };
/** What a sweep does to the penalty of a slot that breaks a rule, and of one that does not. */
const PENALTY_GROWTH = 1.3;
const PENALTY_DECAY = 0.91;
/** The price of being one analyst away from the guide, as a share of the noise. */
const PULL = 0.15;
/** How many arcs one annealing may look at, which keeps it well under a second. */
const MOST_EFFORT = 5e7;

export interface LegalRoster {
  readonly analysts: readonly Analyst[];
  readonly cost: number;
}

/**
 * A roster under local search. Every pattern is legal, but a slot may break its rules at a price, which grows for as
 * long as it does. The one move gives an analyst the best of all patterns, with the others' held still.
 */
export class Roster {
  readonly analysts: Analyst[] = [];
  /** The mean pay for a shift: the scale of penalties and noise. */
  private readonly shiftPay: number;
  /** How many arcs the search has looked at. */
  effort = 0;
  private payroll = 0;
  /** For each slot and level. */
  private readonly counts: Int32Array;
  private readonly capacities: Int32Array;
  /** For each slot and ratio. */
  private readonly slacks: Float64Array;
  private readonly penalties: Float64Array;
  /** For each level and ratio. */
  private readonly weights: Float64Array;
  private readonly mostPenalty: number;
  private readonly analystsPerUnit: number;
  /** By slot, after a first cell for a day off. */
  private readonly prices: Float64Array;
  private readonly toSink: Float64Array;
  private readonly bestArcs: Int32Array;

  constructor(
    private readonly centre: Centre,
    private readonly random: Random,
    analysts: readonly Analyst[],
    /** For each slot and level, a count to stay near. */
    private readonly guide?: Float64Array,
  ) {
    const { levels, slots, ratios, workload } = centre;
    this.shiftPay = levels.reduce((sum, { salary }) => sum + salary, 0) / levels.length / workload;
    this.analystsPerUnit = levels.length / Math.max(1, centre.capacity(levels.map(() => 1)));
    // A penalty must be able to outweigh the calls that one more analyst saves.
    const { cost, rate } = centre.instance.onCall;
    const callsSaved = centre.unit / this.analystsPerUnit / rate;
    this.mostPenalty = Math.max(PENALTY_RANGE.most * this.shiftPay, callsSaved * Math.max(...Object.values(cost)));
    this.counts = new Int32Array(slots.length * levels.length);
    this.capacities = new Int32Array(slots.length);
    this.slacks = Float64Array.from(slots.flatMap(() => ratios.map(({ allowance }) => allowance + NOISE)));
    this.weights = Float64Array.from(levels.flatMap((_, level) => ratios.map(({ weights }) => weights[level])));
    this.penalties = new Float64Array(slots.length).fill(this.shiftPay);
    this.prices = new Float64Array(slots.length + 1);
    this.toSink = new Float64Array(1 + Math.max(...levels.map(({ graph }) => graph.source)));
    this.bestArcs = new Int32Array(this.toSink.length);
    for (const analyst of analysts) this.hire(analyst);
  }

  /** The true cost; infinite if a slot breaks a rule. */
  cost(): number {
    const { slots } = this.centre;
    let cost = this.payroll;
    for (let slot = 0; slot < slots.length; slot++) {
      if (this.breach(slot, 0, 0) > 0) return Infinity;
      cost += slots[slot].recourse(this.capacities[slot]);
    }
    return cost;
  }

  hire(analyst: Analyst): void {
    this.analysts.push(analyst);
    this.count(analyst, 1);
  }

  /** The best pattern for one more analyst, and the change in penalised cost. Each slot's price is blurred by `noise`. */
  bestHire(level: number, noise: number): { analyst: Analyst; change: number } {
    const { prices, toSink, bestArcs, capacities } = this;
    const { graph, rate, bonuses, salary } = this.centre.levels[level];
    const { firstArc, heads, slots, source } = graph;
    for (let slot = 0; slot < capacities.length; slot++) {
      const demand = this.centre.slots[slot];
      const onCall = demand.recourse(capacities[slot] + rate) - demand.recourse(capacities[slot]);
      const penalty = this.penalties[slot] * (this.breach(slot, level, 1) - this.breach(slot, level, 0));
      prices[slot - OFF] = bonuses[slot] + onCall + penalty + noise * (this.drift(slot, level) + this.random.next());
    }
    for (let node = SINK + 1; node <= source; node++) {
      let least = Infinity;
      let best = 0;
      for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
        const cost = prices[slots[arc] - OFF] + toSink[heads[arc]];
        if (cost < least) {
          least = cost;
          best = arc;
        }
      }
      toSink[node] = least;
      bestArcs[node] = best;
    }
    const arcs: number[] = [];
    for (let node = source; node !== SINK; node = heads[bestArcs[node]]) arcs.push(bestArcs[node]);
    this.effort += this.effortPerMove(level);
    heedLimits(this.effortPerMove(level));
    return { analyst: { level, arcs }, change: salary + toSink[source] };
  }

  /** Moves every analyst in each sweep, under falling noise, and returns the cheapest legal roster met. */
  anneal(mostSweeps: number, shouldStop?: () => boolean): LegalRoster | undefined {
    const { analysts } = this;
    const effortPerSweep = analysts.reduce((sum, { level }) => sum + this.effortPerMove(level), 0);
    const sweeps = Math.min(mostSweeps, MOST_EFFORT / effortPerSweep);
    let best = { analysts: [...analysts], cost: this.cost() };
    for (let sweep = 0; sweep < sweeps && !shouldStop?.(); sweep++) {
      const noise = this.shiftPay * NOISE_RANGE.first * (NOISE_RANGE.last / NOISE_RANGE.first) ** (sweep / sweeps);
      for (let k = 0; k < analysts.length; k++) {
        this.count(analysts[k], -1);
        analysts[k] = this.bestHire(analysts[k].level, noise).analyst;
        this.count(analysts[k], 1);
        const cost = this.cost();
        if (cost < best.cost) best = { analysts: [...analysts], cost };
      }
      this.adaptPenalties();
    }
    return best.cost < Infinity ? best : undefined;
  }

  /** How much further from the guide one more analyst would take the slot, weighted. */
  private drift(slot: number, level: number): number {
    if (!this.guide) return 0;
    const cell = slot * this.centre.levels.length + level;
    const excess = this.counts[cell] - this.guide[cell];
    return PULL * (Math.abs(excess + 1) - Math.abs(excess));
  }

  private effortPerMove(level: number): number {
    const { levels, slots, ratios } = this.centre;
    return levels[level].graph.heads.length + (6 + 2 * ratios.length) * slots.length;
  }

  private adaptPenalties(): void {
    const { penalties, shiftPay } = this;
    for (let slot = 0; slot < penalties.length; slot++) {
      const penalty = penalties[slot] * (this.breach(slot, 0, 0) > 0 ? PENALTY_GROWTH : PENALTY_DECAY);
      penalties[slot] = Math.min(Math.max(penalty, PENALTY_RANGE.least * shiftPay), this.mostPenalty);
    }
  }

  /** By about how many analysts the slot would break its rules, with `extra` more of the level. */
  private breach(slot: number, level: number, extra: number): number {
    const { levels, slots, ratios } = this.centre;
    const shortfall = slots[slot].base - this.capacities[slot] - extra * levels[level].rate;
    let breach = shortfall > 0 ? shortfall * this.analystsPerUnit : 0;
    for (let k = 0; k < ratios.length; k++) {
      const slack = this.slacks[slot * ratios.length + k] + extra * this.weights[level * ratios.length + k];
      if (slack < 0) breach -= slack;
    }
    return breach;
  }

  private count({ level, arcs }: Analyst, times: 1 | -1): void {
    const { graph, rate, salary, bonuses } = this.centre.levels[level];
    const ratios = this.centre.ratios.length;
    this.payroll += times * salary;
    for (const arc of arcs) {
      const slot = graph.slots[arc];
      if (slot === OFF) continue;
      this.payroll += times * bonuses[slot];
      this.counts[slot * this.centre.levels.length + level] += times;
      this.capacities[slot] += times * rate;
      for (let k = 0; k < ratios; k++) this.slacks[slot * ratios + k] += times * this.weights[level * ratios + k];
    }
  }
}
