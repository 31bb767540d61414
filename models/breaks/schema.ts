import { z } from 'zod';
import { parseInput } from '../../src/index.js';
import { checkConsistency } from './consistency.js';

export const DAY = 1440;
const MOST_PERIODS = 20_000;
const MOST_SHIFTS = 5000;
export const MOST_PEOPLE = 10_000;

const id = z.union([z.string().min(1), z.int()], 'expected a name or a whole number');
const time = z.int().min(0).max(1e7);
const duration = z
  .int()
  .min(0)
  .max(2 * DAY);
const people = z.int().min(0).max(MOST_PEOPLE);
const price = z.number().nonnegative().max(1e9);
const range = z.strictObject({ min: duration.optional(), max: duration.optional() });

function oneOrMore<Item extends z.ZodType>(item: Item, expected: string) {
  return z.union([item, z.array(item).min(1).max(MOST_PERIODS)], `expected ${expected}, or a list of them`);
}

const penalty = z
  .strictObject({
    cost: oneOrMore(price, 'a number from 0 to 1e9').optional(),
    max: oneOrMore(people, `a whole number from 0 to ${MOST_PEOPLE}`).optional(),
  })
  .refine(({ cost, max }) => cost !== undefined || max === 0, {
    path: ['cost'],
    error: 'missing; expected the price of each person, which only a max of 0 can do without',
  })
  .transform((given) => ({ ...given, cost: given.cost ?? 0 }));

/** docs/breaks.md says what each one means. Times are minutes, and count from the shift's start. */
const rules = z.strictObject({
  count: range.optional(),
  length: range.optional(),
  total: range.optional(),
  work: range.optional(),
  firstWork: range.optional(),
  lastWork: range.optional(),
  windows: z
    .array(z.strictObject({ earliest: duration, latest: duration, length: range.optional() }))
    .max(50)
    .optional(),
  meal: z
    .strictObject({
      minLength: duration,
      earliestStart: duration.optional(),
      latestEnd: duration.optional(),
      forShiftsOver: duration.optional(),
    })
    .optional(),
  longWork: z.strictObject({ from: duration, minBreak: duration }).optional(),
  familiarisation: duration.optional(),
  patterns: z
    .array(z.strictObject({ starts: z.array(duration).default([]), lengths: z.array(duration.min(1)).default([]) }))
    .min(1)
    .max(10_000)
    .optional(),
});

const shift = z.strictObject({
  id,
  start: oneOrMore(time, 'a time in whole minutes'),
  end: time.optional(),
  length: duration.min(1).optional(),
  count: people.optional(),
  minCount: people.optional(),
  maxCount: people.optional(),
  cost: price.optional(),
  ruleSet: id.optional(),
  breakTime: duration.optional(),
});

export const instanceSchema = z.strictObject({
  name: z.string().optional(),
  periodLength: z.int().min(1).max(DAY),
  /** When the first period begins. */
  start: time.default(0),
  wrap: z.boolean().default(false),
  shortage: penalty.default({ cost: 0, max: 0 }),
  surplus: penalty.default({ cost: 0 }),
  workCost: price.default(0),
  rules: rules.default({}),
  ruleSets: z.array(rules.extend({ id })).max(200).default([]),
  shifts: z.array(shift).max(MOST_SHIFTS),
  demand: z.array(people).min(1).max(MOST_PERIODS),
});

const moment = z.int().min(-1e8).max(1e8);
export const solutionSchema = z.object({
  shifts: z.array(
    z.object({ shift: id, start: moment, breaks: z.array(z.object({ start: moment, end: moment })).default([]) }),
  ),
});

export type Instance = z.output<typeof instanceSchema>;
export type Rules = Instance['rules'];
export type Range = z.output<typeof range>;
export type Shift = Instance['shifts'][number];
export type Solution = z.output<typeof solutionSchema>;
/** One person's shift, with its breaks. */
export type Duty = Solution['shifts'][number];

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instanceSchema, data);
  // A key that is set to undefined would count as a rule, and would hide the general one when the two are merged.
  const read = { ...parsed, rules: withoutUndefined(parsed.rules), ruleSets: withoutUndefined(parsed.ruleSets) };
  checkConsistency(read);
  return read;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solutionSchema, data);
}

function withoutUndefined<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data));
}
