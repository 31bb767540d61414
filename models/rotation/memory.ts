/** Each rule on the order of days, as what it must remember of the days so far. */
import { heedLimits } from '../../src/index.js';
import { COMPRESSED, wordsOf } from './notation.js';
import { type Instance, MINUTES_A_DAY, type Range } from './schema.js';

/** A day's duty is a shift's index, or one of these. */
export const OFF = -1;
/** A day off that work must follow. It makes all the states at the start of a work block alike. */
export const LAST_OFF = -2;

export const MOST_STATES = 200_000;
export const LARGE_GRAPH =
  'rules: the day graph has an arc for each shift in each situation that they tell apart; shorten workBlock.max, ' +
  "offBlock.max, maxRun or the weekly rest's span, or leave out a limit that never binds";

export type Recall = readonly number[];

export interface Memory {
  /** States for a Monday morning. Every valid roster can be read from one of them, starting at one of its weeks. */
  readonly starts: readonly Recall[];
  /** The state after one more day, or nothing if that day breaks the rule. */
  next(state: Recall, duty: number, day: number): Recall | undefined;
}

/** Whether every roster changes between work and days off. Only then is `LAST_OFF` used. */
export function hasBlocks({ rules }: Instance): boolean {
  return rules.workBlock.max !== undefined && rules.offBlock.max !== undefined;
}

export function dutiesOf(instance: Instance): number[] {
  return [...instance.shifts.keys(), OFF, ...(hasBlocks(instance) ? [LAST_OFF] : [])];
}

/** Runs, work blocks and forbidden sequences. A state is [duty, run, work block, the shift before a single day off]. */
export function runMemory(instance: Instance): Memory {
  const { shifts, rules } = instance;
  const { workBlock, offBlock } = rules;
  const runs = shifts.map(({ minRun, maxRun }) => ({ min: minRun, max: maxRun }));
  const forbidden = new Set(rules.forbidden.map((sequence) => wordsOf(sequence).join(' ')));
  const isForbidden = (first: number, between: string, second: number) =>
    first >= 0 && forbidden.has(shifts[first].name + between + shifts[second].name);
  const mustAnnounce = hasBlocks(instance);

  const work = (shift: number, run: number, block: number): Recall | undefined => {
    const state = [shift, longer(run, runs[shift]), longer(block, workBlock), OFF];
    return state.includes(Infinity) ? undefined : state;
  };
  const rest = (duty: number, run: number, before: number): Recall | undefined => {
    const length = longer(run, offBlock);
    if (length === Infinity || (duty === LAST_OFF && length < offBlock.min)) return undefined;
    return [duty, duty === LAST_OFF ? 0 : length, 0, before];
  };
  const next = ([last, run, block, before]: Recall, duty: number): Recall | undefined => {
    if (last < 0) {
      if (duty < 0) return last === OFF ? rest(duty, run, OFF) : undefined;
      const isRested = last === LAST_OFF || (!mustAnnounce && run >= offBlock.min);
      return isRested && !isForbidden(before, ' - ', duty) ? work(duty, 0, 0) : undefined;
    }
    if (duty !== last && run < runs[last].min) return undefined;
    if (duty < 0) return block < workBlock.min ? undefined : rest(duty, 0, last);
    return isForbidden(last, ' ', duty) ? undefined : work(duty, duty === last ? run : 0, block);
  };

  const known = new Map<string, Recall>();
  const add = (state: Recall | undefined) => state && known.set(state.join(), state);
  const duties = dutiesOf(instance);
  for (const duty of duties) add(duty < 0 ? rest(duty, 0, OFF) : work(duty, 0, 0));
  for (const state of known.values()) {
    heedLimits(duties.length);
    // Past this, the graph refuses the instance.
    if (known.size <= MOST_STATES) for (const duty of duties) add(next(state, duty));
  }
  return { starts: [...known.values()], next };
}

/** A length after one more day; infinite past the limit. Without a limit, there is no need to count past the least. */
function longer(length: number, { min, max }: Range): number {
  if (max === undefined) return Math.min(length + 1, Math.max(min, 1));
  return length < max ? length + 1 : Infinity;
}

/** The rules within a calendar week. A state is [workdays, days off in a row until there are enough, workdays as bits]. */
export function weekMemory({ days, rules }: Instance): Memory {
  const { workdaysPerWeek, adjacentDaysOff, weekPatterns } = rules;
  const patterns = weekPatterns && new Set(weekPatterns.flatMap(bitsOf));
  const isCounted = workdaysPerWeek.min > 0 || workdaysPerWeek.max !== undefined;
  const start = [0, 0, 0];
  return {
    starts: [start],
    next([workdays, adjacent, bits], duty, day) {
      if (duty >= 0 && isCounted) workdays = longer(workdays, workdaysPerWeek);
      if (adjacent < adjacentDaysOff) adjacent = duty < 0 ? adjacent + 1 : 0;
      if (duty >= 0 && patterns) bits |= 1 << day;
      if (workdays === Infinity) return undefined;
      if (day < days.length - 1) return [workdays, adjacent, bits];
      return workdays >= workdaysPerWeek.min && adjacent >= adjacentDaysOff && (patterns?.has(bits) ?? true)
        ? start
        : undefined;
    },
  };
}

function bitsOf(pattern: string): number[] {
  if (pattern !== COMPRESSED)
    return [[...pattern.matchAll(/\d/g)].reduce((bits, [day]) => bits | (1 << (+day - 1)), 0)];
  const bit = (day: number) => 1 << (day % 7);
  return [0, 1, 2, 3, 4, 5, 6].flatMap((day) =>
    [2, 3, 4, 5].map((apart) => bit(day) | bit(day + 1) | bit(day + apart)),
  );
}

/** It bars nothing. A state is [1] if this weekend is free so far, and on Monday morning if the last one was. */
export function weekendMemory({ days, shifts, rules }: Instance): Memory {
  const spoils = shifts.map(({ start = 0, length = 0 }) => rules.nightSpoilsWeekend && start + length > MINUTES_A_DAY);
  const saturday = days.length - 2;
  return {
    starts: [[0], [1]],
    next([isFree], duty, day) {
      if (day === saturday - 1) return [Number(!spoils[duty])];
      return [day >= saturday && duty < 0 ? isFree : 0];
    },
  };
}
