import { z } from 'zod';
import { parseInput } from '../../src/index.js';
import { checkConsistency } from './consistency.js';

export const MOST_TASKS = 2000;

const id = z.string().min(1);
const time = z.number().min(-1e8).max(1e8);
const duration = z.number().nonnegative().max(1e8);
const price = z.number().nonnegative().max(1e12);
const coordinate = z.number().min(-1e9).max(1e9);
const levels = z.record(id, z.number().nonnegative()).default({});
const penalty = z.strictObject({ cost: price, max: duration }).default({ cost: 0, max: 0 });

export const instanceSchema = z.strictObject({
  name: z.string().optional(),
  /** Only says how to read and write a time such as 8:30. */
  timeUnit: z.enum(['hours', 'minutes']).optional(),
  days: z.array(id).min(1).max(100),
  depot: z.strictObject({ location: id, open: time, close: time }),
  teamSize: z.int().min(1).max(20),
  maxTeamsPerDay: z.int().nonnegative().optional(),
  lateness: penalty,
  overtime: penalty,
  travel: z.strictObject({
    speed: z.number().min(1e-9).optional(),
    costPerDistance: price.optional(),
    truncateDecimals: z.int().min(0).max(9).optional(),
    time: z.array(z.array(z.number().nonnegative())).optional(),
    cost: z.array(z.array(price)).optional(),
  }),
  locations: z.array(z.strictObject({ id, x: coordinate.optional(), y: coordinate.optional() })),
  technicians: z.array(z.strictObject({ id, skills: levels })).max(1000),
  tasks: z
    .array(
      z.strictObject({
        id,
        location: id,
        serviceTime: duration,
        requires: levels,
        windows: z.array(z.strictObject({ day: id, earliest: time, latest: time })),
      }),
    )
    .max(MOST_TASKS),
});

export const solutionSchema = z.object({
  routes: z.array(
    z.object({
      day: z.string(),
      team: z.array(z.string()),
      visits: z.array(z.object({ task: z.string(), start: z.number() })),
    }),
  ),
});

export type Instance = z.output<typeof instanceSchema>;
export type Task = Instance['tasks'][number];
export type Solution = z.output<typeof solutionSchema>;

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instanceSchema, data);
  checkConsistency(parsed);
  return parsed;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solutionSchema, data);
}
