/**
 * The day graph. A state is a midnight with all that the rules remember, and an arc is one day's duty. The rules
 * remember only a limited past, so the closed walks are exactly the cyclic sequences that obey them.
 */
import { heedLimits, InputError } from '../../src/index.js';
import { equivalentStates } from './equivalence.js';
import { withoutIdleLimits } from './idle-limits.js';
import { dutiesOf, LARGE_GRAPH, MOST_STATES, type Recall, runMemory, weekendMemory, weekMemory } from './memory.js';
import { restMemory } from './rest-memory.js';
import type { Instance } from './schema.js';

export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly day: number;
  readonly duty: number;
  /** It is the Sunday of a free weekend. */
  readonly endsFreeWeekend: boolean;
  /** It is the first day of a run of one shift. */
  readonly startsRun: boolean;
  /** The duty before it, and the days that has lasted, in one of the pasts that its state stands for. */
  readonly after: number;
  readonly run: number;
  readonly block: number;
}

export interface DayGraph {
  /** It has the same rosters as the one given, and may have fewer limits. */
  readonly instance: Instance;
  readonly states: number;
  /** Sorted by `from`. */
  readonly arcs: readonly Arc[];
  /** A state's arcs run from its entry here to the next. */
  readonly firstArc: Int32Array;
}

/** The positions of two of a state's memories. */
const [RUNS, WEEKEND] = [0, 1];

export function dayGraph(instance: Instance): DayGraph {
  const explored = explore(instance);
  if (!explored) {
    // Limits shape the rows, which certificates rely on. So even idle ones stay for as long as the graph allows.
    const leaner = withoutIdleLimits(instance);
    if (leaner) return dayGraph(leaner);
    throw new InputError(
      `rules: they tell more than ${MOST_STATES} situations apart; shorten the longest runs or the weekly rest's span, ` +
        'or leave out a limit that never binds',
    );
  }
  const arcs = merged(trimmed(explored));
  const states = (arcs.at(-1)?.from ?? -1) + 1;
  const firstArc = new Int32Array(states + 1);
  for (const [index, { from }] of arcs.entries()) firstArc[from + 1] = index + 1;
  return { instance, states, arcs, firstArc };
}

/** Nothing if there are too many states. */
function explore(instance: Instance): Arc[] | undefined {
  const { days, demand, rules } = instance;
  const memories = [runMemory(instance), weekendMemory(instance), weekMemory(instance)];
  if (rules.weeklyRest) memories.push(restMemory(instance, rules.weeklyRest));
  const numbers = new Map<string, number>();
  const states: { day: number; recalls: Recall[] }[] = [];
  const numberOf = (day: number, recalls: Recall[]): number => {
    const key = `${day},${recalls.join()}`;
    if (!numbers.has(key)) numbers.set(key, states.push({ day, recalls }) - 1);
    heedLimits(1, LARGE_GRAPH);
    return numbers.get(key) as number;
  };
  if (memories.reduce((count, { starts }) => count * starts.length, 1) > MOST_STATES) return undefined;
  const combinations = memories.reduce<Recall[][]>(
    (heads, { starts }) => heads.flatMap((head) => starts.map((start) => [...head, start])),
    [[]],
  );
  for (const recalls of combinations) numberOf(0, recalls);

  const arcs: Arc[] = [];
  const duties = dutiesOf(instance);
  for (const [from, { day, recalls }] of states.entries()) {
    const [after, run, block] = recalls[RUNS];
    if (states.length > MOST_STATES) return undefined;
    heedLimits(duties.length);
    for (const duty of duties) {
      if (duty >= 0 && rules.cover === 'exact' && demand[duty][day] === 0) continue;
      const next: Recall[] = [];
      for (const [k, memory] of memories.entries()) {
        const recall = memory.next(recalls[k], duty, day);
        if (!recall) break;
        next.push(recall);
      }
      if (next.length < memories.length) continue;
      const endsFreeWeekend = day === days.length - 1 && next[WEEKEND][0] === 1;
      const to = numberOf((day + 1) % days.length, next);
      arcs.push({ from, to, day, duty, endsFreeWeekend, startsRun: duty >= 0 && duty !== after, after, run, block });
    }
  }
  return arcs;
}

/** Without the arcs that nothing can come before, or nothing after. */
function trimmed(all: Arc[]): Arc[] {
  const size = all.reduce((most, { from, to }) => Math.max(most, from, to), 0) + 1;
  for (let arcs = all; ; ) {
    heedLimits(arcs.length);
    const [entered, left] = [new Uint8Array(size), new Uint8Array(size)];
    for (const { from, to } of arcs) left[from] = entered[to] = 1;
    const kept = arcs.filter(({ from, to }) => entered[from] && left[to]);
    if (kept.length === arcs.length) return kept;
    arcs = kept;
  }
}

/** Makes one state of all that allow the same futures. The first of them lends its arcs. */
function merged(arcs: Arc[]): Arc[] {
  const classOf = equivalentStates(arcs);
  const examples: number[] = [];
  const kept: Arc[] = [];
  for (const arc of arcs) {
    heedLimits(1, LARGE_GRAPH);
    examples[classOf[arc.from]] ??= arc.from;
    if (examples[classOf[arc.from]] === arc.from) kept.push({ ...arc, from: classOf[arc.from], to: classOf[arc.to] });
  }
  return kept;
}
