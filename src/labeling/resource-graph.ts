import { Fleet } from './fleet.js';
import { Labeler } from './labeler.js';
import { CompletionBounds } from './resource-bounds.js';
import { ResourceNetwork } from './resource-network.js';
import { type PricedGraph, ResourceRules } from './resource-rules.js';
import type { Measure, Resource } from './resources.js';
import type { Path, SearchOptions, SearchResult } from './types.js';
import { forbidCycles, fullMemory, isElementary, ngMemory, type VisitMemory } from './visit-memory.js';

/** The width of the beam that finds a first limit for an exact search. */
const SCOUTING_BEAM = 8;
/** In each round the memory learns from the cycles of this many paths. */
const PATHS_TO_LEARN_FROM = 3;
/** A listing meets a set of nodes once for each node that can come last, and makes many labels for each. */
const PATHS_PER_SET = 8;
const LABELS_PER_SET = 50;

export interface GraphDefinition {
  /** How many, the depot included, which is node 0. */
  readonly nodes: number;
  /** Every arc between two nodes exists by default. */
  hasArc?(from: number, to: number): boolean;
  /** The first one orders the search and gives its completion bounds, so make it the tightest. It needs a finite limit. */
  readonly resources: readonly [Measure, ...Resource[]];
  /** For each node, the nodes that a path remembers there. An exact search starts from these, and learns from cycles. */
  readonly ngSets?: readonly (readonly number[])[];
  /** Seek ng-paths, which may come back to a node that they have forgotten. Paths are elementary by default. */
  readonly allowCycles?: boolean;
  /** Kinds of vehicle or crew. A path needs one that may visit all its nodes, and pays for the cheapest such. */
  readonly vehicles?: { readonly count: number; mayVisit(vehicle: number, node: number): boolean };
}

export interface GraphSearchOptions extends Omit<SearchOptions, 'dominance'> {
  /** Of any sign; infinite for an arc that is closed this time. */
  arcCost(from: number, to: number): number;
  /** 0 by default. */
  vehicleCost?(vehicle: number): number;
  /** Multiplies the resources' penalties; 1 by default. */
  readonly penaltyWeight?: number;
  /** With `'sameNodes'` the paths are elementary, and a cheapest one for each set of nodes is never lost. */
  readonly dominance?: boolean | 'sameNodes';
}

/** A tree search builds graphs by the thousand, so they share label memory, which is freed once none is at work. */
const idleLabelers = new Map<string, WeakRef<Labeler>>();

const STOPPED: SearchResult = { paths: [], bound: -Infinity, complete: false, labels: 0 };

/** Finds cheapest paths from a depot and back under resource limits. Build it once, and search it at any costs. */
export class ResourceGraph {
  private readonly network: ResourceNetwork;
  private readonly fleet: Fleet;
  private readonly bounds: CompletionBounds;
  private readonly costs: Float64Array;
  /** Defines the paths that are sought. */
  private readonly memory: VisitMemory;
  /** A relaxation of that, for exact searches. It keeps what it learns. */
  private readonly growingMemory: VisitMemory | undefined;

  constructor(private readonly definition: GraphDefinition) {
    const { nodes, hasArc = () => true, resources, ngSets, allowCycles, vehicles } = definition;
    if (!(Number.isInteger(nodes) && nodes >= 1)) throw new RangeError(`nodes is ${nodes}; expected at least 1`);
    if (!resources[0]?.use) throw new RangeError('the first resource must be timeWindows, capacity or counter');
    if (allowCycles && !ngSets) throw new RangeError('allowCycles needs ngSets');
    if (ngSets && (ngSets.length !== nodes || ngSets.flat().some((node) => ngSets[node] === undefined))) {
      throw new RangeError(`ngSets needs ${nodes} lists of nodes from 0 to ${nodes - 1}`);
    }
    this.network = new ResourceNetwork(nodes, hasArc, resources[0]);
    this.fleet = new Fleet(nodes, vehicles?.count ?? 1, vehicles?.mayVisit ?? (() => true));
    const relaxed = ngSets && ngMemory(ngSets, this.network.guards.nodes);
    this.memory = allowCycles && relaxed ? relaxed : fullMemory(nodes);
    this.growingMemory = allowCycles ? undefined : relaxed;
    this.bounds = new CompletionBounds(this.network, this.memory);
    this.costs = new Float64Array(this.network.heads.length);
  }

  /** A path's steps are its nodes without the depot. It has at least one. */
  search(options: GraphSearchOptions): SearchResult {
    const { limit = Infinity, paths = 1, beam = Infinity, dominance = true } = options;
    const graph = this.price(options);
    if (!graph) return STOPPED;
    if (graph.vehicles.costs.length === 0) return { paths: [], bound: limit, complete: true, labels: 0 };
    if (beam < Infinity || dominance !== true) return this.label(graph, this.memory, options);
    // Completion bounds prune only against a limit, and good paths are the last to end.
    const scouts = paths === 1 && options.maxPaths === undefined;
    const scouted = scouts ? this.label(graph, this.memory, { ...options, beam: SCOUTING_BEAM }).paths : [];
    const result = this.searchExactly(graph, { ...options, limit: scouted[0]?.cost ?? limit });
    return result.paths.length > 0 ? result : { ...result, paths: scouted };
  }

  /**
   * For each set of nodes that has a path under the limit, the cheapest; nothing if there are too many or the search was
   * cut short. With `dominance: false`, every path under the limit.
   */
  listSets(options: GraphSearchOptions, maxSets: number): Path[] | undefined {
    const bySet = options.dominance !== false;
    const { paths, complete } = this.search({
      ...options,
      maxPaths: PATHS_PER_SET * (maxSets + 1),
      maxLabels: Math.min(4e6, 1e4 + LABELS_PER_SET * maxSets),
      dominance: bySet && 'sameNodes',
    });
    const listed = bySet ? firstOfEachSet(paths) : paths;
    return complete && listed.length <= maxSets ? listed : undefined;
  }

  /** The vehicles that may visit all these nodes. */
  vehiclesFor(path: readonly number[]): number[] {
    return this.fleet.vehiclesFor(path);
  }

  private price(options: GraphSearchOptions): PricedGraph | undefined {
    const { arcCost, vehicleCost = () => 0, penaltyWeight = 1, shouldStop } = options;
    const { network, costs, bounds } = this;
    for (let from = 0; from < network.nodes; from++) {
      for (let arc = network.firstArc[from]; arc < network.firstArc[from + 1]; arc++) {
        const to = network.heads[arc];
        costs[arc] = arcCost(from, to);
        if (!(costs[arc] > -Infinity)) throw new RangeError(`the arc from ${from} to ${to} costs ${costs[arc]}`);
      }
    }
    const vehicles = this.fleet.shortlist(vehicleCost, shouldStop);
    if (!vehicles || !bounds.compute(costs, penaltyWeight, shouldStop)) return undefined;
    return { network, resources: this.definition.resources, costs, penaltyWeight, vehicles, bounds };
  }

  /**
   * Every elementary path is an ng-path, so each round's bound holds, and a cheapest ng-path that is elementary is a
   * cheapest elementary path. Until there is one, the memory grows to forbid the cycles found.
   */
  private searchExactly(graph: PricedGraph, options: GraphSearchOptions): SearchResult {
    const memory = this.growingMemory;
    if (!memory) return this.label(graph, this.memory, options);
    let found: Path[] = [];
    for (let bound = -Infinity, labels = 0; ; ) {
      const round = this.label(graph, memory, options);
      bound = Math.max(bound, round.bound);
      labels += round.labels;
      const elementary = round.paths.filter(({ steps }) => isElementary(steps));
      if (elementary.length > 0) found = elementary;
      if (!round.complete || round.paths[0] === elementary[0]) {
        return { paths: found, bound, complete: round.complete, labels };
      }
      for (const { steps } of round.paths.slice(0, PATHS_TO_LEARN_FROM)) forbidCycles(memory, steps);
      if (options.shouldStop?.()) return { paths: found, bound, complete: false, labels };
    }
  }

  private label(graph: PricedGraph, memory: VisitMemory, options: GraphSearchOptions): SearchResult {
    const rules = new ResourceRules(graph, memory, options.dominance === 'sameNodes');
    const shape = `${rules.layout.criteria} ${rules.layout.words}`;
    const labeler = idleLabelers.get(shape)?.deref() ?? new Labeler(rules.layout);
    idleLabelers.delete(shape);
    const result = labeler.search(rules, { ...options, dominance: options.dominance !== false });
    idleLabelers.set(shape, new WeakRef(labeler));
    return result;
  }
}

function firstOfEachSet(paths: readonly Path[]): Path[] {
  const bySet = new Map<string, Path>();
  for (const path of paths) {
    const set = path.steps.toSorted((a, b) => a - b).join();
    if (!bySet.has(set)) bySet.set(set, path);
  }
  return [...bySet.values()];
}
