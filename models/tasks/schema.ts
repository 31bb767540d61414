import { z } from 'zod';
import { parseInput } from '../../src/index.js';
import { checkConsistency } from './consistency.js';

const MOST_TASKS = 20_000;
const MOST_WORKERS = 5000;
const MOST_TIME = 1e8;

const name = z.string().min(1);
const id = z.union([name, z.int()], 'expected a name or a whole number');
const time = z.int().min(-MOST_TIME).max(MOST_TIME);
const duration = z.int().nonnegative().max(MOST_TIME);
const amount = z.number().nonnegative().max(1e9);
const bandwidth = z.number().min(1e-6).max(1e9);
const headcount = z.int().nonnegative().max(MOST_WORKERS);

/** Each may be set in `rules`, for a worker or for an availability. The narrowest holds. */
const shiftRules = {
  minShift: duration.optional(),
  maxShift: duration.optional(),
  maxOvertime: duration.optional(),
  breakAfter: duration.optional(),
  breakLength: duration.optional(),
  minBreak: duration.optional(),
  breakFrom: duration.optional(),
  breakUntil: duration.optional(),
};

const task = z.strictObject({
  id,
  start: time,
  end: time,
  skill: name.optional(),
  level: amount.optional(),
  demand: headcount.min(1).default(1),
  maxOutsourced: headcount.default(0),
  optional: z.boolean().default(false),
  priority: amount.optional(),
  group: name.optional(),
  bandwidth: bandwidth.optional(),
  location: name.optional(),
  maxLateness: duration.optional(),
});

const availability = z.strictObject({ start: time, end: time, ...shiftRules });

const worker = z.strictObject({
  id,
  cost: amount.optional(),
  skills: z.record(name, amount).default({}),
  tasks: z.array(id).optional(),
  bandwidths: z.record(name, bandwidth).default({}),
  taskBandwidths: z.record(name, bandwidth).default({}),
  minRest: duration.optional(),
  ...shiftRules,
  availabilities: z.array(availability).max(1000).optional(),
});

const weight = z.number().nonnegative().max(1e6).default(1);

export const instanceSchema = z.strictObject({
  name: z.string().optional(),
  rules: z
    .strictObject({
      capacity: bandwidth.default(1),
      maxGroups: z.int().min(1).optional(),
      preparation: duration.default(0),
      minRest: duration.default(0),
      maxLateShare: z.number().nonnegative().lt(1).default(0),
      ...shiftRules,
    })
    .prefault({}),
  weights: z
    .strictObject({
      priority: weight,
      underSkill: weight,
      walking: weight,
      lateness: weight,
      overtime: weight,
      outsourcing: weight,
    })
    .prefault({}),
  walking: z
    .strictObject({
      depot: name.optional(),
      time: duration.optional(),
      times: z.record(name, z.record(name, duration)).optional(),
    })
    .optional(),
  tasks: z.array(task).max(MOST_TASKS),
  workers: z.array(worker).max(MOST_WORKERS),
});

export const solutionSchema = z.object({
  shifts: z.array(
    z.object({
      worker: id,
      availability: z.int().nonnegative().optional(),
      start: time.optional(),
      end: time.optional(),
      tasks: z.array(id),
      breaks: z.array(z.object({ start: time, end: time })).optional(),
    }),
  ),
  outsourced: z.array(z.object({ task: id, count: headcount })).optional(),
});

export type Instance = z.output<typeof instanceSchema>;
export type Task = Instance['tasks'][number];
export type Worker = Instance['workers'][number];
export type Availability = z.output<typeof availability>;
export type Solution = z.output<typeof solutionSchema>;
export type StatedShift = Solution['shifts'][number];

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instanceSchema, data);
  checkConsistency(parsed);
  return parsed;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solutionSchema, data);
}
