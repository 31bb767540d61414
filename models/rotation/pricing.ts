/**
 * Shortest paths in the day graph, from any hub to a closing arc, one day at a time. The state holds all that the rules
 * need, so one label for each state and length is exact.
 */
import type { Block, Column, Pricing, PricingRequest } from '../../src/index.js';
import type { HubDecision, StintRules } from './branching.js';
import type { Stint, StintKind, Stints, Terms } from './stints.js';

/** A path: its last arc, and the path before that. */
interface Label {
  state: number;
  cost: number;
  arc: number;
  parent: Label | undefined;
  /** The Sundays on it. */
  weeks: number;
}

/** Hubs that the decisions treat alike, and so can share a search. */
interface Sources {
  readonly hubs: number[];
  /** By state: what it costs to end there. */
  readonly endCosts: Map<number, number>;
}

export class StintPricer implements Block<Stint> {
  readonly max: number;
  private readonly kind: StintKind;
  private readonly closes: Uint8Array;
  private readonly isSunday: Uint8Array;
  private readonly heads: Int32Array;

  constructor(
    private readonly stints: Stints,
    private readonly rules: StintRules,
    private readonly block: number,
  ) {
    const { arcs } = stints.graph;
    this.kind = stints.kinds[block];
    this.max = stints.mostWeeks * (this.kind.spansGap ? 1 : Math.ceil(stints.instance.days.length / 2));
    this.closes = Uint8Array.from(arcs, (arc) => Number(this.kind.closes(arc)));
    this.isSunday = Uint8Array.from(arcs, (arc) => Number(stints.isSunday(arc)));
    this.heads = Int32Array.from(arcs, ({ to }) => to);
  }

  price(request: PricingRequest): Pricing<Stint> {
    const mostDays = this.mostDays(request);
    const costsIn = this.arcCosts(request);
    const found: Label[] = [];
    let bound = Infinity;
    for (const sources of this.sources(request)) {
      bound = Math.min(bound, this.search(request, sources, costsIn, mostDays, found));
    }
    const best = found.sort((a, b) => a.cost - b.cost).slice(0, request.maxColumns);
    return { columns: best.map((label) => this.stints.columnOf(stintOf(label), this.block)), bound };
  }

  columnOf(stint: Stint): Column<Stint> {
    const { arcs } = this.stints.graph;
    const fault = stint.findIndex(
      (arc, k) =>
        !(k === 0 ? this.kind.hubs.has(arcs[arc]?.from) : arcs[arc]?.from === this.heads[stint[k - 1]]) ||
        this.closes[arc] !== Number(k === stint.length - 1) ||
        (this.kind.isWeekendless && arcs[arc].endsFreeWeekend),
    );
    if (fault >= 0 || stint.length === 0) throw new Error(`day ${fault + 1} does not fit the day graph`);
    return this.stints.columnOf(stint, this.block);
  }

  /** Adds the stints under the threshold to `found`, and gives the least reduced cost; no bound if it was stopped. */
  private search(
    request: PricingRequest,
    { hubs, endCosts }: Sources,
    costsIn: (week: number) => Float64Array,
    mostDays: number,
    found: Label[],
  ): number {
    const { kind, closes, isSunday, heads } = this;
    const { firstArc, states } = this.stints.graph;
    const startCost = (hub: number) => -request.duals[kind.hubs.get(hub) as number];
    let labels = hubs.map((state): Label => ({ state, cost: startCost(state), arc: -1, parent: undefined, weeks: 0 }));
    const slots = new Int32Array(states);
    let least = Infinity;
    for (let length = 0; length < mostDays && labels.length > 0; length++) {
      if (length % 64 === 63 && request.shouldStop()) return -Infinity;
      const week = kind.spansGap ? labels[0].weeks : 0;
      const costs = costsIn(week);
      const sundayCost = reducedCost(this.stints.weekTerms(kind, week), request);
      const next: Label[] = [];
      for (const parent of labels) {
        for (let arc = firstArc[parent.state]; arc < firstArc[parent.state + 1]; arc++) {
          const [state, weeks] = [heads[arc], parent.weeks + isSunday[arc]];
          let cost = parent.cost + costs[arc] + isSunday[arc] * sundayCost;
          if (closes[arc]) {
            cost += endCosts.get(state) as number;
            least = Math.min(least, cost);
            if (cost < request.threshold) found.push({ state, cost, arc, parent, weeks });
            continue;
          }
          const rival = slots[state] < next.length ? next[slots[state]] : undefined;
          if (rival?.state !== state) slots[state] = next.push({ state, cost, arc, parent, weeks }) - 1;
          else if (cost < rival.cost) next[slots[state]] = { state, cost, arc, parent, weeks };
        }
      }
      labels = next;
    }
    return least;
  }

  private mostDays(request: PricingRequest): number {
    const { kind, stints } = this;
    const gaps = request.decisions(this.rules.gaps).map(({ decision }) => ('most' in decision ? decision.most : Infinity));
    const most = Math.min(...gaps);
    if (!kind.spansGap) return most > stints.mostWeeks ? kind.mostDays : 0;
    return Math.min(kind.mostDays, most * stints.instance.days.length);
  }

  /** The arcs' reduced costs in each week of a stint. */
  private arcCosts(request: PricingRequest): (week: number) => Float64Array {
    const { arcs } = this.stints.graph;
    const common = new Float64Array(arcs.length);
    for (let arc = 0; arc < arcs.length; arc++) {
      const isBarred = this.kind.isWeekendless && arcs[arc].endsFreeWeekend;
      common[arc] = isBarred ? Infinity : reducedCost(this.stints.arcTerms[arc], request);
    }
    const byWeek = new Map<number, Float64Array>();
    for (const weekly of [false, true]) {
      for (const { rule, features } of this.rules.tallies.filter((tally) => tally.byWeek === weekly)) {
        for (const { decision, dual } of request.decisions(rule).filter(({ dual }) => dual !== 0)) {
          const [week, feature] = [Math.floor(decision.feature / arcs.length), decision.feature % arcs.length];
          if (weekly && !byWeek.has(week)) byWeek.set(week, common.slice());
          const costs = weekly ? (byWeek.get(week) as Float64Array) : common;
          for (let arc = 0; arc < arcs.length; arc++) if (features[arc] === feature) costs[arc] -= dual;
        }
      }
    }
    return (week) => byWeek.get(week) ?? common;
  }

  private sources(request: PricingRequest): Iterable<Sources> {
    const decisions = request.decisions(this.rules.connection);
    const isAllowed = (row: number, { hubs, roster }: HubDecision) =>
      roster === 'leaves' || hubs.includes(row) === (roster === 'staysIn');
    const open = new Set([...this.kind.hubs.values()].filter((row) => decisions.every((d) => isAllowed(row, d.decision))));
    const priced = decisions.filter(({ dual }) => dual !== 0);
    const groups = new Map<string, Sources>();
    for (const [start, startRow] of this.kind.hubs) {
      if (!open.has(startRow)) continue;
      const key = priced.map(({ decision }) => Number(decision.hubs.includes(startRow))).join('');
      if (groups.get(key)?.hubs.push(start)) continue;
      const leaving = priced.filter(({ decision }) => decision.hubs.includes(startRow));
      const endCost = (row: number) =>
        leaving.reduce((cost, { decision, dual }) => (decision.hubs.includes(row) ? cost : cost - dual), request.duals[row]);
      const endCosts = new Map([...this.kind.hubs].map(([end, row]) => [end, open.has(row) ? endCost(row) : Infinity]));
      groups.set(key, { hubs: [start], endCosts });
    }
    return groups.values();
  }
}

function reducedCost({ cost, entries }: Terms, { costWeight, duals }: PricingRequest): number {
  let value = costWeight * cost;
  for (const entry of entries) value -= entry[1] * duals[entry[0]];
  return value;
}

function stintOf(last: Label): Stint {
  const arcs: number[] = [];
  for (let label = last; label.parent; label = label.parent) arcs.push(label.arc);
  return arcs.reverse();
}
