import { z } from 'zod';
import { parseInput } from '../../src/index.js';
import { MINUTES_A_DAY, WEEKDAYS } from './calendar.js';
import { checkConsistency } from './consistency.js';
import type { Instance, Solution } from './instance.js';

export const MOST = { days: 750, employees: 2000, shifts: 100, jobs: 100, people: 10_000, price: 1e9 };

const name = z.string().min(1).max(200);
const count = z.int().min(0).max(1e6);
const people = z.int().min(0).max(MOST.people);
const price = z.number().min(0).max(MOST.price);
const minutes = z.int().min(0).max(1e7);
const shiftMinutes = z.int().min(1).max(MINUTES_A_DAY);
const timeOfDay = z.int().min(0).lt(MINUTES_A_DAY);

const deviation = z
  .strictObject({ cost: price.optional(), rising: z.array(price).max(100).optional(), max: people.optional() })
  .refine(({ cost, max }) => cost !== undefined || max === 0, {
    path: ['cost'],
    error: 'missing; expected the price of each person, which only a max of 0 can do without',
  })
  .transform((given) => ({ ...withoutUndefined(given), cost: given.cost ?? 0 }));
const prices = { shortage: deviation.optional(), surplus: deviation.optional() };

const contract = {
  minShift: shiftMinutes.optional(),
  maxShift: shiftMinutes.optional(),
  minMinutes: minutes.optional(),
  maxMinutes: minutes.optional(),
  minWorkdays: count.optional(),
  maxWorkdays: count.optional(),
  minConsecutiveDays: count.optional(),
  maxConsecutiveDays: count.optional(),
  minConsecutiveDaysOff: count.optional(),
  maxWeekendsWorked: count.optional(),
  minRest: minutes.optional(),
  pay: z
    .array(z.strictObject({ from: minutes, perHour: price }))
    .min(1)
    .max(100)
    .optional(),
};

const namedShift = z.strictObject({
  name,
  length: shiftMinutes,
  start: timeOfDay.optional(),
  notFollowedBy: z.array(name).default([]),
});

const job = z.strictObject({ name, demand: z.array(z.array(people).min(1).max(MINUTES_A_DAY)), ...prices });

const employee = z.strictObject({
  name,
  ...contract,
  jobs: z.array(name).optional(),
  maxByShift: z.record(name, count).optional(),
  daysOff: z.array(count).default([]),
  availabilities: z.array(z.strictObject({ day: count, start: minutes, end: minutes })).optional(),
});

const request = z.strictObject({
  employee: name,
  day: count,
  shift: name.optional(),
  works: z.boolean(),
  penalty: price,
});

const rules = z.strictObject({
  ...contract,
  ...prices,
  switchJobs: z.boolean().default(false),
  unassigned: z
    .strictObject({
      minShift: shiftMinutes,
      maxShift: shiftMinutes,
      perHour: z.number().positive().max(MOST.price),
    })
    .optional(),
});

export const horizon = z.object({
  days: z.int().min(1).max(MOST.days),
  periodLength: shiftMinutes.default(15),
  opens: timeOfDay.default(0),
});

export const instanceSchema = z.strictObject({
  name: z.string().optional(),
  ...horizon.shape,
  firstDay: z.enum(WEEKDAYS).default('Monday'),
  shifts: z.array(namedShift).max(MOST.shifts).default([]),
  cover: z.array(z.strictObject({ day: count, shift: name, people, ...prices })).default([]),
  jobs: z.array(job).max(MOST.jobs).default([]),
  employees: z.array(employee).max(MOST.employees).default([]),
  requests: z.array(request).default([]),
  rules: rules.prefault({}),
});

const shift = z
  .object({
    employee: z.string().optional(),
    day: z.int(),
    shift: z.string().optional(),
    stints: z
      .array(z.object({ job: z.string(), start: z.int(), end: z.int() }))
      .min(1)
      .optional(),
  })
  .refine(({ shift, stints }) => (shift === undefined) !== (stints === undefined), {
    error: 'expected either "shift", the name of one, or "stints"',
  })
  .refine(({ shift, employee }) => shift === undefined || employee !== undefined, {
    path: ['employee'],
    error: 'missing; a named shift cannot be unassigned',
  });

export const solutionSchema = z.object({ shifts: z.array(shift) });

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instanceSchema, data);
  const read: Instance = {
    ...parsed,
    cover: parsed.cover.map(withoutUndefined),
    jobs: parsed.jobs.map(withoutUndefined),
    employees: parsed.employees.map(withoutUndefined),
    rules: withoutUndefined(parsed.rules),
  };
  checkConsistency(read);
  return read;
}

export function readSolution(data: unknown): Solution {
  return { shifts: parseInput(solutionSchema, data).shifts.map(withoutUndefined) } as Solution;
}

/** A key that is set to undefined would hide the rules' term when the two are merged. */
function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}
