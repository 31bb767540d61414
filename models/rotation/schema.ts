import { z } from 'zod';
import { InputError, parseInput, unknownName } from '../../src/index.js';

export const MOST_EMPLOYEES = 10_000;
export const MINUTES_A_DAY = 1440;
/** Stands for a day off wherever a roster is written as text. */
export const DAY_OFF = '-';
export const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
export const OBJECTIVES = ['none', 'freeWeekends', 'maxWeekendGap', 'weekendSpread', 'cost', 'employees'] as const;
/** In `weekPatterns`, it stands for the 28 weeks of three workdays of which two are adjacent, if Monday follows Sunday. */
export const COMPRESSED = 'compressed';
/** A share is met if it is missed by no more than this, so that 0.3333333334 can stand for a third. */
export const SHARE_TOLERANCE = 1e-9;

const WEEK_LENGTH = { min: 3, max: 31 };

const runLength = z.int().min(0).max(1000);
const range = z.strictObject({ min: runLength.default(0), max: runLength.optional() }).prefault({});
const share = z.number().min(0).max(1);
const minutes = z.int().min(1).max(1e5);

const rules = z.strictObject({
  cover: z.enum(['exact', 'atLeast']).default('exact'),
  workBlock: range,
  daysOff: range,
  forbidden: z.array(z.string()).default([]),
  workdaysPerWeek: range,
  adjacentDaysOff: runLength.default(0),
  weekPatterns: z.array(z.union([z.string(), z.int().transform(String)], 'expected digits, such as "567"')).optional(),
  minFreeWeekendShare: share.default(0),
  minWeekendDaysOffShare: share.default(0),
  maxWeekendsInARow: runLength.optional(),
  nightSpoilsWeekend: z.boolean().default(false),
  weeklyRest: z
    .strictObject({
      full: minutes.default(36 * 60),
      reduced: minutes.default(24 * 60),
      exceptions: z.int().min(0).max(52).default(1),
      span: z.int().min(1).max(52).default(4),
    })
    .optional(),
});

const instance = z.strictObject({
  name: z.string().optional(),
  days: z.array(z.string().min(1)).min(WEEK_LENGTH.min).max(WEEK_LENGTH.max).default(WEEKDAYS),
  employees: z.int().min(1).max(MOST_EMPLOYEES).optional(),
  shifts: z
    .array(
      z.strictObject({
        name: z.string().min(1),
        start: z.int().min(0).lt(MINUTES_A_DAY).optional(),
        length: z.int().min(1).max(MINUTES_A_DAY).optional(),
        minRun: runLength.default(0),
        maxRun: runLength.optional(),
      }),
    )
    .min(1)
    .max(50),
  demand: z.array(z.array(z.int().min(0).max(MOST_EMPLOYEES))),
  objective: z.enum(OBJECTIVES).optional(),
  weekendPremium: z.number().min(0).max(1e6).optional(),
  rules: rules.prefault({}),
});

const solution = z.object({
  weeks: z.array(z.array(z.union([z.string(), z.null()], "expected a shift's name or null").transform(nullIfOff))),
});

export type Objective = (typeof OBJECTIVES)[number];
export type Instance = z.output<typeof instance> & { objective: Objective };
export type Rules = Instance['rules'];
export type Shift = Instance['shifts'][number];
export type WeeklyRest = NonNullable<Rules['weeklyRest']>;
export type Solution = z.output<typeof solution>;

export interface Range {
  readonly min: number;
  readonly max?: number;
}

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instance, data);
  const { days, shifts, employees, weekendPremium, rules } = parsed;
  requireDistinct(days, (k) => `days[${k}]`);
  requireDistinct(
    shifts.map(({ name }) => name),
    (k) => `shifts[${k}].name`,
  );
  const implied = weekendPremium !== undefined ? 'cost' : employees === undefined ? 'employees' : 'none';
  const read = { ...parsed, objective: parsed.objective ?? implied };
  if (employees === undefined && read.objective !== 'cost' && read.objective !== 'employees') {
    throw new InputError(`employees: missing; only the objectives cost and employees can choose the number`);
  }
  for (const name of ['workBlock', 'daysOff', 'workdaysPerWeek'] as const) requireOrdered(rules[name], `rules.${name}`);
  checkShifts(read);
  checkDemand(read);
  checkForbidden(read);
  checkWeeks(read);
  return read;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solution, data);
}

/** The days of a forbidden sequence, such as `N - D`. */
export function wordsOf(sequence: string): string[] {
  return sequence.trim().split(/\s+/);
}

/** Names for the days of a week, if it may have so many. */
export function daysOfWeek(length: number): string[] | undefined {
  if (length < WEEK_LENGTH.min || length > WEEK_LENGTH.max) return undefined;
  return length === 7 ? WEEKDAYS : Array.from({ length }, (_, day) => `Day${day + 1}`);
}

function nullIfOff(name: string | null): string | null {
  return name === DAY_OFF ? null : name;
}

function checkShifts({ shifts, rules }: Instance): void {
  const timed = rules.weeklyRest ? 'weeklyRest' : rules.nightSpoilsWeekend ? 'nightSpoilsWeekend' : undefined;
  shifts.forEach((shift, k) => {
    if (shift.name === DAY_OFF || /\s/.test(shift.name)) {
      throw new InputError(`shifts[${k}].name: found "${shift.name}"; expected one word, and not "${DAY_OFF}"`);
    }
    requireOrdered({ min: shift.minRun, max: shift.maxRun }, `shifts[${k}]`, 'Run');
    for (const field of ['start', 'length'] as const) {
      if (timed && shift[field] === undefined)
        throw new InputError(`shifts[${k}].${field}: missing; ${timed} needs it`);
    }
  });
}

function checkDemand({ days, shifts, demand }: Instance): void {
  if (demand.length !== shifts.length) {
    throw new InputError(`demand: found ${demand.length} rows; expected ${shifts.length}, one for each shift`);
  }
  const row = demand.findIndex(({ length }) => length !== days.length);
  if (row < 0) return;
  throw new InputError(
    `demand[${row}]: found ${demand[row].length} entries; expected ${days.length}, one for each day`,
  );
}

function checkForbidden({ shifts, rules }: Instance): void {
  const names = shifts.map(({ name }) => name);
  rules.forbidden.forEach((sequence, k) => {
    const words = wordsOf(sequence);
    if (words.length !== 2 && !(words.length === 3 && words[1] === DAY_OFF)) {
      const expected = 'expected two shifts, as in "N D", or two with a day off between, as in "N - D"';
      throw new InputError(`rules.forbidden[${k}]: found "${sequence}"; ${expected}`);
    }
    const unknown = [words[0], words[words.length - 1]].find((word) => !names.includes(word));
    if (unknown !== undefined) throw new InputError(`rules.forbidden[${k}]: ${unknownName(unknown, names)}`);
  });
}

function checkWeeks({ days, rules: { weekPatterns, weeklyRest } }: Instance): void {
  if (weekPatterns && days.length !== 7) {
    throw new InputError(`rules.weekPatterns: they need a week of 7 days, and this one has ${days.length}`);
  }
  weekPatterns?.forEach((pattern, k) => {
    if (pattern === COMPRESSED || pattern === DAY_OFF || /^(?!.*(.).*\1)[1-7]+$/.test(pattern)) return;
    const expected = `expected different digits from 1 to 7, "${DAY_OFF}" for a week off, or "${COMPRESSED}"`;
    throw new InputError(`rules.weekPatterns[${k}]: found "${pattern}"; ${expected}`);
  });
  if (weeklyRest && weeklyRest.reduced > weeklyRest.full) {
    const { reduced, full } = weeklyRest;
    throw new InputError(`rules.weeklyRest: reduced is ${reduced} minutes, which is more than full, ${full} minutes`);
  }
}

function requireOrdered({ min, max = Infinity }: Range, place: string, suffix = ''): void {
  if (min > max) throw new InputError(`${place}: min${suffix} ${min} is above max${suffix} ${max}`);
}

function requireDistinct(names: readonly string[], placeOf: (index: number) => string): void {
  const twin = names.findIndex((name, index) => names.indexOf(name) < index);
  if (twin >= 0) throw new InputError(`${placeOf(twin)}: "${names[twin]}" is listed twice`);
}
