import { z } from 'zod';
import { parseInput } from '../../src/index.js';
import { checkConsistency } from './consistency.js';
import { DAY_OFF } from './notation.js';

export const MOST_EMPLOYEES = 10_000;
export const MINUTES_A_DAY = 1440;
export const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
export const OBJECTIVES = ['none', 'freeWeekends', 'maxWeekendGap', 'weekendSpread', 'cost', 'employees'] as const;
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
  offBlock: range,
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

export const instanceSchema = z.strictObject({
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

export const solutionSchema = z.object({
  weeks: z.array(z.array(z.union([z.string(), z.null()], "expected a shift's name or null").transform(nullIfOff))),
});

export type Objective = (typeof OBJECTIVES)[number];
export type Instance = z.output<typeof instanceSchema> & { objective: Objective };
export type Rules = Instance['rules'];
export type WeeklyRest = NonNullable<Rules['weeklyRest']>;
export type Solution = z.output<typeof solutionSchema>;
export type Weeks = Solution['weeks'];

export interface Range {
  readonly min: number;
  readonly max?: number;
}

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instanceSchema, data);
  const { employees, weekendPremium } = parsed;
  const implied = weekendPremium !== undefined ? 'cost' : employees === undefined ? 'employees' : 'none';
  const read = { ...parsed, objective: parsed.objective ?? implied };
  checkConsistency(read);
  return read;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solutionSchema, data);
}

/** Names for the days of a week, if it may have so many. */
export function daysOfWeek(length: number): string[] | undefined {
  if (length < WEEK_LENGTH.min || length > WEEK_LENGTH.max) return undefined;
  return length === 7 ? WEEKDAYS : Array.from({ length }, (_, day) => `Day${day + 1}`);
}

function nullIfOff(name: string | null): string | null {
  return name === DAY_OFF ? null : name;
}
