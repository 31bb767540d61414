import type { Random } from '../../src/index.js';
import { type Centre, NOISE } from './centre.js';
import type { Analyst } from './columns.js';
import { SINK } from './pattern-graph.js';
import { OFF } from './work-states.js';

export const P = { cap: 2, step: 0, grow: 1.3, decay: 0.91, floor: 0.1, hot: 0.6, cold: 0.15, sweeps: 1000, every: 10, ...JSON.parse(process.env.P ?? '{}') };

/**
 * A roster under local search. Every pattern is legal, but a slot may break its rules at a price, which grows for as
 * long as it does. The one move gives an analyst the best of all patterns, with the others' held still.
 */
export class Roster {
  readonly analysts: Analyst[] = [];
  /** The mean pay for a shift: the scale of penalties and noise. */
  readonly shiftPay: number;
  /** How many arcs the search has looked at. */
  effort = 0;
  private payroll = 0;
  private readonly capacities: Int32Array;
  /** For each slot and ratio. */
  private readonly slacks: Float64Array;
  private readonly penalties: Float64Array;
  /** For each level and ratio. */
  private readonly weights: Float64Array;
  private readonly analystsPerUnit: number;
  /** By slot, after a first cell for a day off. */
  private readonly prices: Float64Array;
  private readonly toSink: Float64Array;
  private readonly bestArcs: Int32Array;

  constructor(
    private readonly centre: Centre,
    private readonly random: Random,
  ) {
    const { levels, slots, ratios, workload } = centre;
    this.shiftPay = levels.reduce((sum, { salary }) => sum + salary, 0) / levels.length / workload;
    this.analystsPerUnit = levels.length / Math.max(1, centre.capacity(levels.map(() => 1)));
    this.capacities = new Int32Array(slots.length);
    this.slacks = Float64Array.from(slots.flatMap(() => ratios.map(({ allowance }) => allowance + NOISE)));
    this.weights = Float64Array.from(levels.flatMap((_, level) => ratios.map(({ weights }) => weights[level])));
    this.penalties = new Float64Array(slots.length).fill(this.shiftPay);
    this.prices = new Float64Array(slots.length + 1);
    this.toSink = new Float64Array(1 + Math.max(...levels.map(({ graph }) => graph.source)));
    this.bestArcs = new Int32Array(this.toSink.length);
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
      prices[slot - OFF] = bonuses[slot] + onCall + penalty + noise * this.random.next();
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
    this.effort += heads.length + 10 * capacities.length;
    return { analyst: { level, arcs }, change: salary + toSink[source] };
  }

  /** Moves every analyst in each sweep, under falling noise, and returns the cheapest legal roster met. */
  anneal(sweeps: number): { analysts: Analyst[]; cost: number } | undefined {
    const { analysts } = this;
    let best = { analysts: [...analysts], cost: this.cost() };
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const noise = this.shiftPay * P.hot * (P.cold / P.hot) ** (sweep / sweeps);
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

  private adaptPenalties(): void {
    const { penalties, shiftPay } = this;
    for (let slot = 0; slot < penalties.length; slot++) {
      const penalty = penalties[slot] * (this.breach(slot, 0, 0) > 0 ? P.grow : P.decay);
      penalties[slot] = Math.min(Math.max(penalty, P.floor * shiftPay), P.cap * shiftPay);
    }
  }

  /** By about how many analysts the slot would break its rules, with `extra` more of the level. */
  private breach(slot: number, level: number, extra: number): number {
    const { levels, slots, ratios } = this.centre;
    const shortfall = slots[slot].base - this.capacities[slot] - extra * levels[level].rate;
    let breach = shortfall > 0 ? (shortfall + P.step) * this.analystsPerUnit : 0;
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
      this.capacities[slot] += times * rate;
      for (let k = 0; k < ratios; k++) this.slacks[slot * ratios + k] += times * this.weights[level * ratios + k];
    }
  }
}
