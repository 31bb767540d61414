import { z } from 'zod';
import { InputError, parseInput } from '../../src/index.js';

export const DAY = 1440;
const WEEK = 7 * DAY;
/** These two keep a step of a pricing path within 31 bits. */
export const MOST_BATCHES = 10_000;
export const MOST_BREAK_TIMES = 100;
/** Each pair of start and end is priced separately. */
const MOST_SHAPES = 20_000;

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

const instance = z.strictObject({
  name: z.string().optional(),
  rules,
  batches: z
    .array(z.strictObject({ id, duration: time.min(1), earliestCompletion: time, latestCompletion: time }))
    .max(MOST_BATCHES),
});

const task = z
  .object({ batch: id.optional(), break: z.boolean().optional(), start: z.int(), end: z.int() })
  .refine((task) => (task.batch !== undefined) !== (task.break === true), 'expected either "batch" or "break": true');

const solution = z.object({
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

export type Instance = z.output<typeof instance>;
export type Rules = Instance['rules'];
export type Batch = Instance['batches'][number];
export type BreakType = z.output<typeof breakType>;
export type Solution = z.output<typeof solution>;
export type Shift = Solution['shifts'][number];
export type Task = Shift['tasks'][number];

/** From the shortest up; none if the breaks are scheduled. */
export function breakTypes({ maxStretch, breakLength, breakStarts, breakWindows, longerBreaks }: Rules): BreakType[] {
  if (maxStretch === undefined || breakLength === undefined) return [];
  return [{ maxStretch, breakLength, breakStarts, breakWindows }, ...(longerBreaks ?? [])];
}

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instance, data);
  refuseTwins(parsed.batches, 'batches');
  parsed.batches.forEach(({ earliestCompletion, latestCompletion }, index) => {
    if (latestCompletion < earliestCompletion) {
      refuse(
        `batches[${index}]`,
        `latestCompletion ${latestCompletion} is before earliestCompletion ${earliestCompletion}`,
      );
    }
  });
  checkShifts(parsed.rules);
  if (parsed.rules.scheduledBreaks) checkScheduledBreaks(parsed.rules);
  else checkBreakTypes(parsed.rules);
  return parsed;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solution, data);
}

function checkShifts({ horizon, shiftStarts, periodLength, maxShift, maxPickers, fullTimers, equipment }: Rules): void {
  shiftStarts.forEach((start, index) => {
    if (start >= horizon) refuse(`rules.shiftStarts[${index}]`, `${start} is not before the horizon, ${horizon}`);
  });
  refuseTwins(fullTimers, 'rules.fullTimers');
  let [staff, shapes] = [0, new Set(shiftStarts).size * Math.ceil(Math.min(maxShift, horizon) / periodLength)];
  fullTimers.forEach(({ count, length, starts }, index) => {
    const place = `rules.fullTimers[${index}]`;
    if (length > maxShift) refuse(`${place}.length`, `${length} is over maxShift, ${maxShift}`);
    const late = starts.find((start) => start + length > horizon);
    if (late !== undefined) refuse(`${place}.starts`, `${length} minutes from ${late} pass the horizon, ${horizon}`);
    staff += count;
    shapes += starts.length;
  });
  if (staff > maxPickers) refuse('rules.maxPickers', `${maxPickers} is under the ${staff} full-timers, who count too`);
  if (shapes > MOST_SHAPES) {
    refuse('rules', `${shapes} pairs of start and end are over ${MOST_SHAPES}; use fewer starts or a longer period`);
  }
  const periods = Math.ceil(horizon / periodLength);
  if (Array.isArray(equipment) && equipment.length !== periods) {
    refuse('rules.equipment', `expected ${periods} numbers, one a period, found ${equipment.length}`);
  }
}

function checkScheduledBreaks(rules: Rules): void {
  for (const key of ['maxStretch', 'breakLength', 'breakStarts', 'breakWindows', 'longerBreaks'] as const) {
    if (rules[key] !== undefined) refuse(`rules.${key}`, 'scheduledBreaks replace the stretch rule; give only one');
  }
  let free = 0;
  rules.scheduledBreaks?.forEach(({ after, length, slack }, index) => {
    if (after - slack < free) {
      const limit = index === 0 ? 'the shift starts' : `the previous break is sure to be over, at ${free}`;
      refuse(`rules.scheduledBreaks[${index}]`, `it could start at minute ${after - slack}, before ${limit}`);
    }
    free = after + slack + length;
  });
}

function checkBreakTypes(rules: Rules): void {
  for (const key of ['maxStretch', 'breakLength'] as const) {
    if (rules[key] === undefined) refuse(`rules.${key}`, 'missing; give it in minutes, or give scheduledBreaks');
  }
  const types = breakTypes(rules);
  if (rules.splitBatches && types.length > 1) {
    refuse('rules.splitBatches', 'not supported together with longerBreaks; give only one');
  }
  let times = 0;
  types.forEach(({ maxStretch, breakLength, breakStarts = [], breakWindows = [] }, rank) => {
    const place = rank === 0 ? 'rules' : `rules.longerBreaks[${rank - 1}]`;
    const lower = types[rank - 1];
    if (lower && (maxStretch < lower.maxStretch || breakLength < lower.breakLength)) {
      const [found, least] = [`${maxStretch} and ${breakLength}`, `${lower.maxStretch} and ${lower.breakLength}`];
      refuse(place, `maxStretch and breakLength are ${found}; expected at least the previous type's, ${least}`);
    }
    breakWindows.forEach(({ start, end }, index) => {
      if (end - start < breakLength) {
        refuse(`${place}.breakWindows[${index}]`, `${start} to ${end} cannot hold a break of ${breakLength} minutes`);
      }
    });
    times += Math.max(1, breakStarts.length + breakWindows.length);
  });
  if (times > MOST_BREAK_TIMES) {
    refuse('rules', `expected at most ${MOST_BREAK_TIMES} breakStarts and breakWindows in all, found ${times}`);
  }
}

function refuseTwins(items: readonly { id: string | number }[], place: string): void {
  const positions = new Map<string, number>();
  items.forEach(({ id }, index) => {
    const twin = positions.get(String(id));
    if (twin !== undefined) refuse(`${place}[${index}].id`, `"${id}" is also the id of ${place}[${twin}]`);
    positions.set(String(id), index);
  });
}

function refuse(place: string, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}
