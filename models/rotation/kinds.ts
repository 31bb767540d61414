/**
 * Where a roster is cut into columns.
 *
 * Where the gaps between free weekends matter, the day graph is laid out in layers, one for each number of weekends
 * worked in a row. A node is `layer · states + state`, and a step is `layer · arcs + arc`.
 */
import { InputError } from '../../src/index.js';
import type { DayGraph } from './graph.js';
import { hasBlocks, LAST_OFF } from './memory.js';
import { type Instance, MOST_EMPLOYEES } from './schema.js';

/** The pricer holds a label for each node. */
const MOST_NODES = 2e7;
/** Hubs reach this many layers past the gap of an even roster, as long as they make no more than so many rows. */
const SPARE_LAYERS = 2;
const MOST_LAYERED_HUBS = 300;

/** A piece of a roster, as steps from one hub to the next. */
export type Stint = readonly number[];

/** One block of the master. A roster has stints of one kind only. */
export class StintKind {
  readonly layers: number;
  /** The first layers have hubs. A stint that passes them runs on until after the next free weekend. */
  readonly hubLayers: number;
  /** The nodes between stints, each with its row of flow. */
  readonly hubs = new Map<number, number>();
  /** By arc: 1 if it ends a run of days off; or a week, if a roster need not have such runs. */
  readonly mayClose: Uint8Array;
  /** By arc: 1 on a worked weekend's Sunday, if it leads a layer up. */
  readonly climbs: Uint8Array;

  /** `weekendless` stints make up a roster without a free weekend, which the `layered` ones cannot. */
  constructor(
    instance: Instance,
    private readonly graph: DayGraph,
    readonly type: 'plain' | 'layered' | 'weekendless',
    addRow: () => number,
  ) {
    const { days, employees = MOST_EMPLOYEES, rules } = instance;
    const { arcs, states } = graph;
    const sunday = days.length - 1;
    const byBlocks = hasBlocks(instance);
    this.mayClose = Uint8Array.from(arcs, ({ duty, day }) => Number(byBlocks ? duty === LAST_OFF : day === sunday));
    this.climbs = Uint8Array.from(arcs, (arc) =>
      Number(type === 'layered' && arc.day === sunday && !arc.endsFreeWeekend),
    );
    this.layers = type === 'layered' ? Math.min(employees, (rules.maxWeekendsInARow ?? Infinity) + 1) : 1;
    if (this.layers * states > MOST_NODES) {
      throw new InputError(
        `rules.maxWeekendsInARow: under these rules, set it to less than ${Math.floor(MOST_NODES / states)}`,
      );
    }
    const ends = new Set(arcs.filter((_, arc) => this.mayClose[arc]).map(({ to }) => to));
    const evenGap = Math.ceil(employees / mostFreeWeekends(instance));
    const affordable = Math.max(1, Math.floor(MOST_LAYERED_HUBS / ends.size));
    this.hubLayers = Math.max(1, Math.min(this.layers, evenGap + SPARE_LAYERS, affordable));
    for (let layer = 0; layer < this.hubLayers; layer++) {
      for (const state of ends) this.hubs.set(layer * states + state, addRow());
    }
  }

  layerOf(step: number): number {
    return Math.floor(step / this.graph.arcs.length);
  }

  arcOf(step: number): number {
    return step % this.graph.arcs.length;
  }

  layerAfter(step: number): number {
    const arc = this.arcOf(step);
    return this.graph.arcs[arc].endsFreeWeekend ? 0 : this.layerOf(step) + this.climbs[arc];
  }

  tailOf(step: number): number {
    return this.layerOf(step) * this.graph.states + this.graph.arcs[this.arcOf(step)].from;
  }

  headOf(step: number): number {
    return this.layerAfter(step) * this.graph.states + this.graph.arcs[this.arcOf(step)].to;
  }

  closes(step: number): boolean {
    return this.mayClose[this.arcOf(step)] === 1 && this.layerAfter(step) < this.hubLayers;
  }

  /** The rows of the stint's first and last hub. */
  endsOf(stint: Stint): number[] {
    return [this.tailOf(stint[0]), this.headOf(stint[stint.length - 1])].map((hub) => this.hubs.get(hub) as number);
  }
}

/** As far as the demand on Saturday and on Sunday shows. */
export function mostFreeWeekends({ days, demand, employees = MOST_EMPLOYEES }: Instance): number {
  const working = (day: number) => demand.reduce((sum, row) => sum + row[day], 0);
  return Math.max(0, employees - Math.max(working(days.length - 2), working(days.length - 1)));
}
