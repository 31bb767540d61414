import {
  type ArcDecision,
  arcFilter,
  type BranchingRule,
  Labeler,
  type Pricing,
  type PricingRequest,
} from '../../src/index.js';
import { CompletionTable } from './completion.js';
import { DrivingBreaks } from './driving-breaks.js';
import { SHIFT_LAYOUT, ShiftRules } from './labels.js';
import { Network } from './network.js';
import type { Timetable } from './timetable.js';

/** A shift's leg numbers, in time order. */
export type Legs = readonly number[];

/** The beam width and the table of each level of effort. The last is exact. */
const LEVELS = [
  { beam: 8, fine: false },
  { beam: 60, fine: true },
  { beam: Infinity, fine: true },
];

export const HEURISTIC_LEVELS = LEVELS.length - 1;

export class ShiftPricer {
  private readonly labeler = new Labeler(SHIFT_LAYOUT);
  private readonly networks = new WeakMap<object, Network>();
  private readonly breaks: DrivingBreaks;
  private readonly coarse: CompletionTable;
  private readonly fine: CompletionTable;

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
    this.breaks = new DrivingBreaks(rules.drivingBreaks);
    this.coarse = table(20, 2);
    this.fine = table(60, 6);
  }

  price(request: PricingRequest): Pricing<Legs> {
    const { costWeight, shouldStop } = request;
    const { beam, fine } = LEVELS[request.level];
    const network = this.networkFor(request);
    const duals = Float64Array.from(network.legs, (leg) => request.duals[leg]);
    const table = fine ? this.fine : this.coarse;
    if (!table.compute(network, duals, costWeight, shouldStop)) return { columns: [] };
    const rules = new ShiftRules(this.timetable.rules, network, this.breaks, table, duals, costWeight);
    const options = { limit: request.threshold, paths: request.maxColumns, spread: 5, beam, shouldStop };
    const { paths, bound } = this.labeler.search(rules, options);
    const columns = paths.map(({ steps }) => {
      const legs = steps.map((node) => network.legs[node]);
      return { cost: this.costOf(legs), rows: legs, payload: legs };
    });
    return { columns, bound };
  }

  private networkFor(request: PricingRequest): Network {
    let network = this.networks.get(request.scope);
    if (!network) {
      network = new Network(this.timetable, request.closed, arcFilter(request.decisions(this.arcs)));
      this.networks.set(request.scope, network);
    }
    return network;
  }
}
