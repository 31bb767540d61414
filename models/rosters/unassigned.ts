import {
  type Block,
  type BranchingRule,
  type Column,
  type FeatureDecision,
  heedLimits,
  type Pricing,
  type PricingRequest,
} from '../../src/index.js';
import type { Roster } from './duties.js';
import type { Unassigned } from './instance.js';
import type { Reserve, Site } from './site.js';

const MOST_COLUMNS = 5;

/** Counts the copies of one unassigned shift, which `featureOf` names. */
export type ShiftRule = BranchingRule<Roster, FeatureDecision<string>>;

export function featureOf({ day }: Reserve, duty: number): string {
  return `${day} ${duty}`;
}

/** The block of the unassigned shifts of one job and day. They are few enough to look at each. */
export class ReserveBlock implements Block<Roster> {
  readonly max: number;
  readonly minCost: number;
  readonly dependent = true;
  private readonly wage: number;
  private readonly shifts: Int32Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;

  constructor(
    private readonly site: Site,
    private readonly reserve: Reserve,
    private readonly rule: ShiftRule,
  ) {
    const { duties, instance } = site;
    const { minShift: min, maxShift: max, perHour } = instance.rules.unassigned as Unassigned;
    this.wage = perHour / 60;
    this.max = reserve.most;
    this.minCost = this.wage * min;
    this.shifts = Int32Array.from(duties.flexibleOn(reserve.day, reserve.job, { min, max }, false));
    heedLimits(this.shifts.length);
    this.starts = this.shifts.map((duty) => duties.periodOf(duty));
    this.ends = this.shifts.map((duty) => duties.periodOf(duty) + duties.sizeOf(duty));
  }

  column(duty: number): Column<Roster> {
    const { duties } = this.site;
    const first = duties.cellOf(this.reserve.day, duty);
    const rows = Array.from({ length: duties.sizeOf(duty) }, (_, k) => first + k);
    return { cost: this.wage * duties.minutesOf(duty), rows, payload: [duty] };
  }

  readonly price = (request: PricingRequest): Pricing<Roster> => {
    const values = this.reducedCosts(request);
    const under: number[] = [];
    let bound = Infinity;
    for (let k = 0; k < values.length; k++) {
      if (values[k] < request.threshold) under.push(k);
      bound = Math.min(bound, values[k]);
    }
    const best = under.sort((a, b) => values[a] - values[b]).slice(0, Math.min(request.maxColumns, MOST_COLUMNS));
    return { columns: best.map((k) => this.column(this.shifts[k])), bound };
  };

  private reducedCosts(request: PricingRequest): Float64Array {
    const { site, reserve, shifts, starts, ends } = this;
    const { periods } = site.duties;
    const firstRow = site.duties.cellAt(reserve.job, reserve.day * periods);
    const rate = request.costWeight * this.wage * site.instance.periodLength;
    const sums = new Float64Array(periods + 1);
    for (let period = 0; period < periods; period++)
      sums[period + 1] = sums[period] + rate - request.duals[firstRow + period];
    const values = new Float64Array(shifts.length);
    for (let k = 0; k < shifts.length; k++) values[k] = sums[ends[k]] - sums[starts[k]];
    for (const { decision, dual } of request.decisions(this.rule)) {
      const k = shifts.findIndex((duty) => featureOf(reserve, duty) === decision.feature);
      if (k >= 0) values[k] -= dual;
    }
    return values;
  }
}
