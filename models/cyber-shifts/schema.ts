import { z } from 'zod';
import { InputError, parseInput, unknownName } from '../../src/index.js';

/** On-call costs are tabled by capacity, up to each slot's peak. */
const MOST_ALERTS = 2e7;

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

const instance = z.strictObject({
  name: z.string().optional(),
  days: z.array(name).min(1).max(371),
  shifts: z
    .array(z.strictObject({ name, startHour: z.number().min(0).lt(24), bonus: z.number().min(0).max(100).default(0) }))
    .min(1)
    .max(24),
  levels: z.array(level).min(1).max(20),
  maxStaff: z.int().min(0).max(10_000).default(1000),
  ratioRules: z
    .array(z.strictObject({ level: name, allowance: ratio.default(0), per: z.record(z.string(), ratio).default({}) }))
    .max(40)
    .default([]),
  workRules,
  onCall: z.strictObject({ rate: z.int().min(1).max(1e6), cost: z.record(z.string(), money) }),
  demand: z.array(demand),
});

const solution = z.object({
  staff: z.array(
    z.object({
      name: z.string().optional(),
      level: z.string(),
      count: z.int().nonnegative(),
      pattern: z.array(z.string().nullable()),
    }),
  ),
});

export type Instance = z.output<typeof instance>;
export type Level = z.output<typeof level>;
export type Demand = z.output<typeof demand>;
export type Staff = z.output<typeof solution>['staff'];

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
  const parsed = parseInput(instance, data);
  checkNames(parsed);
  checkWeeks(parsed);
  checkDemand(parsed);
  return parsed;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solution, data);
}

function checkNames({ days, shifts, levels, ratioRules, workRules, onCall, demand }: Instance): void {
  const knownDay = namesOf('days', days);
  const knownShift = namesOf(
    'shifts',
    shifts.map(({ name }) => name),
  );
  const knownLevel = namesOf(
    'levels',
    levels.map(({ name }) => name),
  );
  for (const [k, { barredShifts }] of levels.entries()) knownShift(`levels[${k}].barredShifts`, barredShifts);
  for (const [k, { level, per }] of ratioRules.entries()) {
    knownLevel(`ratioRules[${k}].level`, [level]);
    knownLevel(`ratioRules[${k}].per`, Object.keys(per));
    if (Object.hasOwn(per, level)) {
      throw new InputError(`ratioRules[${k}].per: "${level}" is the level being limited; name only other levels`);
    }
  }
  for (const [k, weekend] of workRules.weekends.entries()) knownDay(`workRules.weekends[${k}]`, weekend);
  for (const [k, { shift }] of workRules.shiftLimits.entries())
    knownShift(`workRules.shiftLimits[${k}].shift`, [shift]);
  knownShift('onCall.cost', Object.keys(onCall.cost));
  const unpriced = shifts.find(({ name }) => !Object.hasOwn(onCall.cost, name));
  if (unpriced) throw new InputError(`onCall.cost.${unpriced.name}: missing; give the cost of one call on this shift`);
  for (const [k, { day, shift }] of demand.entries()) {
    knownDay(`demand[${k}].day`, [day]);
    knownShift(`demand[${k}].shift`, [shift]);
  }
}

/** Refuses a repeated name, and returns a test that refuses unknown ones. */
function namesOf(list: string, names: readonly string[]): (place: string, used: readonly string[]) => void {
  const repeat = names.findIndex((name, k) => names.indexOf(name) < k);
  if (repeat >= 0) throw new InputError(`${list}[${repeat}]: "${names[repeat]}" is listed twice; names must differ`);
  return (place, used) => {
    const stray = used.find((name) => !names.includes(name));
    if (stray !== undefined) throw new InputError(`${place}: ${unknownName(stray, names)}`);
  };
}

function checkWeeks({ days, workRules: { daysPerWeek, shiftsPerWeek } }: Instance): void {
  if (days.length % daysPerWeek !== 0) {
    throw new InputError(`days: found ${days.length}; expected whole weeks of ${daysPerWeek} days`);
  }
  if (shiftsPerWeek > daysPerWeek) {
    throw new InputError(`workRules.shiftsPerWeek: found ${shiftsPerWeek}; expected at most ${daysPerWeek}, one a day`);
  }
}

function checkDemand({ days, shifts, demand }: Instance): void {
  const seen = new Set<string>();
  demand.forEach(({ day, shift, baseScenario, alerts, weights }, k) => {
    const fail = (cause: string): never => {
      throw new InputError(`demand[${k}]${cause}`);
    };
    const slot = JSON.stringify([day, shift]);
    if (seen.has(slot)) fail(`: ${day} ${shift} is listed twice; give each day and shift once`);
    seen.add(slot);
    if (weights.length !== alerts.length)
      fail(`.weights: found ${weights.length}; expected ${alerts.length}, as in alerts`);
    if (weights.every((weight) => weight === 0)) fail('.weights: all are 0; expected at least one above 0');
    if (baseScenario >= alerts.length) fail(`.baseScenario: found ${baseScenario}; expected 0 to ${alerts.length - 1}`);
  });
  for (const day of days) {
    const missing = shifts.find(({ name }) => !seen.has(JSON.stringify([day, name])));
    if (missing) throw new InputError(`demand: no entry for ${day} ${missing.name}; for a quiet shift give alerts [0]`);
  }
  const peaks = demand.reduce((sum, { alerts }) => sum + Math.max(...alerts), 0);
  if (peaks > MOST_ALERTS) {
    throw new InputError(`demand: the peaks add up to ${peaks}, over ${MOST_ALERTS}; count alerts in larger units`);
  }
}
