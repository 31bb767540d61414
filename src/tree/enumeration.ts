/**
 * A plan costs at least the Lagrangian bound plus the reduced cost of any one of its columns. So all plans under some
 * ceiling are made of the columns whose reduced cost is within the gap, and a list of those can replace the pricers.
 */
import { countedBound, type PricedDuals } from '../master/lagrangian.js';
import type { Master } from '../master/master.js';
import { Entry } from '../master/pool.js';
import { requestFor } from '../master/pricing.js';
import type { Node } from './node.js';

/** The memory cap: a listed column takes a few hundred bytes. */
const MOST_COLUMNS = 400_000;
/** The first trial list is about this long, and each later one this many times longer than the last. */
const FIRST_TRIAL = 3000;
const TRIAL_GROWTH = 6;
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
  private trialGap = 0;
  private trialLength = FIRST_TRIAL / TRIAL_GROWTH;
  private trialsFailed = false;

  constructor(private readonly master: Master<Payload>) {}

  /**
   * Lists the columns of all plans of interest under the node, which must be the master's scope. At the root, where
   * the incumbent may be poor, it settles for a trial ceiling, which is higher each time.
   */
  async tryAt(node: Node<Payload>, priced: PricedDuals): Promise<Listing<Payload> | undefined> {
    const { problem, incumbent, without } = this.master.run;
    if (without.includes('enumeration') || !problem.blocks.every((block) => block.enumerate)) return undefined;
    const base = countedBound(this.master.scope, priced);
    if (!Number.isFinite(base)) return undefined;
    if (node.depth === 0) return this.trialsFailed ? undefined : this.widenTrial(node, priced, base);

    const gap = incumbent.ceiling - base;
    this.reach *= 1.02;
    if (gap > this.reach) return undefined;
    const listed = this.list(priced, base, incumbent.ceiling, MOST_COLUMNS);
    if (!listed) this.reach = 0.75 * gap;
    else if (listed.length < MOST_COLUMNS / 4) this.reach = Math.max(this.reach, 1.15 * gap);
    return listed && { listed, ceiling: incumbent.ceiling };
  }

  private async widenTrial(
    node: Node<Payload>,
    priced: PricedDuals,
    base: number,
  ): Promise<Listing<Payload> | undefined> {
    const { problem, incumbent, control } = this.master.run;
    const wanted = Math.min(TRIAL_GROWTH * this.trialLength, MOST_COLUMNS / 3);
    let found: Listing<Payload> | undefined;
    for (
      let length = this.trialLength;
      !found || (found.listed.length < wanted && found.ceiling < incumbent.ceiling);
    ) {
      await control.checkpoint();
      const least = Math.max(this.master.costs.unit / 64, node.bound - base + (problem.granularity ?? 0));
      const gap = Math.max(least, this.trialGap * (length < wanted / 20 ? 2 : 1.35));
      // A last small step would repeat the work for little.
      const ceiling = base + 1.15 * gap >= incumbent.ceiling ? incumbent.ceiling : base + gap;
      const listed = Number.isFinite(ceiling) && this.list(priced, base, ceiling, Math.min(MOST_COLUMNS, 30 * wanted));
      this.trialsFailed = !listed || listed.length > MOST_COLUMNS / 3 || gap > 1e4 * this.master.costs.unit;
      if (!listed) break;
      found = { listed, ceiling };
      this.reach = this.trialGap = ceiling - base;
      this.trialLength = length = Math.max(this.trialLength, listed.length);
      if (this.trialsFailed) break;
    }
    return found;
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
        const request = requestFor(master, block, priced.duals, Infinity);
        const threshold = request.threshold + reducedCostLimit(master, priced, block, ceiling - base);
        const columns = pricer.enumerate?.({ ...request, threshold, maxColumns: most - entries.length, shouldStop });
        if (!columns || entries.length + columns.length > most) return undefined;
        for (const column of columns) entries.push(pool.find(block, column) ?? new Entry(block, column));
      }
    } finally {
      control.stats.pricingSeconds += control.seconds - started;
    }
    return [...new Set(entries)].filter((entry) => entry.isAllowed(scope));
  }
}

/** The part of the scope's list that can still be in a plan under the ceiling. */
export function shrinkList<Payload>(master: Master<Payload>, priced: PricedDuals, ceiling: number): Entry<Payload>[] {
  const { scope } = master;
  const gap = ceiling - countedBound(scope, priced);
  const limits = priced.leastReducedCosts.map((_, block) => reducedCostLimit(master, priced, block, gap));
  const listed = scope.restrictions.listed as Entry<Payload>[];
  return listed.filter((entry) => entry.reducedCost(scope, priced.duals, 1, limits[entry.block]) < limits[entry.block]);
}

/** With a margin for floating-point error, on the side of keeping a column. */
function reducedCostLimit<Payload>(master: Master<Payload>, priced: PricedDuals, block: number, gap: number): number {
  return priced.leastReducedCosts[block] + gap + 1e-7 * (Math.abs(gap) + master.costs.unit);
}
