import { z } from 'zod';
import { parseInput } from '../../src/index.js';
import { checkConsistency } from './consistency.js';

export const DAY = 1440;
const WEEK = 7 * DAY;
/** With `MOST_BREAK_TIMES`, this keeps a step of a pricing path within 31 bits. */
export const MOST_BATCHES = 10_000;

const time = z.int().min(0).max(WEEK);
const length = z.int().min(1).max(DAY);
const headcount = z.int().min(0).max(1e6);
const id = z.union([z.string().min(1), z.int()], 'expected a name or a whole number');

const breakType = z.strictObject({
  maxStretch: z.int().min(1).max(WEEK),
  breakLength: length,
  breakStarts: z.array(time).optional(),
  breakWindows: z.array(z.strictObject({ start: time, end: time })).optional(),
});

/** docs/order-pickers.md says what each one means. */
const rules = z.strictObject({
  horizon: time.min(1),
  shiftStarts: z.array(time).max(WEEK),
  periodLength: length,
  minPaid: time,
  maxShift: length,
  maxPickers: headcount,
  ...breakType.partial().shape,
  longerBreaks: z.array(breakType).max(4).optional(),
  scheduledBreaks: z
    .array(z.strictObject({ after: length, length, slack: time.default(0) }))
    .max(12)
    .optional(),
  splitBatches: z.boolean().default(false),
  equipment: z
    .union([headcount, z.array(headcount)], 'expected a whole number, or a list with one a period')
    .optional(),
  fullTimers: z
    .array(z.strictObject({ id, count: headcount, length, starts: z.array(time).min(1).max(WEEK) }))
    .max(50)
    .default([]),
});

export const instanceSchema = z.strictObject({
  name: z.string().optional(),
  rules,
  batches: z
    .array(z.strictObject({ id, duration: time.min(1), earliestCompletion: time, latestCompletion: time }))
    .max(MOST_BATCHES),
});

const task = z
  .object({ batch: id.optional(), break: z.boolean().optional(), start: z.int(), end: z.int() })
  .refine((task) => (task.batch !== undefined) !== (task.break === true), 'expected either "batch" or "break": true');

export const solutionSchema = z.object({
  shifts: z.array(
    z.object({
      name: z.string().optional(),
      contract: id.optional(),
      start: z.int(),
      end: z.int(),
      tasks: z.array(task),
    }),
  ),
});

export type Instance = z.output<typeof instanceSchema>;
export type Rules = Instance['rules'];
export type Batch = Instance['batches'][number];
export type BreakType = z.output<typeof breakType>;
export type Solution = z.output<typeof solutionSchema>;
export type Shift = Solution['shifts'][number];
export type Task = Shift['tasks'][number];

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instanceSchema, data);
  checkConsistency(parsed);
  return parsed;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solutionSchema, data);
}
