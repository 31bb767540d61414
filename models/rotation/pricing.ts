/** Puts the duals and the decisions on the steps of the day graph, and seeks the cheapest stints in it. */
import { type Block, type Column, type Pricing, type PricingRequest, unlessStopped } from '../../src/index.js';
import type { HubDecision, StintRules } from './branching.js';
import type { Stint, StintKind } from './kinds.js';
import { type Prices, StintPaths } from './paths.js';
import type { Stints, Terms } from './stints.js';

/** Hubs that the decisions treat alike, and so can share a search. */
interface Search {
  readonly startCosts: Map<number, number>;
  readonly endCosts: Map<number, number>;
}

export class StintPricer implements Block<Stint> {
  readonly max: number;
  /** The heuristic level keeps to the layers with hubs, whose short stints are the easiest to fit together. */
  readonly heuristicLevels: number;
  private readonly kind: StintKind;
  private readonly paths: StintPaths;

  constructor(
    private readonly stints: Stints,
    private readonly rules: StintRules,
    private readonly block: number,
  ) {
    const weekLength = stints.instance.days.length;
    this.kind = stints.kinds[block];
    this.paths = new StintPaths(stints.graph, this.kind, weekLength - 1);
    // A stint is a week, or has a workday and a day off at least.
    this.max = stints.mostWeeks * Math.ceil(weekLength / 2);
    this.heuristicLevels = Number(this.kind.layers > this.kind.hubLayers);
  }

  readonly price = (request: PricingRequest): Pricing<Stint> => {
    return unlessStopped(request.shouldStop, () => this.search(request)) ?? { columns: [] };
  };

  private search(request: PricingRequest): Pricing<Stint> {
    const { kind, paths } = this;
    const open = this.openLayers(request);
    const prices = this.prices(request, request.exact ? open : Math.min(open, kind.hubLayers));
    const columns: Column<Stint>[] = [];
    let bound = Infinity;
    for (const { startCosts, endCosts } of this.searches(request)) {
      if (request.shouldStop()) return { columns };
      const { endings, least } = paths.search(startCosts, endCosts, prices, request.threshold);
      bound = Math.min(bound, least);
      const best = endings.sort((a, b) => a.cost - b.cost).slice(0, request.maxColumns);
      for (const ending of best) columns.push(this.stints.columnOf(paths.stintOf(ending), this.block));
    }
    // A search that left out open layers bounds nothing.
    return prices.layers === open ? { columns, bound } : { columns };
  }

  readonly columnOf = (stint: Stint): Column<Stint> => {
    const { kind } = this;
    const fits = (step: number, k: number) =>
      (k === 0 ? kind.hubs.has(kind.tailOf(step)) : kind.tailOf(step) === kind.headOf(stint[k - 1])) &&
      kind.closes(step) === (k === stint.length - 1) &&
      kind.layerAfter(step) < kind.layers &&
      !this.isBarred(kind.arcOf(step));
    if (stint.length === 0 || !stint.every(fits)) throw new Error('it is no path from one hub to the next');
    return this.stints.columnOf(stint, this.block);
  };

  private isBarred(arc: number): boolean {
    return this.kind.type === 'weekendless' && this.stints.graph.arcs[arc].endsFreeWeekend;
  }

  private openLayers(request: PricingRequest): number {
    const limits = request
      .decisions(this.rules.gaps)
      .map(({ decision }) => ('most' in decision ? decision.most : Infinity));
    const longest = Math.min(...limits);
    return this.kind.type === 'weekendless' && longest <= this.stints.mostWeeks
      ? 0
      : Math.min(this.kind.layers, longest);
  }

  private prices(request: PricingRequest, layers: number): Prices {
    const { stints, kind } = this;
    const arcs = stints.arcTerms.length;
    const common = new Float64Array(arcs);
    for (let arc = 0; arc < arcs; arc++) {
      common[arc] = this.isBarred(arc) ? Infinity : reducedCost(stints.arcTerms[arc], request);
    }
    const special: Float64Array[] = [];
    for (const byLayer of [false, true]) {
      for (const { rule, features } of this.rules.tallies.filter((tally) => tally.byLayer === byLayer)) {
        for (const { decision, dual } of request.decisions(rule).filter(({ dual }) => dual !== 0)) {
          const [layer, feature] = [Math.floor(decision.feature / arcs), decision.feature % arcs];
          if (byLayer) special[layer] ??= common.slice();
          const costs = byLayer ? special[layer] : common;
          for (let arc = 0; arc < arcs; arc++) if (features[arc] === feature) costs[arc] -= dual;
        }
      }
    }
    const sundays: number[] = [];
    return {
      layers,
      alikeFrom: special.length,
      costsIn: (layer) => (layer < special.length && special[layer]) || common,
      sundayCost(layer, isFree) {
        const index = 2 * layer + Number(isFree);
        sundays[index] ??= reducedCost(stints.sundayTerms(kind, layer, isFree), request);
        return sundays[index];
      },
    };
  }

  private searches(request: PricingRequest): Iterable<Search> {
    const decisions = request.decisions(this.rules.connection);
    const allows = ({ hubs, roster }: HubDecision, row: number) =>
      roster === 'leaves' || hubs.includes(row) === (roster === 'staysIn');
    const open = [...this.kind.hubs].filter(([, row]) => decisions.every(({ decision }) => allows(decision, row)));
    const priced = decisions.filter(({ dual }) => dual !== 0);
    const searches = new Map<string, Search>();
    for (const [start, startRow] of open) {
      const key = priced.map(({ decision }) => Number(decision.hubs.includes(startRow))).join('');
      if (!searches.has(key)) {
        const left = priced.filter(({ decision }) => decision.hubs.includes(startRow));
        const earned = (row: number) =>
          left.reduce((sum, { decision, dual }) => sum + (decision.hubs.includes(row) ? 0 : dual), 0);
        const endCosts = new Map(open.map(([end, row]) => [end, request.duals[row] - earned(row)]));
        searches.set(key, { startCosts: new Map(), endCosts });
      }
      searches.get(key)?.startCosts.set(start, -request.duals[startRow]);
    }
    return searches.values();
  }
}

function reducedCost({ cost, entries }: Terms, { costWeight, duals }: PricingRequest): number {
  let value = costWeight * cost;
  for (const entry of entries) value -= entry[1] * duals[entry[0]];
  return value;
}
