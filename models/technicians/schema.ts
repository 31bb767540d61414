import { z } from 'zod';
import { InputError, parseInput, unknownName } from '../../src/index.js';
import { countTeamTypes, technicianTypes } from './teams.js';

export const MOST_TASKS = 2000;
const MOST_WINDOWS = 10_000;
/** The pricer lists the team types, and holds a bit for each of them and each window. */
const MOST_TEAM_TYPES = 100_000;
const MOST_TEAM_WINDOWS = 2e8;

const id = z.string().min(1);
const time = z.number().min(-1e8).max(1e8);
const duration = z.number().nonnegative().max(1e8);
const price = z.number().nonnegative().max(1e12);
const coordinate = z.number().min(-1e9).max(1e9);
const levels = z.record(id, z.number().nonnegative()).default({});
const penalty = z.strictObject({ cost: price, max: duration }).default({ cost: 0, max: 0 });

const instance = z.strictObject({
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

const solution = z.object({
  routes: z.array(
    z.object({
      day: z.string(),
      team: z.array(z.string()),
      visits: z.array(z.object({ task: z.string(), start: z.number() })),
    }),
  ),
});

export type Instance = z.output<typeof instance>;
export type Task = Instance['tasks'][number];
export type Solution = z.output<typeof solution>;

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instance, data);
  const { days, depot, locations, technicians, tasks } = parsed;
  requireDistinct(days, (k) => `days[${k}]`);
  for (const [name, items] of Object.entries({ locations, technicians, tasks })) {
    requireDistinct(
      items.map((item) => item.id),
      (k) => `${name}[${k}].id`,
    );
  }
  const places = new Set(locations.map((location) => location.id));
  requireKnown(depot.location, places, 'depot.location');
  if (depot.close < depot.open) throw new InputError(`depot: close ${depot.close} is before open ${depot.open}`);
  tasks.forEach((task, k) => {
    requireKnown(task.location, places, `tasks[${k}].location`);
    checkWindows(task, new Set(days), `tasks[${k}].windows`);
  });
  checkTravel(parsed);
  checkSize(parsed);
  return parsed;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solution, data);
}

function checkWindows({ windows }: Task, days: ReadonlySet<string>, place: string): void {
  requireDistinct(
    windows.map(({ day }) => day),
    (k) => `${place}[${k}].day`,
  );
  windows.forEach(({ day, earliest, latest }, k) => {
    requireKnown(day, days, `${place}[${k}].day`);
    if (latest < earliest) throw new InputError(`${place}[${k}]: latest ${latest} is before earliest ${earliest}`);
  });
}

function checkTravel({ travel, locations }: Instance): void {
  const given = Object.entries(travel).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  const form = given.sort().join(', ');
  if (form === 'cost, time') {
    for (const name of ['time', 'cost'] as const) {
      const matrix = travel[name] ?? [];
      const expected = `expected ${locations.length}, one for each location`;
      if (matrix.length !== locations.length) {
        throw new InputError(`travel.${name}: found ${matrix.length} rows; ${expected}`);
      }
      const row = matrix.findIndex(({ length }) => length !== locations.length);
      if (row >= 0) throw new InputError(`travel.${name}[${row}]: found ${matrix[row].length} entries; ${expected}`);
    }
  } else if (form === 'costPerDistance, speed' || form === 'costPerDistance, speed, truncateDecimals') {
    const k = locations.findIndex(({ x, y }) => x === undefined || y === undefined);
    if (k >= 0) throw new InputError(`locations[${k}]: x and y are needed, unless travel has time and cost matrices`);
  } else {
    throw new InputError(
      `travel: expected either speed and costPerDistance, or time and cost; found ${form || 'none'}`,
    );
  }
}

function checkSize(parsed: Instance): void {
  const windows = parsed.tasks.reduce((sum, task) => sum + task.windows.length, 0);
  if (windows > MOST_WINDOWS) throw new InputError(`tasks: found ${windows} windows in all; at most ${MOST_WINDOWS}`);
  const most = Math.min(MOST_TEAM_TYPES, Math.floor(MOST_TEAM_WINDOWS / windows));
  const count = countTeamTypes(technicianTypes(parsed), parsed.teamSize);
  if (count > most) {
    throw new InputError(
      `technicians: they form ${count} differently skilled teams of ${parsed.teamSize}; at most ${most} can be ` +
        'handled, so use fewer skill levels or plan for part of the staff at a time',
    );
  }
}

function requireDistinct(names: readonly string[], placeOf: (index: number) => string): void {
  const seen = new Map<string, number>();
  names.forEach((name, index) => {
    const first = seen.get(name);
    if (first !== undefined) {
      throw new InputError(`${placeOf(index)}: "${name}" is also at ${placeOf(first)}; each may appear once`);
    }
    seen.set(name, index);
  });
}

function requireKnown(name: string, known: ReadonlySet<string>, place: string): void {
  if (!known.has(name)) throw new InputError(`${place}: ${unknownName(name, [...known])}`);
}
