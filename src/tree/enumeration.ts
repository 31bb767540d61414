/**
 * A plan costs at least the Lagrangian bound plus the reduced cost of any one of its columns. So all plans under some
 * ceiling are made of the columns whose reduced cost is within the gap, and a list of those can replace the pricers.
 */
import { countedBound, type PricedDuals } from '../master/lagrangian.js';
import type { Master } from '../master/master.js';
import { Entry } from '../master/pool.js';
import { requestFor } from '../master/pricing.js';
import { mostRebate } from '../master/steering.js';
import type { PricingRequest } from '../problem/problem.js';
import type { Node } from './node.js';

/** The memory cap: a listed column takes a few hundred bytes. */
const MOST_COLUMNS = 400_000;
/** The first trial list is about this long, and each later one this many times longer than the last. */
const FIRST_TRIAL = 3000;
const TRIAL_GROWTH = 6;
/** For a search that seeks no proof: the longest list, and the widest gap at first, as a share of a typical cost. */
const HEURISTIC_COLUMNS = 20_000;
const HEURISTIC_REACH = 0.15;
const LEAST_POWER = 2;
/** A pricer that has polled this often for each column that it may list is not going to finish. */
const POLLS_PER_COLUMN = 0.1;

export interface Listing<Payload> {
  readonly listed: Entry<Payload>[];
  /** Every plan under this cost is made of listed columns. */
  readonly ceiling: number;
}

/** Decides where enumeration is worth trying, from how earlier tries went. */
export class Enumerator<Payload> {
  /** The widest gap that is expected to fit. */
  reach = 0;
  private trial = { gap: 0, length: 0, power: LEAST_POWER };
  private trialsAreOver = false;

  /** A search that seeks no proof makes no trials, and keeps to short lists. */
  constructor(
    private readonly master: Master<Payload>,
    private readonly isProof: boolean,
  ) {
    if (!isProof) this.reach = HEURISTIC_REACH * master.costs.unit;
  }

  /**
   * Lists the columns of all plans of interest under the node, which must be the master's scope. At the root, where
   * the incumbent may be poor, it settles for a trial ceiling, which is higher each time.
   */
  async tryAt(node: Node<Payload>, priced: PricedDuals): Promise<Listing<Payload> | undefined> {
    const { incumbent } = this.master.run;
    const base = this.baseOf(priced);
    if (!Number.isFinite(base)) return undefined;
    if (node.depth === 0 && this.isProof) return this.trialsAreOver ? undefined : this.widenTrial(node, priced, base);

    const gap = incumbent.ceiling - base;
    this.reach *= 1.02;
    if (gap > this.reach) return undefined;
    const most = this.isProof ? MOST_COLUMNS : HEURISTIC_COLUMNS;
    const listed = this.list(priced, base, incumbent.ceiling, most);
    if (!listed) this.reach = 0.75 * gap;
    else if (listed.length < most / 4) this.reach = Math.max(this.reach, 1.15 * gap);
    return listed && { listed, ceiling: incumbent.ceiling };
  }

  /** For a node that no rule can split: on a list, any column can be branched on. It tries however wide the gap is. */
  lastResort(node: Node<Payload>, priced: PricedDuals): Listing<Payload> | undefined {
    this.master.restrict(node.restrictions);
    const base = this.baseOf(priced);
    const { ceiling } = this.master.run.incumbent;
    const listed =
      this.isProof && Number.isFinite(base) ? this.list(priced, base, ceiling, HEURISTIC_COLUMNS) : undefined;
    return listed && { listed, ceiling };
  }

  /** The bound from which gaps are measured, or minus infinity if there is to be no enumeration. */
  private baseOf(priced: PricedDuals): number {
    const { problem, without } = this.master.run;
    const isPossible = !without.includes('enumeration') && problem.blocks.every((block) => block.enumerate);
    return isPossible ? countedBound(this.master.scope, priced) : -Infinity;
  }

  private async widenTrial(
    node: Node<Payload>,
    priced: PricedDuals,
    base: number,
  ): Promise<Listing<Payload> | undefined> {
    const { problem, incumbent, control } = this.master.run;
    const { unit } = this.master.costs;
    const wanted = Math.min(MOST_COLUMNS / 2, Math.max(FIRST_TRIAL, TRIAL_GROWTH * this.trial.length));
    let found: Listing<Payload> | undefined;
    do {
      await control.checkpoint();
      const gap = Math.max(unit / 32, node.bound - base + (problem.granularity ?? 0), this.gapFor(wanted));
      // A last small step would repeat the work for little.
      const ceiling = base + 1.1 * gap >= incumbent.ceiling ? incumbent.ceiling : base + gap;
      const listed = this.list(priced, base, ceiling, Math.min(MOST_COLUMNS, 10 * wanted));
      this.trialsAreOver = !listed || listed.length > MOST_COLUMNS / 4 || gap > 1e4 * unit;
      if (!listed) break;
      found = { listed, ceiling };
      this.reach = ceiling - base;
      const slope = Math.log(listed.length / this.trial.length) / Math.log(this.reach / this.trial.gap);
      this.trial = { gap: this.reach, length: listed.length, power: Math.max(slope || 0, LEAST_POWER) };
    } while (!this.trialsAreOver && found.listed.length < wanted / 2 && found.ceiling < incumbent.ceiling);
    return found;
  }

  /** A list grows like a power of the gap, and the power itself rises slowly. */
  private gapFor(wanted: number): number {
    const { gap, length, power } = this.trial;
    return gap * Math.min(3, Math.max(1.15, (wanted / length) ** (1 / (power + 1))));
  }

  private list(priced: PricedDuals, base: number, ceiling: number, most: number): Entry<Payload>[] | undefined {
    const { master } = this;
    const { scope, pool } = master;
    const { problem, control } = master.run;
    const entries: Entry<Payload>[] = [];
    let polls = 0;
    const shouldStop = () => ++polls > 1000 + POLLS_PER_COLUMN * most || control.shouldStop();
    const started = control.seconds;
    try {
      for (const [block, pricer] of problem.blocks.entries()) {
        if (priced.leastReducedCosts[block] === Infinity) continue;
        const request = requestWithinGap(master, priced, block, ceiling - base);
        const columns = pricer.enumerate?.({ ...request, maxColumns: most - entries.length, shouldStop });
        if (!columns || entries.length + columns.length > most) return undefined;
        for (const column of columns) {
          if (entries.length % 4096 === 0 && control.shouldStop()) return undefined;
          entries.push(pool.find(block, column) ?? new Entry(block, column));
        }
      }
    } finally {
      control.stats.pricingSeconds += control.seconds - started;
    }
    return [...new Set(entries)].filter((entry) => entry.isAllowed(scope));
  }
}

/** The plans under the ceiling need the list alone, and the rest have the ceiling as their bound. */
export function splitByCost<Payload>(node: Node<Payload>, { listed, ceiling }: Listing<Payload>): Node<Payload>[] {
  const cheap = { ...node, restrictions: { ...node.restrictions, listed }, ceiling };
  return [cheap, { ...node, bound: Math.max(node.bound, ceiling) }];
}

/** The part of the scope's list that can still be in a plan under the ceiling. */
export function shrinkList<Payload>(master: Master<Payload>, priced: PricedDuals, ceiling: number): Entry<Payload>[] {
  const { scope } = master;
  const gap = ceiling - countedBound(scope, priced);
  const limits = priced.leastReducedCosts.map((_, block) => reducedCostLimit(master, priced, block, gap));
  const listed = scope.restrictions.listed as Entry<Payload>[];
  return listed.filter((entry) => entry.reducedCost(scope, priced.duals, 1, limits[entry.block]) < limits[entry.block]);
}

/** Its threshold lets through every column of the block that a plan within the gap can have. */
export function requestWithinGap<Payload>(
  master: Master<Payload>,
  priced: PricedDuals,
  block: number,
  gap: number,
): PricingRequest {
  const request = requestFor(master, block, priced.duals, Infinity);
  const unseen = mostRebate(master.scope, priced.duals, block);
  return { ...request, threshold: request.threshold + unseen + reducedCostLimit(master, priced, block, gap) };
}

/** With a margin for floating-point error, on the side of keeping a column. */
function reducedCostLimit<Payload>(master: Master<Payload>, priced: PricedDuals, block: number, gap: number): number {
  return priced.leastReducedCosts[block] + gap + 1e-7 * (Math.abs(gap) + master.costs.unit);
}
