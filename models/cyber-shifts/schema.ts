import { z } from 'zod';
import { parseInput } from '../../src/index.js';
import { checkConsistency } from './consistency.js';

/** Shares, ratios and hours are decimal fractions, so their sums and products carry rounding error. */
export const NOISE = 1e-9;

export const MOST_ANALYSTS = 10_000;

const name = z.string().min(1);
const money = z.number().nonnegative().max(1e12);
const tally = z.int().min(0).max(1000);
const ratio = z.number().nonnegative().max(1e6);

/** docs/cyber-shifts.md says what each rule means. */
const workRules = z.strictObject({
  wrap: z.boolean().default(false),
  daysPerWeek: tally.min(1).default(7),
  shiftsPerWeek: tally.min(1),
  minHoursBetweenStarts: z.number().min(0).max(1000).default(0),
  maxConsecutiveDays: tally.min(1).optional(),
  weekends: z.array(z.array(name).min(1)).max(100).default([]),
  maxWeekendsWorked: tally.optional(),
  shiftLimits: z
    .array(z.strictObject({ shift: name, perWeek: tally.optional(), perPeriod: tally.optional() }))
    .max(48)
    .default([]),
});

const level = z.strictObject({
  name,
  salary: money.positive(),
  rate: z.int().min(0).max(1e6),
  minShare: z.number().min(0).max(1).default(0),
  barredShifts: z.array(name).default([]),
});

const demand = z.strictObject({
  day: name,
  shift: name,
  baseScenario: z.int().nonnegative().default(0),
  alerts: z.array(z.number().nonnegative().max(1e5)).min(1).max(1000),
  weights: z.array(z.number().nonnegative().max(1e12)),
});

export const instanceSchema = z.strictObject({
  name: z.string().optional(),
  days: z.array(name).min(1).max(371),
  shifts: z
    .array(z.strictObject({ name, startHour: z.number().min(0).lt(24), bonus: z.number().min(0).max(100).default(0) }))
    .min(1)
    .max(24),
  levels: z.array(level).min(1).max(20),
  maxStaff: z.int().min(0).max(MOST_ANALYSTS).default(1000),
  ratioRules: z
    .array(z.strictObject({ level: name, allowance: ratio.default(0), per: z.record(z.string(), ratio).default({}) }))
    .max(40)
    .default([]),
  workRules,
  onCall: z.strictObject({ rate: z.int().min(1).max(1e6), cost: z.record(z.string(), money) }),
  demand: z.array(demand),
});

export const solutionSchema = z.object({
  staff: z.array(
    z.object({
      name: z.string().optional(),
      level: z.string(),
      count: z.int().nonnegative(),
      pattern: z.array(z.string().nullable()),
    }),
  ),
});

export type Instance = z.output<typeof instanceSchema>;
export type Level = z.output<typeof level>;
export type Demand = z.output<typeof demand>;
export type Staff = z.output<typeof solutionSchema>['staff'];

export interface OnCallUse {
  readonly day: string;
  readonly shift: string;
  /** The alerts that the rostered analysts can handle. */
  readonly capacity: number;
  /** The chance that anyone is called in. */
  readonly probability: number;
  readonly expectedCalls: number;
  readonly expectedCost: number;
}

export interface Solution {
  readonly staff: Staff;
  /** Follows from the staff: the solver writes it, and nothing reads it. */
  readonly onCall?: readonly OnCallUse[];
}

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instanceSchema, data);
  checkConsistency(parsed);
  return parsed;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solutionSchema, data);
}
