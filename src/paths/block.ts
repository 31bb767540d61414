import { DEPOT, type GraphSearchOptions, ngSets, ResourceGraph } from '../labeling/index.js';
import { dot } from '../master/pool.js';
import { blockNotes } from '../problem/block-notes.js';
import type { Block, Column, Pricing, PricingRequest } from '../problem/problem.js';
import type { ListedGraph, Stops } from './graph.js';
import type { PathRules } from './rules.js';

/** The beam width of each level of effort. The last is exact. */
const BEAMS = [6, 60, Infinity];
const NG_SIZE = 12;
/** Long paths share most of their nodes, and still help the LP. */
const SPREAD = 50;

/** A plain object, so that a user can copy it with other limits. */
export function pathBlock(graph: ListedGraph, index: number, rules: PathRules): Block<Stops> {
  const { nodes, min, max } = graph.definition;
  const pricer = new PathPricer(graph, index, rules);
  const block: Block<Stops> = {
    min,
    max: rules.items ? Math.max(min ?? 0, Math.min(max ?? Infinity, nodes - 1)) : max,
    minCost: leastCost(graph),
    heuristicLevels: BEAMS.length - 1,
    price: (request) => pricer.price(request),
    enumerate: (request) => pricer.enumerate(request),
    columnOf: (stops) => graph.columnOf(stops),
  };
  blockNotes.set(block.price, {
    cancelled: greatestIncome(graph),
    explainUnserved(row) {
      const node = graph.entries.findIndex(({ rows }) => rows.includes(row));
      return node < 0 ? undefined : `no path of graph ${index} can visit node ${node}${whyNot(graph, node)}`;
    },
  });
  return block;
}

/** What is wrong with the shortest such path. */
function whyNot(graph: ListedGraph, node: number): string {
  try {
    if (node !== DEPOT) graph.columnOf([node]);
    return '';
  } catch (error) {
    return `: on a trip to it alone, ${(error as Error).message}`;
  }
}

/** Prices one graph's paths by labeling. */
class PathPricer {
  private readonly searchable = new WeakMap<object, ResourceGraph>();
  private readonly neighbours: number[][];

  constructor(
    private readonly graph: ListedGraph,
    private readonly index: number,
    private readonly rules: PathRules,
  ) {
    this.neighbours = ngSets(graph.definition.nodes, NG_SIZE, (from, to) => this.roundTrip(from, to));
  }

  price(request: PricingRequest): Pricing<Stops> {
    const effort = { paths: request.maxColumns, spread: SPREAD, beam: BEAMS[request.level] };
    const { paths, bound } = this.graphFor(request).search({ ...this.searchFor(request), ...effort });
    return { columns: paths.map(({ steps }) => this.graph.walk(steps)), bound };
  }

  /** Two orders of the same nodes match in every row, so the cheaper will do. */
  enumerate(request: PricingRequest): Column<Stops>[] | undefined {
    // Without costs, dominance could keep a dearer order. A self-check wants a list that owes nothing to dominance.
    const dominance = request.costWeight === 1 && !request.selfCheck;
    const paths = this.graphFor(request).listSets({ ...this.searchFor(request), dominance }, request.maxColumns);
    return paths?.map(({ steps }) => this.graph.columnOf(steps));
  }

  private searchFor({ duals, costWeight, threshold, shouldStop, selfCheck }: PricingRequest): GraphSearchOptions {
    const { arcs, entries } = this.graph;
    const prizes = entries.map((visit) => dot(visit, duals));
    return {
      arcCost: (from, to) => costWeight * (arcs[from].get(to) as number) - prizes[to],
      penaltyWeight: costWeight,
      limit: threshold,
      shouldStop,
      selfCheck,
    };
  }

  private graphFor(request: PricingRequest): ResourceGraph {
    let searchable = this.searchable.get(request.scope);
    if (!searchable) {
      const { definition, arcs, entries } = this.graph;
      const isOpen = this.rules.arcsAllowed(request, this.index);
      const isClosed = entries.map(({ rows, coefficients }) =>
        rows.some((row, k) => request.closed[row] && coefficients?.[k] !== 0),
      );
      searchable = new ResourceGraph({
        nodes: definition.nodes,
        resources: definition.resources,
        hasArc: (from, to) => !isClosed[from] && !isClosed[to] && arcs[from].has(to) && isOpen(from, to),
        ngSets: this.neighbours,
        // Where a second visit overfills a row, it can be in no plan, and allowing it makes pricing far cheaper.
        allowCycles: this.rules.items !== undefined && !request.selfCheck,
      });
      this.searchable.set(request.scope, searchable);
    }
    return searchable;
  }

  /** Cycles that use little of the first resource are the ones that a path would repeat. */
  private roundTrip(from: number, to: number): number {
    const { arcs, definition } = this.graph;
    if (!arcs[from].has(to) || !arcs[to].has(from)) return Number.MAX_VALUE;
    const [leading] = definition.resources;
    return leading.use(from, to) + leading.use(to, from);
  }
}

/** Every path leaves the depot and returns. That bounds its cost if no other arc has a negative one. */
function leastCost({ arcs }: ListedGraph): number | undefined {
  let [out, back] = [Infinity, Infinity];
  for (const [from, heads] of arcs.entries()) {
    for (const [to, cost] of heads) {
      if (from === DEPOT) out = Math.min(out, cost);
      else if (to === DEPOT) back = Math.min(back, cost);
      else if (cost < 0) return undefined;
    }
  }
  return out + back < Infinity ? out + back : 0;
}

function greatestIncome({ arcs }: ListedGraph): number {
  let greatest = 0;
  for (const heads of arcs) for (const cost of heads.values()) greatest = Math.max(greatest, -cost);
  return greatest;
}
