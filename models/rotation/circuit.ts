/** Between plans and closed walks in the day graph. */
import type { Plan, Use } from '../../src/index.js';
import { longestGap } from './branching.js';
import type { Stint, Stints } from './stints.js';

const NOISE = 1e-6;

/** Arcs of the day graph, each starting where the last one ends, and the first where the last one does. */
export type Walk = readonly number[];

interface Link {
  readonly arc: number;
  readonly from: number;
  readonly to: number;
  flow: number;
}

/**
 * One walk through all the point's arcs, if their flows are whole and connected. With `keepsGaps`, a state is told apart
 * by the weeks since the last free weekend, so that the walk has the point's gaps.
 */
export function walkOf(stints: Stints, { columns }: Plan<Stint>, keepsGaps: boolean): Walk | undefined {
  const { arcs, states } = stints.graph;
  const links = new Map<number, Link>();
  for (const { block, column, count } of columns) {
    const stint = column.payload;
    const isLayered = keepsGaps && stints.kinds[block].spansGap;
    const weekAt = (day: number) => (isLayered ? Math.floor((day % stint.length) / stints.instance.days.length) : 0);
    stint.forEach((arc, day) => {
      const key = arc + arcs.length * weekAt(day);
      const [from, to] = [arcs[arc].from + states * weekAt(day), arcs[arc].to + states * weekAt(day + 1)];
      const link = links.get(key) ?? { arc, from, to, flow: 0 };
      link.flow += count;
      links.set(key, link);
    });
  }
  const leaving = new Map<number, Link[]>();
  let length = 0;
  for (const link of links.values()) {
    const flow = Math.round(link.flow);
    if (Math.abs(link.flow - flow) > NOISE) return undefined;
    if (flow > 0) leaving.set(link.from, [...(leaving.get(link.from) ?? []), ...Array(flow).fill(link)]);
    length += flow;
  }
  const walk = eulerCircuit(leaving);
  return length > 0 && walk.length === length ? walk : undefined;
}

/** Hierholzer's method. It uses up the links that it can reach. */
function eulerCircuit(leaving: Map<number, Link[]>): number[] {
  const [trail, circuit]: [Link[], number[]] = [[], []];
  const [start] = leaving.keys();
  for (;;) {
    const link = leaving.get(trail.at(-1)?.to ?? start)?.pop();
    if (link) trail.push(link);
    else if (trail.length > 0) circuit.push((trail.pop() as Link).arc);
    else return circuit.reverse();
  }
}

/** Cuts the walk into stints, unless it goes too long without a free weekend. */
export function planOf(stints: Stints, walk: Walk): Plan<Stint> | undefined {
  const { arcs } = stints.graph;
  const block = stints.kinds.findIndex((kind) => walk.some((arc) => kind.closes(arcs[arc])));
  if (block < 0) return undefined;
  const { closes, mostDays } = stints.kinds[block];
  const uses = new Map<string, Use<Stint>>();
  let stint: number[] = [];
  for (const arc of rotated(walk, walk.findIndex((arc) => closes(arcs[arc])) + 1)) {
    if (stint.push(arc) > mostDays) return undefined;
    if (!closes(arcs[arc])) continue;
    const { column = stints.columnOf(stint, block), count = 0 } = uses.get(stint.join()) ?? {};
    uses.set(stint.join(), { block, column, count: count + 1 });
    stint = [];
  }
  const columns = [...uses.values()];
  return { columns, variables: stints.variables.map(() => longestGap(stints, columns)) };
}

/** The walk that spells these duties, which start on a Monday. */
export function spell(stints: Stints, duties: readonly number[]): Walk | undefined {
  const { arcs, firstArc, states } = stints.graph;
  const walkFrom = (start: number): Walk | undefined => {
    const walk: number[] = [];
    let state = start;
    for (const duty of duties) {
      let arc = firstArc[state];
      while (arc < firstArc[state + 1] && arcs[arc].duty !== duty) arc++;
      if (arc === firstArc[state + 1]) return undefined;
      walk.push(arc);
      state = arcs[arc].to;
    }
    return state === start ? walk : undefined;
  };
  for (let state = 0; state < states; state++) {
    const walk = arcs[firstArc[state]].day === 0 ? walkFrom(state) : undefined;
    if (walk) return walk;
  }
  return undefined;
}

export function rotated(walk: Walk, first: number): Walk {
  return [...walk.slice(first), ...walk.slice(0, first)];
}
