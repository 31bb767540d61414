/**
 * Shortest stints from some hubs to all. A node holds all that the rules need, so one label for each is exact; and the
 * steps that close no stint form no cycle, so correcting labels comes to an end.
 */
import { heedLimits } from '../../src/index.js';
import type { DayGraph } from './graph.js';
import type { Stint, StintKind } from './kinds.js';

export interface Prices {
  /** By arc. */
  costsIn(layer: number): Float64Array;
  /** What a Sunday adds to its arc's cost. It does not fall from one layer to the next. */
  sundayCost(layer: number, isFree: boolean): number;
  /** From this layer on, all have the same `costsIn`. */
  readonly alikeFrom: number;
  /** Only so many are open. */
  readonly layers: number;
}

export interface Ending {
  readonly cost: number;
  /** It closes the stint. */
  readonly step: number;
}

const [WEEKDAY, WORKED_SUNDAY, FREE_SUNDAY] = [0, 1, 2];
const NO_STEP = -1;
const LONG_GAPS =
  'rules: the day graph is searched once for each number of weekends worked in a row; set maxWeekendsInARow, or lower it';

export class StintPaths {
  private readonly heads: Int32Array;
  private readonly dayTypes: Uint8Array;
  /** By node: the least cost so far, the step that leads to it, and whether it waits to be extended. */
  private readonly costs: Float64Array;
  private readonly steps: Float64Array;
  private readonly isQueued: Uint8Array;
  private reached: number[] = [];

  constructor(
    private readonly graph: DayGraph,
    private readonly kind: StintKind,
    sunday: number,
  ) {
    const { arcs, states } = graph;
    this.heads = Int32Array.from(arcs, ({ to }) => to);
    this.dayTypes = Uint8Array.from(arcs, (arc) =>
      arc.endsFreeWeekend ? FREE_SUNDAY : arc.day === sunday ? WORKED_SUNDAY : WEEKDAY,
    );
    this.costs = new Float64Array(kind.layers * states).fill(Infinity);
    this.steps = new Float64Array(kind.layers * states);
    this.isQueued = new Uint8Array(kind.layers * states);
  }

  /** Each way to close a stint under the limit, with the least cost of any. Both maps are by hub. */
  search(
    startCosts: ReadonlyMap<number, number>,
    endCosts: ReadonlyMap<number, number>,
    prices: Prices,
    limit: number,
  ): { endings: Ending[]; least: number } {
    const { costs, steps, isQueued, heads, dayTypes } = this;
    const { firstArc, states, arcs } = this.graph;
    const { mayClose, climbs, hubLayers } = this.kind;
    for (const node of this.reached) {
      costs[node] = Infinity;
      // The last search may have been cut short.
      isQueued[node] = 0;
    }
    this.reached = [];
    const queue: number[] = [];
    const relax = (node: number, cost: number, step: number): void => {
      if (costs[node] === Infinity) this.reached.push(node);
      costs[node] = cost;
      steps[node] = step;
      if (!isQueued[node]) queue.push(node);
      isQueued[node] = 1;
    };
    for (const [hub, cost] of startCosts) if (hub < prices.layers * states) relax(hub, cost, NO_STEP);

    const firstDeep = Math.max(hubLayers, prices.alikeFrom) * states;
    const endings = new Map<number, number>();
    let least = Infinity;
    for (const node of queue) {
      isQueued[node] = 0;
      // Past the hubs, a lower layer can do all that a higher one can, at no greater cost.
      if (node - states >= firstDeep && costs[node - states] <= costs[node]) continue;
      const layer = Math.floor(node / states);
      const state = node - layer * states;
      heedLimits(firstArc[state + 1] - firstArc[state], LONG_GAPS);
      const arcCosts = prices.costsIn(layer);
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const type = dayTypes[arc];
        const nextLayer = type === FREE_SUNDAY ? 0 : layer + climbs[arc];
        if (nextLayer >= prices.layers) continue;
        const head = nextLayer * states + heads[arc];
        const cost =
          costs[node] + arcCosts[arc] + (type === WEEKDAY ? 0 : prices.sundayCost(layer, type === FREE_SUNDAY));
        const step = layer * arcs.length + arc;
        if (mayClose[arc] && nextLayer < hubLayers) {
          const total = cost + (endCosts.get(head) ?? Infinity);
          least = Math.min(least, total);
          if (total < limit) endings.set(step, total);
        } else if (cost < costs[head]) relax(head, cost, step);
      }
    }
    return { endings: Array.from(endings, ([step, cost]) => ({ step, cost })), least };
  }

  /** For an ending of the last search. */
  stintOf({ step: last }: Ending): Stint {
    const stint: number[] = [];
    for (let step = last; step !== NO_STEP; step = this.steps[this.kind.tailOf(step)]) stint.push(step);
    return stint.reverse();
  }
}
