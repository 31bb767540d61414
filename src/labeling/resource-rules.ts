import { hasBit, lowestBit, setBit } from './bits.js';
import type { Shortlist } from './fleet.js';
import type { CompletionBounds } from './resource-bounds.js';
import type { ResourceNetwork } from './resource-network.js';
import { DEPOT, type Resource } from './resources.js';
import type { Frontier, Label, LabelLayout, LabelRules } from './types.js';
import type { VisitMemory } from './visit-memory.js';

const COST = 0;
const LEADING = 1;
/** In a search by sets, a label's key is its number of visits times this, plus a hash of them under this. */
const HASHES = 256;

/** What stays the same over the rounds of one search. */
export interface PricedGraph {
  readonly network: ResourceNetwork;
  readonly resources: readonly Resource[];
  /** By arc. */
  readonly costs: Float64Array;
  readonly penaltyWeight: number;
  readonly vehicles: Shortlist;
  readonly bounds: CompletionBounds;
}

/**
 * A label holds the cost, each resource, each shortfall from a minimum, the nodes that it may not visit next, and the
 * vehicles that it has ruled out. With no more of any of these, a label can take every completion of another, with no
 * more of any resource at each node, so at no greater penalty, and on the same vehicle. Less of a resource and no more
 * shortfall means the same value or a minimum already met.
 */
export class ResourceRules implements LabelRules {
  readonly bounded = true;
  readonly layout: LabelLayout;
  /** The resources that have a minimum, by position. */
  private readonly floored: number[];
  private readonly isSimple: boolean;

  constructor(
    private readonly graph: PricedGraph,
    private readonly memory: VisitMemory,
    /** Compare only labels that have visited the same nodes: a subset with the same size. */
    private readonly bySet: boolean,
  ) {
    const { resources, network, vehicles } = graph;
    this.floored = [...resources.keys()].filter((k) => resources[k].minimum !== undefined);
    this.layout = { criteria: 1 + resources.length + this.floored.length, words: network.words + vehicles.words };
    this.isSimple = this.layout.criteria === 2;
  }

  start(frontier: Frontier): void {
    const fields = Float64Array.of(0, ...this.graph.resources.map(({ initial }) => initial));
    const bits = new Int32Array(frontier.next.bits.length);
    this.extend({ fields, bits, node: DEPOT, key: 0, step: DEPOT, stage: -1, estimate: 0.5 }, frontier);
  }

  extend(label: Readonly<Label>, frontier: Frontier): void {
    const { network, costs, penaltyWeight, vehicles, bounds } = this.graph;
    const { nodes, firstArc, heads, uses, lower, upper, measure } = network;
    const { best, second, successor } = bounds;
    const { fields, bits, node: from } = label;
    const { next } = frontier;
    const [costSoFar, valueSoFar] = [fields[COST], fields[LEADING]];
    const rebate = bounds.rebate(bits);
    const vehicleSoFar = from === DEPOT ? vehicles.costs[0] : this.vehicleCost(bits);
    for (let arc = firstArc[from], end = firstArc[from + 1]; arc < end; arc++) {
      const to = heads[arc];
      const value = Math.max(valueSoFar + uses[arc], lower[to]);
      if (value > upper[to] || hasBit(bits, to)) continue;
      let cost = costSoFar + costs[arc];
      const bucket = network.bucketOf(value);
      const cell = bucket * nodes + to;
      // Arcs that use nothing must still lead to a later stage, or a beam would have no room for long paths.
      const stage = Math.max(bucket, label.stage + 1);
      if (to !== DEPOT && cost + vehicleSoFar + best[cell] + rebate >= frontier.limitAt(stage)) continue;
      if (measure.penalty) cost += penaltyWeight * measure.penalty(value, to);
      next.fields[LEADING] = value;
      if (!this.isSimple) cost += this.extendOthers(label, to, next.fields);
      if (to === DEPOT) {
        frontier.finish(cost + vehicleSoFar);
        continue;
      }
      this.extendBits(bits, to, cell, next.bits);
      const onward = hasBit(next.bits, successor[cell]) ? second[cell] : best[cell];
      next.fields[COST] = cost;
      next.estimate = cost + this.vehicleCost(next.bits) + onward + rebate;
      next.node = next.step = to;
      next.stage = stage;
      next.key = this.bySet ? keyAfter(label.key, to) : 0;
      frontier.offer();
    }
  }

  /** Fills in the fields after the leading resource. Returns their penalties, or infinity if one forbids the arc. */
  private extendOthers({ fields, node: from }: Readonly<Label>, to: number, next: Float64Array): number {
    const { resources, penaltyWeight } = this.graph;
    let penalties = 0;
    for (let k = 1; k < resources.length; k++) {
      const value = resources[k].extend(fields[LEADING + k], from, to);
      if (value === Infinity) return Infinity;
      if (Number.isNaN(value)) throw new RangeError(`resource ${k} is NaN after the arc from ${from} to ${to}`);
      next[LEADING + k] = value;
      penalties += resources[k].penalty?.(value, to) ?? 0;
    }
    let field = LEADING + resources.length;
    for (const k of this.floored) {
      const shortfall = Math.max(0, (resources[k].minimum as number) - next[LEADING + k]);
      if (to === DEPOT && shortfall > 0) return Infinity;
      next[field++] = shortfall;
    }
    return penaltyWeight * penalties;
  }

  /** A node out of reach counts as visited: that bars no completion, and more labels can then dominate this one. */
  private extendBits(bits: Int32Array, to: number, cell: number, next: Int32Array): void {
    const { network, vehicles } = this.graph;
    const { words, unreachable } = network;
    const remembered = this.memory[to];
    for (let word = 0; word < words; word++) {
      next[word] = this.bySet ? bits[word] : (bits[word] | unreachable[cell * words + word]) & remembered[word];
    }
    setBit(next, to);
    const barred = vehicles.barred[to];
    for (let word = 0; word < vehicles.words; word++) next[words + word] = bits[words + word] | barred[word];
  }

  /** That of the cheapest vehicle not ruled out. It can only rise along a path. */
  private vehicleCost(bits: Int32Array): number {
    const { network, vehicles } = this.graph;
    if (vehicles.words === 0) return vehicles.costs[0];
    for (let word = 0; word < vehicles.words; word++) {
      const open = ~bits[network.words + word];
      if (open !== 0) return vehicles.costs[32 * word + lowestBit(open)];
    }
    return Infinity;
  }
}

function keyAfter(key: number, node: number): number {
  const hash = key % HASHES;
  return key - hash + HASHES + ((hash + (Math.imul(node * node, 0x9e3779b1) >>> 24)) % HASHES);
}
