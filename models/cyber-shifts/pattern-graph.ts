import { heedLimits, InputError } from '../../src/index.js';
import type { Instance } from './schema.js';
import { OFF, type WorkState, WorkStates } from './work-states.js';

const MOST_MOVES = 1e6;
const REMEDY = 'use fewer days, shifts or shiftLimits';
export const LARGE_GRAPHS = `workRules: each list of barredShifts has a graph of all that they allow; ${REMEDY}`;
/** Every path ends here. An arc always leads to a lower node. */
export const SINK = 0;

interface Move {
  /** `day · shifts + shift`, or `OFF`. */
  readonly slot: number;
  /** The weekends that this move is the first to work. */
  readonly weekends: readonly number[];
  readonly head: number;
}

/** A pattern, as its arc of each day. */
export type Arcs = readonly number[];

/** A graph, layered by day, whose paths from the source to the sink are exactly the legal patterns. */
export class PatternGraph {
  readonly source: number;
  /** A node's arcs run from its entry to the next node's. */
  readonly firstArc: Int32Array;
  readonly heads: Int32Array;
  readonly slots: Int32Array;
  readonly weekends: readonly (readonly number[])[];

  constructor(instance: Instance, barredShifts: readonly string[]) {
    const nodes = mergeStates(exploreStates(instance, barredShifts));
    const arcs = nodes.flat();
    this.source = nodes.length - 1;
    this.firstArc = new Int32Array(nodes.length + 1);
    for (const [node, moves] of nodes.entries()) this.firstArc[node + 1] = this.firstArc[node] + moves.length;
    this.heads = Int32Array.from(arcs, ({ head }) => head);
    this.slots = Int32Array.from(arcs, ({ slot }) => slot);
    this.weekends = arcs.map(({ weekends }) => weekends);
  }

  get isEmpty(): boolean {
    return this.heads.length === 0;
  }

  slotsOf(arcs: Arcs): number[] {
    return arcs.map((arc) => this.slots[arc]).filter((slot) => slot !== OFF);
  }

  /** The path from the source that takes the chosen arc at each node. */
  walk(choose: (arcs: number[], day: number) => number): Arcs {
    const path: number[] = [];
    for (let node = this.source; node !== SINK; node = this.heads[path[path.length - 1]]) {
      const first = this.firstArc[node];
      const arcs = Array.from({ length: this.firstArc[node + 1] - first }, (_, k) => first + k);
      path.push(choose(arcs, path.length));
    }
    return path;
  }
}

/** For each day, the moves of each state. A head numbers a state of the next day; after the last day it is `SINK`. */
function exploreStates(instance: Instance, barredShifts: readonly string[]): Move[][][] {
  const { days, shifts } = instance;
  const machine = new WorkStates(instance);
  const choices = [OFF, ...[...shifts.keys()].filter((shift) => !barredShifts.includes(shifts[shift].name))];
  let states = [machine.initial];
  let size = 0;
  return days.map((_, day) => {
    const isLast = day === days.length - 1;
    const numbers = new Map<string, number>();
    const reached: WorkState[] = [];
    const numberOf = (state: WorkState): number => {
      const key = Object.values(state).join('|');
      if (!numbers.has(key)) numbers.set(key, reached.push(state) - 1);
      return numbers.get(key) as number;
    };
    const layer = states.map((state) =>
      choices.flatMap((shift) => {
        heedLimits(1, LARGE_GRAPHS);
        const next = machine.next(state, day, shift);
        if (!next || (isLast && !machine.accepts(next))) return [];
        if (++size > MOST_MOVES) {
          throw new InputError(`workRules: following them to ${days[day]} takes over ${MOST_MOVES} steps; ${REMEDY}`);
        }
        const slot = shift === OFF ? OFF : day * shifts.length + shift;
        return [{ slot, weekends: machine.weekendsBegun(state, day, shift), head: isLast ? SINK : numberOf(next) }];
      }),
    );
    states = reached;
    return layer;
  });
}

/** From the last day back, drops dead ends and makes one node of states that have the same moves. */
function mergeStates(layers: readonly Move[][][]): Move[][] {
  const nodes: Move[][] = [[]];
  let nodeOf: (number | undefined)[] = [SINK];
  for (const layer of layers.toReversed()) {
    const numbers = new Map<string, number>();
    const later = nodeOf;
    nodeOf = layer.map((moves) => {
      heedLimits(moves.length, LARGE_GRAPHS);
      const live = moves.flatMap((move) => {
        const head = later[move.head];
        return head === undefined ? [] : [{ ...move, head }];
      });
      const key = live.map(({ slot, weekends, head }) => `${slot} ${weekends} ${head}`).join('|');
      if (live.length > 0 && !numbers.has(key)) numbers.set(key, nodes.push(live) - 1);
      return numbers.get(key);
    });
  }
  return nodes;
}
