import { type Block, type Column, type Pricing, type PricingRequest, unlessStopped } from '../../src/index.js';
import { Labeler, type SearchResult } from '../../src/labeling/index.js';
import { chooseAxes } from './axes.js';
import { type DayRule, obeys } from './branching.js';
import { Completion } from './completion.js';
import type { Person } from './contract.js';
import { OFF, type Roster } from './duties.js';
import { REST, RosterLabels } from './labels.js';
import { Multipliers } from './multipliers.js';
import { Network } from './network.js';
import { type Market, offersOf } from './offers.js';
import type { Site } from './site.js';
import { MINUTES } from './totals.js';

/**
 * At each level of effort: the steps that a table may take, for each day and in all; the rounds that tune its prices; and
 * the beam.
 */
const LEVELS = [
  { daily: 6e3, steps: 5e5, rounds: 2, beam: 16 },
  { daily: 3e4, steps: 2.5e6, rounds: 4, beam: 40 },
  { daily: 3e5, steps: 1e7, rounds: 6, beam: 100 },
];
const REACH_STEPS = 1e7;
const MOST_COLUMNS = 3;
const CAUTIONS = [0.5, 0.9];
/** An exact search that holds more gives up, and leaves the beam's bound. */
const MOST_LABELS = 2e6;

/** By the number of totals. */
const labelers: Labeler[] = [];
let sums = new Float64Array(0);

/** The block of one employee's rosters. */
export class RosterBlock implements Block<Roster> {
  readonly min = 1;
  readonly max = 1;
  readonly minCost = 0;
  readonly heuristicLevels = LEVELS.length - 1;
  private readonly person: Person;
  private built: Network | undefined;
  private readonly multipliers: Multipliers[] = [];
  private reach: Completion | undefined;
  /** The share of the most minutes that the employee need not work. */
  private slack = 0;
  private readonly barred = new WeakMap<object, Market['barred']>();

  constructor(
    private readonly site: Site,
    private readonly employee: number,
    private readonly rule: DayRule,
  ) {
    this.person = site.staff[employee];
  }

  column(roster: Roster): Column<Roster> {
    const {
      person,
      site: { duties },
    } = this;
    const rows: number[] = [];
    let [cost, minutes] = [0, 0];
    for (let day = 0; day < roster.length; day++) {
      const duty = roster[day];
      cost += person.costOf(day, duty);
      minutes += duties.minutesOf(duty);
      const first = duties.cellOf(day, duty);
      for (let row = first, end = first + duties.sizeOf(duty); row < end; row++) rows.push(row);
    }
    return { cost: cost + person.premiumOf(minutes), rows, payload: roster };
  }

  readonly price = (request: PricingRequest): Pricing<Roster> => {
    return unlessStopped(request.shouldStop, () => this.search(request)) ?? { columns: [] };
  };

  private search(request: PricingRequest): Pricing<Roster> {
    const { network } = this;
    const { costWeight, threshold, level, shouldStop, selfCheck } = request;
    if (network.totals.some(({ isHopeless }) => isHopeless)) return { columns: [], bound: Infinity };
    const market = this.marketOf(request);
    const multipliers = this.multipliersAt(level);
    const { completion } = multipliers;
    const reach = completion.follows(MINUTES) ? undefined : this.reachOf(market);
    const offers = offersOf(network, market);
    const least = multipliers.tune(offers, LEVELS[level].rounds, request);
    if (least >= threshold) return { columns: [], bound: least };

    labelers[network.totals.length] ??= new Labeler({ criteria: 1 + network.totals.length });
    const options = { maxLabels: MOST_LABELS, shouldStop };
    const search = (limit: number, beam: number, paths: number, trust = 1): SearchResult => {
      const rules = new RosterLabels(network, offers, multipliers, costWeight, reach, trust);
      return labelers[network.totals.length].search(rules, {
        ...options,
        limit,
        beam,
        paths,
        selfCheck: selfCheck && trust === 1,
      });
    };
    const wanted = Math.min(MOST_COLUMNS, request.maxColumns);
    // A table that follows every total leads straight to the best roster.
    let { paths, bound } = search(threshold, completion.priced.length === 0 ? wanted : LEVELS[level].beam, wanted);
    // The reach knows no caps, so a beam that puts work off may die. Where any roster will do, it must keep more in hand.
    for (const caution of reach && threshold === Infinity ? CAUTIONS : []) {
      if (paths.length === 0) paths = search(threshold, LEVELS[level].beam, wanted, 1 - caution * this.slack).paths;
    }
    const limit = paths[0]?.cost ?? threshold;
    if (request.exact && Math.max(least, bound) < limit - 1e-12 * Math.abs(limit)) {
      const exact = search(limit, Infinity, 1);
      [paths, bound] = [[...exact.paths, ...paths], Math.max(bound, exact.bound)];
    }
    return { columns: paths.map(({ steps }) => this.column(this.rosterOf(steps))), bound: Math.max(least, bound) };
  }

  private get network(): Network {
    this.built ??= new Network(this.site, this.person);
    return this.built;
  }

  private multipliersAt(level: number): Multipliers {
    const { network } = this;
    const steps = Math.min(LEVELS[level].steps, LEVELS[level].daily * network.days.length);
    this.multipliers[level] ??= new Multipliers(network, new Completion(network, ...chooseAxes(network, steps)));
    // The cheapest level is called most often, so its prices are the freshest.
    if (level > 0 && this.multipliers[0]) this.multipliers[level].adopt(this.multipliers[0]);
    return this.multipliers[level];
  }

  /** The first step is that of the empty roster. */
  private rosterOf(steps: readonly number[]): Roster {
    return steps.slice(1).map((step, day) => (step === REST ? OFF : this.network.days[day].shifts[step]));
  }

  /** Without it a beam would fill with rosters that can no longer reach their least minutes. */
  private reachOf(market: Market): Completion | undefined {
    const { network } = this;
    if (this.reach || network.totals[MINUTES].lower === 0) return this.reach;
    const reach = new Completion(network, ...chooseAxes(network, REACH_STEPS, false));
    const offers = offersOf(network, { ...market, sums: market.sums.map(() => 0), costWeight: 0, barred: [] });
    const prices = Float64Array.from(network.totals, (_, total) => (total === MINUTES ? -1 : 0));
    this.slack = 1 + network.totals[MINUTES].lower / reach.fill(offers, prices, 0);
    reach.keep();
    this.reach = reach;
    return reach;
  }

  private marketOf(request: PricingRequest): Market {
    const { duals, costWeight, scope } = request;
    if (sums.length !== duals.length + 1) sums = new Float64Array(duals.length + 1);
    for (let row = 0; row < duals.length; row++) sums[row + 1] = sums[row] + duals[row];
    const barred = this.barred.get(scope) ?? this.barredBy(request);
    this.barred.set(scope, barred);
    return { sums, costWeight, barred, firstFlexible: this.site.duties.named };
  }

  private barredBy(request: PricingRequest): Market['barred'] {
    const barred: Uint8Array[] = [];
    for (const { decision } of request.decisions(this.rule)) {
      if (decision.employee !== this.employee) continue;
      const duties = [...this.network.days[decision.day].shifts, OFF];
      barred[decision.day] ??= new Uint8Array(duties.length);
      for (const [k, duty] of duties.entries())
        if (!obeys(this.site.duties, decision, duty)) barred[decision.day][k] = 1;
    }
    return barred;
  }
}
