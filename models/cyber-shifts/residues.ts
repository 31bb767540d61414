import {
  type Branching,
  type BranchingRule,
  commonDivisor,
  type Enforcement,
  type Plan,
  type PricingRequest,
} from '../../src/index.js';
import type { Centre } from './centre.js';
import { isAnalyst, type Payload } from './columns.js';

/** A longer period would slow the pricer, and leave the LP room to mix its way round each branch. */
const LONGEST_PERIOD = 12;
const LEAST_VIOLATION = 0.2;

/** Limits Σ ⌊sign·(capacity − anchor) / period⌋ over the slots of a week, which is whole in every plan. */
export interface ResidueDecision {
  readonly firstSlot: number;
  readonly anchors: readonly number[];
  readonly sign: 1 | -1;
  readonly lower?: number;
  readonly upper?: number;
}

/** What the decisions' duals add to a crew's reduced cost: `perUnit`·capacity + `byResidue`[capacity mod its length]. */
export interface CapacityPrice {
  readonly perUnit: number;
  readonly byResidue: readonly number[];
}

const FREE: CapacityPrice = { perUnit: 0, byResidue: [0] };

/**
 * On-call cost repeats with a period in capacity, so each slot has a best residue, and the LP mixes capacities that
 * all have it. But the head-counts fix a week's total capacity, and if the best residues do not add up to the total's,
 * some slot must take a worse one. This rule makes the LP pay for that.
 */
export class ResidueBranching implements BranchingRule<Payload, ResidueDecision> {
  private readonly period: number;
  private readonly slotsPerWeek: number;

  constructor(private readonly centre: Centre) {
    const { onCall, workRules, shifts } = centre.instance;
    this.period = onCall.rate / (commonDivisor([onCall.rate, centre.unit]) ?? 1);
    this.slotsPerWeek = workRules.daysPerWeek * shifts.length;
  }

  propose({ columns }: Plan<Payload>): Branching<ResidueDecision>[] {
    const { centre, period, slotsPerWeek } = this;
    if (period > LONGEST_PERIOD) return [];
    const mixes = centre.slots.map((): { capacity: number; weight: number }[] => []);
    for (const { column, count: weight } of columns.toSorted((a, b) => b.count - a.count)) {
      const { payload } = column;
      if (!isAnalyst(payload)) mixes[payload.slot].push({ capacity: centre.capacity(payload.counts), weight });
    }
    const branchings: Branching<ResidueDecision>[] = [];
    for (let firstSlot = 0; firstSlot < mixes.length; firstSlot += slotsPerWeek) {
      const week = mixes.slice(firstSlot, firstSlot + slotsPerWeek);
      const anchors = week.map(([heaviest]) => heaviest.capacity);
      const offsets = week.flatMap((mix, k) =>
        mix.map(({ capacity, weight }) => ({ by: capacity - anchors[k], weight })),
      );
      const total = (term: (by: number) => number) =>
        offsets.reduce((sum, { by, weight }) => sum + weight * term(by), 0);
      for (const sign of [1, -1] as const) {
        // The floors of a plan with this total capacity add up to at most the floor of the total.
        const upper = Math.floor(total((by) => (sign * by) / period) + 1e-6);
        const score = total((by) => Math.floor((sign * by) / period)) - upper;
        if (score < LEAST_VIOLATION) continue;
        const subject = { firstSlot, anchors, sign };
        branchings.push({
          children: [
            { ...subject, upper },
            { ...subject, lower: upper + 1 },
          ],
          score,
        });
      }
    }
    return branchings;
  }

  enforce(decision: ResidueDecision): Enforcement<Payload> {
    const { lower, upper } = decision;
    return {
      row: {
        lower,
        upper,
        coefficient: ({ payload }) =>
          isAnalyst(payload) || !covers(decision, payload.slot)
            ? 0
            : this.term(decision, payload.slot, this.centre.capacity(payload.counts)),
      },
    };
  }

  priceAt(request: PricingRequest, slot: number): CapacityPrice {
    const active = request.decisions(this).filter(({ decision, dual }) => dual !== 0 && covers(decision, slot));
    if (active.length === 0) return FREE;
    const costAt = (capacity: number) =>
      active.reduce((sum, { decision, dual }) => sum - dual * this.term(decision, slot, capacity), 0);
    const perUnit = (costAt(this.period) - costAt(0)) / this.period;
    return {
      perUnit,
      byResidue: Array.from({ length: this.period }, (_, residue) => costAt(residue) - perUnit * residue),
    };
  }

  private term({ firstSlot, anchors, sign }: ResidueDecision, slot: number, capacity: number): number {
    return Math.floor((sign * (capacity - anchors[slot - firstSlot])) / this.period);
  }
}

function covers({ firstSlot, anchors }: ResidueDecision, slot: number): boolean {
  return slot >= firstSlot && slot < firstSlot + anchors.length;
}
