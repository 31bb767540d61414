import { DEPOT } from '../labeling/index.js';
import { nearestColumns } from '../lns/nearest.js';
import { ModelError } from '../problem/errors.js';
import { commonDivisor } from '../problem/granularity.js';
import type { Plan, Problem, Use } from '../problem/problem.js';
import { validateEntries, validateProblem } from '../problem/validate.js';
import { warnOnce } from '../problem/warnings.js';
import { pathBlock } from './block.js';
import { ListedGraph, type PathGraph, type Stops } from './graph.js';
import { PathRules } from './rules.js';

export interface PathProblem extends Omit<Problem<Stops>, 'blocks' | 'branching' | 'cuts' | 'fixing'> {
  /** Each is a block. */
  readonly graphs: readonly PathGraph[];
}

/**
 * A problem whose columns are paths under resource limits. It comes with pricing, enumeration, branching and a
 * neighbourhood, and with a granularity if the arcs' costs show one. A column's payload is its nodes without the depot.
 */
export function pathProblem({ graphs: definitions, ...master }: PathProblem): Problem<Stops> {
  if (!Array.isArray(master.rows) || !Array.isArray(definitions))
    throw new ModelError('pathProblem needs lists of rows and graphs');
  for (const key of ['blocks', 'branching'])
    if (key in master) warnOnce(`pathProblem: ignored "${key}", which it makes itself`);
  validateProblem({ ...master, blocks: [] });
  const graphs = definitions.map((definition, k) => new ListedGraph(definition, `graph ${k}`));
  graphs.forEach(({ entries }, k) => {
    for (const [node, visit] of entries.entries())
      validateEntries(master, { ...visit, cost: 0 }, `graph ${k}, node ${node}`);
  });
  const rules = new PathRules(master, graphs);
  return {
    ...master,
    blocks: graphs.map((graph, block) => pathBlock(graph, block, rules)),
    branching: rules.branching,
    granularity: master.granularity ?? granularityOf(master, graphs),
    start: master.start ?? (() => singleStops(graphs[0])),
    neighbourhoods: { nearby: nearestColumns((a, b) => linkCost(graphs, a, b)), ...master.neighbourhoods },
  };
}

function granularityOf(
  { variables = [] }: Pick<Problem, 'variables'>,
  graphs: readonly ListedGraph[],
): number | undefined {
  const hasPenalties = graphs.some(({ definition }) => definition.resources.some(({ penalty }) => penalty));
  if (hasPenalties || variables.some(({ cost, integer }) => cost !== 0 && !integer)) return undefined;
  const costs = new Set(variables.map(({ cost }) => cost));
  for (const { arcs } of graphs) for (const heads of arcs) for (const cost of heads.values()) costs.add(cost);
  return commonDivisor([...costs]);
}

/** A path for each node. It may be no plan, and then only seeds the master. */
function singleStops(graph: ListedGraph | undefined): Plan<Stops> {
  const columns: Use<Stops>[] = [];
  for (const node of graph?.arcs[DEPOT].keys() ?? []) {
    try {
      columns.push({ block: 0, count: 1, column: (graph as ListedGraph).columnOf([node]) });
    } catch {
      // This node needs company.
    }
  }
  return { columns };
}

/** The cheapest arc between two paths of one graph, from 0 up. Paths that have none are far apart. */
function linkCost(graphs: readonly ListedGraph[], a: Use<Stops>, b: Use<Stops>): number {
  const { arcs } = graphs[a.block];
  let least = 1e100;
  if (a.block !== b.block) return least;
  for (const one of a.column.payload) {
    for (const other of b.column.payload)
      least = Math.min(least, arcs[one].get(other) ?? least, arcs[other].get(one) ?? least);
  }
  return Math.max(0, least);
}
