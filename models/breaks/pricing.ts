/**
 * A pattern's reduced cost is that of the shift without breaks, plus what each break gives up. With P(t) the sum of the
 * duals before time t, a break from s to e gives up P(e + familiarisation) − P(s), and saves the wages of e − s periods.
 * One part belongs to its start and the other to its end, so the weights are on the nodes, and pricing is one pass.
 */
import { type Block, type Column, heedLimits, type Pricing, type PricingRequest } from '../../src/index.js';
import type { Charges, PatternRules } from './branching.js';
import type { Placement, Pool } from './pools.js';

const STARTS_BETWEEN_POLLS = 16;

type Prices = Pick<PricingRequest, 'duals' | 'costWeight'>;

export class PoolPricer implements Block<Placement> {
  readonly min: number;
  readonly max: number | undefined;
  readonly minCost: number;
  /** Of the start that was priced last: the weight of each event, and the least cost from each node on, its own included. */
  private readonly weight: Float64Array;
  private readonly toGo: Float64Array;
  private arcCharges: ReadonlyMap<number, number> | undefined;

  constructor(
    private readonly pool: Pool,
    private readonly rules: PatternRules,
    private readonly block: number,
  ) {
    this.min = pool.min;
    this.max = Number.isFinite(pool.max) ? pool.max : undefined;
    this.weight = pool.graph.eventScratch;
    this.toGo = pool.graph.nodeScratch;
    this.minCost = pool.cost + pool.instance.workCost * pool.graph.leastWork;
  }

  /** The best pattern of each start. */
  readonly price = (request: PricingRequest): Pricing<Placement> => {
    const { pool } = this;
    const charges = this.rules.chargesOf(request, this.block);
    const found: { reducedCost: number; placement: Placement }[] = [];
    let bound = Infinity;
    for (const [k, start] of pool.starts.entries()) {
      if (k % STARTS_BETWEEN_POLLS === STARTS_BETWEEN_POLLS - 1 && request.shouldStop()) return { columns: [] };
      const reducedCost = this.sweep(request, start, charges.get(start));
      const isWanted = reducedCost < request.threshold && (request.maxColumns > 1 || reducedCost < bound);
      bound = Math.min(bound, reducedCost);
      if (!isWanted) continue;
      found.push({ reducedCost, placement: { start, pattern: pool.graph.follow((node) => this.bestArc(node)) } });
    }
    const best = found.sort((a, b) => a.reducedCost - b.reducedCost).slice(0, request.maxColumns);
    return { columns: best.map(({ placement }) => pool.columnOf(placement)), bound };
  };

  readonly enumerate = (request: PricingRequest): Column<Placement>[] | undefined => {
    const { pool, weight, toGo } = this;
    const { firstArc, head, event, sink } = pool.graph;
    const charges = this.rules.chargesOf(request, this.block);
    const found: Placement[] = [];
    for (const start of pool.starts) {
      const pattern: number[] = [];
      // The costs to go are exact, so every branch that is entered ends in a pattern under the threshold.
      const visit = (node: number, room: number): void => {
        for (let arc = firstArc[node]; arc < firstArc[node + 1] && found.length <= request.maxColumns; arc++) {
          const next = head[arc];
          const left = room - (this.arcCharges?.get(arc) ?? 0);
          if (toGo[next] >= left) continue;
          if (next === sink) {
            found.push({ start, pattern: [...pattern] });
          } else {
            pattern.push(event[next] >> 1);
            visit(next, left - weight[event[next]]);
            pattern.pop();
          }
        }
      };
      this.sweep(request, start, charges.get(start));
      visit(0, request.threshold - weight[0]);
      if (found.length > request.maxColumns || request.shouldStop()) return undefined;
    }
    return found.map((placement) => pool.columnOf(placement));
  };

  /** Fills `toGo`, and returns the least reduced cost of a pattern with this start. */
  private sweep(prices: Prices, start: number, charges?: Charges): number {
    this.weigh(prices, start, charges);
    const { weight, toGo } = this;
    const { firstArc, head, event, sink } = this.pool.graph;
    heedLimits(head.length + weight.length);
    for (let node = sink - 1; node >= 0; node--) {
      let least = Infinity;
      if (this.arcCharges) least = this.costBy(this.bestArc(node));
      else {
        for (let arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
          const cost = toGo[head[arc]];
          if (cost < least) least = cost;
        }
      }
      toGo[node] = least + weight[event[node]];
    }
    return toGo[0];
  }

  private weigh({ duals, costWeight }: Prices, start: number, charges?: Charges) {
    const { pool, weight } = this;
    const { length, familiarisation } = pool.graph;
    const wage = costWeight * pool.instance.workCost;
    let earned = 0;
    for (let time = 0; time <= length; time++) {
      weight[2 * time + 1] = wage * time - earned;
      if (time > familiarisation) weight[2 * (time - familiarisation)] = earned - wage * (time - familiarisation);
      if (time < length) earned += duals[pool.rowAt(start + time)];
    }
    weight[0] = costWeight * pool.cost + wage * length - earned + (charges?.start ?? 0);
    for (const [event, charge] of charges?.events ?? []) weight[event] += charge;
    this.arcCharges = charges?.arcs.size ? charges.arcs : undefined;
  }

  private bestArc(node: number): number {
    const { firstArc } = this.pool.graph;
    let best = firstArc[node];
    for (let arc = best + 1; arc < firstArc[node + 1]; arc++) if (this.costBy(arc) < this.costBy(best)) best = arc;
    return best;
  }

  private costBy(arc: number): number {
    return this.toGo[this.pool.graph.head[arc]] + (this.arcCharges?.get(arc) ?? 0);
  }
}
