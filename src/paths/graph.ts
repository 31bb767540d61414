import { DEPOT, type GraphDefinition } from '../labeling/index.js';
import { ModelError } from '../problem/errors.js';
import type { Column, Entries } from '../problem/problem.js';

/** A kind of column: the paths from the depot, node 0, through at least one other node and back, with no node twice. */
export interface PathGraph extends Pick<GraphDefinition, 'nodes' | 'hasArc' | 'resources'> {
  /** Of an arc. A path costs the sum of its arcs and of its resources' penalties. */
  cost(from: number, to: number): number;
  /** What a visit adds to the rows. By default node `k` has row `k − 1`. The depot is visited once, and by default adds nothing. */
  entries?(node: number): Entries;
  /** The least number of paths in a plan; 0 by default. */
  readonly min?: number;
  /** The most; unlimited by default. */
  readonly max?: number;
}

/** A path's nodes in order, without the depot. */
export type Stops = readonly number[];

/** A graph with its arcs and entries listed once. */
export class ListedGraph {
  /** For each node, the heads of its arcs with their costs. */
  readonly arcs: ReadonlyMap<number, number>[];
  readonly entries: Entries[];

  constructor(
    readonly definition: PathGraph,
    place: string,
  ) {
    const { nodes, resources } = definition;
    if (!(Number.isInteger(nodes) && nodes >= 1))
      throw new ModelError(`${place}: nodes is ${nodes}; expected at least 1`);
    if (!resources?.[0]?.use || !Number.isFinite(resources[0].upper(DEPOT))) {
      throw new ModelError(
        `${place}: the first resource must be timeWindows, capacity or counter, with a finite limit`,
      );
    }
    const all = Array.from({ length: nodes }, (_, node) => node);
    this.entries = all.map((node) => definition.entries?.(node) ?? { rows: node === DEPOT ? [] : [node - 1] });
    this.arcs = all.map((from) => {
      const heads = all.filter((to) => to !== from && (definition.hasArc?.(from, to) ?? true));
      const costs = new Map(heads.map((to) => [to, definition.cost(from, to)]));
      for (const [to, cost] of costs) {
        if (!Number.isFinite(cost))
          throw new ModelError(`${place}: the arc from ${from} to ${to} costs ${cost}; use hasArc to leave it out`);
      }
      return costs;
    });
  }

  /** Throws if the stops are no path, or break a rule. */
  columnOf(stops: Stops): Column<Stops> {
    const { nodes } = this.definition;
    const isStop = (node: number) => Number.isInteger(node) && node > DEPOT && node < nodes;
    if (!Array.isArray(stops) || stops.length === 0 || !stops.every(isStop) || new Set(stops).size < stops.length) {
      throw new Error(`expected a list of different nodes from 1 to ${nodes - 1}`);
    }
    return this.walk(stops);
  }

  /** Goes arc by arc, with no part of the labeler. It lets a node come twice. */
  walk(stops: Stops): Column<Stops> {
    const { resources } = this.definition;
    const values = resources.map(({ initial }) => initial);
    let cost = 0;
    [...stops, DEPOT].forEach((to, position) => {
      const from = stops[position - 1] ?? DEPOT;
      const arcCost = this.arcs[from].get(to);
      if (arcCost === undefined) throw new Error(`there is no arc from ${from} to ${to}`);
      cost += arcCost;
      resources.forEach((resource, k) => {
        values[k] = resource.extend(values[k], from, to);
        if (values[k] === Infinity) throw new Error(`resource ${k} passes its limit on the arc from ${from} to ${to}`);
        cost += resource.penalty?.(values[k], to) ?? 0;
      });
    });
    const short = resources.findIndex(({ minimum = -Infinity }, k) => values[k] < minimum);
    if (short >= 0) throw new Error(`resource ${short} ends at ${values[short]}, under ${resources[short].minimum}`);
    return { cost, ...joined([DEPOT, ...stops].map((node) => this.entries[node])), payload: stops };
  }
}

function joined(parts: readonly Entries[]): Entries {
  const rows = parts.flatMap((part) => part.rows);
  if (parts.every((part) => !part.coefficients)) return { rows };
  return { rows, coefficients: parts.flatMap((part) => part.coefficients ?? part.rows.map(() => 1)) };
}
