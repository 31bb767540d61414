import {
  type ArcDecision,
  arcFilter,
  type BranchingRule,
  type Column,
  type Pricing,
  type PricingRequest,
  unlessStopped,
} from '../../src/index.js';
import { arcsUnder, Labeler } from '../../src/labeling/index.js';
import { CompletionTable } from './completion.js';
import { DrivingBreaks } from './driving-breaks.js';
import { arcFixing, type KeptArcs, narrowed } from './fixing.js';
import { SHIFT_LAYOUT, ShiftRules } from './labels.js';
import type { Network } from './network.js';
import { ArcMemory, Networks } from './networks.js';
import type { Timetable } from './timetable.js';

/** A shift's leg numbers, in time order. */
export type Legs = readonly number[];

/** The network, beam width and completion table of each level of effort. The last is exact. */
const LEVELS = [
  { network: 'sparse', beam: 10, table: 'coarse' },
  { network: 'sparse', beam: 80, table: 'medium' },
  { network: 'full', beam: 20, table: 'medium' },
  { network: 'full', beam: Infinity, table: 'medium' },
] as const;

const WIDE_BEAM = 300;

export const HEURISTIC_LEVELS = LEVELS.length - 1;

export class ShiftPricer {
  readonly fixing = arcFixing((request) => this.keptArcs(request));
  private readonly labeler = new Labeler(SHIFT_LAYOUT);
  private readonly networks = new WeakMap<object, Networks>();
  private readonly nearMiss: number;
  private readonly memory: ArcMemory;
  private readonly breaks: DrivingBreaks;
  private readonly tables: Record<'coarse' | 'medium' | 'fine', CompletionTable>;

  constructor(
    private readonly timetable: Timetable,
    private readonly arcs: BranchingRule<Legs, ArcDecision>,
    private readonly costOf: (legs: Legs) => number,
  ) {
    const { rules } = timetable;
    const table = (cells: number, levels: number) =>
      new CompletionTable(rules, {
        time: Math.max(1, Math.ceil(rules.maxWork / cells)),
        credit: Math.max(1, Math.ceil(rules.maxUnpaidCentred / levels)),
      });
    this.nearMiss = 0.02 * (rules.weights.paid + rules.weights.span) * rules.minPaid;
    this.memory = new ArcMemory(timetable.order.length);
    this.breaks = new DrivingBreaks(rules.drivingBreaks);
    this.tables = { coarse: table(20, 6), medium: table(40, 6), fine: table(60, 18) };
  }

  price(request: PricingRequest): Pricing<Legs> {
    const { network: kind, beam, table } = LEVELS[request.level];
    const networks = this.networksFor(request);
    const network =
      kind === 'full' ? networks.full(request.shouldStop) : unlessStopped(request.shouldStop, () => networks.sparse);
    if (!network) return { columns: [] };
    // The full network is dear, so it also teaches the sparse one the arcs of shifts that nearly pay.
    const margin = kind === 'full' ? request.costWeight * this.nearMiss : 0;
    const breadth = kind === 'full' ? 3 : 1;
    const options = {
      limit: request.threshold + margin,
      paths: breadth * request.maxColumns,
      spread: breadth * 5,
      beam,
      shouldStop: request.shouldStop,
      selfCheck: request.selfCheck,
    };
    const rules = this.rulesFor(request, network, this.tables[table]);
    if (!rules) return { columns: [] };
    let found = this.labeler.search(rules, options);
    // A search that ran out of memory says nothing, where a wide beam still gives a bound.
    if (found.bound === -Infinity) found = this.labeler.search(rules, { ...options, beam: WIDE_BEAM });
    const shifts = found.paths.map(({ steps }) => steps.map((node) => network.legs[node]));
    for (const legs of shifts.toReversed()) this.memory.learn(legs);
    const columns = shifts.filter((_, k) => found.paths[k].cost < request.threshold).map((legs) => this.columnOf(legs));
    return { columns, bound: kind === 'full' ? found.bound : undefined };
  }

  enumerate(request: PricingRequest): Column<Legs>[] | undefined {
    const network = this.networksFor(request).full(request.shouldStop);
    if (!network) return undefined;
    const options = { limit: request.threshold, maxPaths: request.maxColumns, dominance: false };
    const rules = this.rulesFor(request, network, this.tables.fine);
    const found = rules && this.labeler.search(rules, { ...options, shouldStop: request.shouldStop });
    if (!found?.complete) return undefined;
    return found.paths.map(({ steps }) => this.columnOf(steps.map((node) => network.legs[node])));
  }

  private keptArcs(request: PricingRequest): KeptArcs | undefined {
    const network = this.networksFor(request).full(request.shouldStop);
    if (!network) return undefined;
    const rules = this.rulesFor(request, network, this.tables.fine);
    const arcs = rules && arcsUnder(this.labeler, rules, { limit: request.threshold, shouldStop: request.shouldStop });
    if (!arcs) return undefined;
    const kept: number[][] = Array.from(request.duals, () => []);
    for (const [tail, heads] of arcs) kept[network.legs[tail]] = [...heads].map((head) => network.legs[head]);
    return kept;
  }

  /** Nothing if time ran out. */
  private rulesFor(request: PricingRequest, network: Network, table: CompletionTable): ShiftRules | undefined {
    const { costWeight, shouldStop } = request;
    const duals = Float64Array.from(network.legs, (leg) => request.duals[leg]);
    if (!table.compute(network, duals, costWeight, shouldStop)) return undefined;
    return new ShiftRules(this.timetable.rules, network, this.breaks, table, duals, costWeight);
  }

  private columnOf(legs: Legs): Column<Legs> {
    return { cost: this.costOf(legs), rows: legs, payload: legs };
  }

  private networksFor(request: PricingRequest): Networks {
    let networks = this.networks.get(request.scope);
    if (!networks) {
      const isOpen = narrowed(arcFilter(request.decisions(this.arcs)), request.decisions(this.fixing));
      networks = new Networks(this.timetable, this.memory, request.closed, isOpen);
      this.networks.set(request.scope, networks);
    }
    return networks;
  }
}
