import { z } from 'zod';
import { InputError, parseInput, requireDistinct } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { checkEach } from '../../src/tables/contract.js';

/** A distance of this or more means that there is no transfer. */
export const NO_TRANSFER = 99999;
const MOST_LEGS = 100_000;
/** The pricer keeps a distance for each pair. */
const MOST_POSITIONS = 3000;
const WEEK = 7 * 1440;
/** The pricer tracks every combination of part-break counts. */
const MOST_BREAK_STATES = 1000;

const minutes = (fallback: number, least = 0) => z.int().min(least).max(WEEK).default(fallback);
const weight = (fallback: number) => z.number().nonnegative().max(1e12).default(fallback);

/** The defaults are the Austrian rules. docs/bus-drivers.md says what each one means. */
const rules = z
  .strictObject({
    maxSpan: minutes(840),
    maxDriving: minutes(540),
    maxDrivingBlock: minutes(240),
    drivingBreaks: z
      .array(z.strictObject({ length: z.int().min(1).max(WEEK), count: z.int().min(1).max(100) }))
      .default([
        { length: 30, count: 1 },
        { length: 20, count: 2 },
        { length: 15, count: 3 },
      ]),
    minSplit: minutes(180, 1),
    minRest: minutes(15, 1),
    longRest: minutes(30, 1),
    firstRestBy: minutes(360),
    unpaidMargin: minutes(120),
    centredMargin: minutes(180),
    centredRest: minutes(30, 1),
    maxUnpaid: minutes(60),
    maxUnpaidCentred: minutes(90),
    maxWork: minutes(600),
    restNeededFrom: minutes(360),
    extendedRestAbove: minutes(540),
    extendedRest: minutes(45),
    minPaid: minutes(390),
    weights: z
      .strictObject({ paid: weight(2), span: weight(1), ride: weight(1), change: weight(30), split: weight(180) })
      .prefault({}),
  })
  .superRefine(({ maxUnpaid, maxUnpaidCentred, drivingBreaks }, context) => {
    if (maxUnpaidCentred < maxUnpaid) {
      const message = `${maxUnpaidCentred} is under maxUnpaid ${maxUnpaid}; a centred break cannot lower the cap`;
      context.addIssue({ code: 'custom', path: ['maxUnpaidCentred'], message });
    }
    if (drivingBreaks.reduce((states, { count }) => states * count, 1) > MOST_BREAK_STATES) {
      const message = `the product of the counts may be at most ${MOST_BREAK_STATES}`;
      context.addIssue({ code: 'custom', path: ['drivingBreaks'], message });
    }
  });

const name = z.union([z.int(), z.string().min(1)], 'expected a whole number or a name');
const time = z.int().min(-WEEK).max(WEEK);

/** A JSON object by position, or a list if the positions are numbered from 0. */
const byPosition = <Value extends z.ZodType>(value: Value) =>
  z.preprocess((data) => (Array.isArray(data) ? { ...data } : data), z.record(z.string(), value));

const leg = z.object({
  id: name.optional(),
  tour: name,
  start: time,
  end: time,
  startPos: name,
  endPos: name,
  /** For output, where a position stands for several stops. */
  startStop: z.string().optional(),
  endStop: z.string().optional(),
});

export const LEG_FIELDS = Object.keys(leg.shape);

export const instanceSchema = z.strictObject({
  name: z.string().optional(),
  legs: z.array(leg).max(MOST_LEGS),
  distances: byPosition(byPosition(z.int().nonnegative())),
  extra: byPosition(z.strictObject({ startWork: minutes(0), endWork: minutes(0) })).default({}),
  rules: rules.prefault({}),
});

export const solutionSchema = z.object({
  shifts: z.array(z.object({ name: z.string().optional(), legs: z.array(z.int()) })),
});

export type Rules = z.output<typeof rules>;
export type Instance = z.output<typeof instanceSchema>;
export type Leg = Instance['legs'][number];
/** Legs are numbered from 0 in the instance's order. */
export type Solution = z.output<typeof solutionSchema>;

export function readInstance(data: unknown): Instance {
  const parsed = parseInput(instanceSchema, data);
  checkEach([checkIds, checkLegs], (check) => check(parsed));
  checkPositions(parsed);
  return parsed;
}

export function readSolution(data: unknown): Solution {
  return parseInput(solutionSchema, data);
}

function checkIds({ legs }: Instance): void {
  const named = legs.filter((leg): leg is Leg & { id: string | number } => leg.id !== undefined);
  if (named.length === 0) return;
  const bare = legs.findIndex(({ id }) => id === undefined);
  if (bare >= 0) throw new InputError(`legs[${bare}].id: missing; give every leg an id, or none`);
  requireDistinct(named, 'legs', 'id');
}

function checkLegs({ legs, distances }: Instance): void {
  checkEach(legs, (leg, index) => {
    if (leg.end <= leg.start) {
      const [end, start] = [leg.end, leg.start].map((minute) => `${minute} (${clockTime(minute)})`);
      throw new InputError(`legs[${index}]: end ${end} is not after start ${start}`);
    }
    checkEach(['startPos', 'endPos'] as const, (field) => {
      if (!Object.hasOwn(distances, leg[field])) {
        throw new InputError(`legs[${index}].${field}: position ${leg[field]} has no row in distances`);
      }
    });
  });
}

function checkPositions({ legs, distances, extra }: Instance): void {
  const positions = new Set(legs.flatMap(({ startPos, endPos }) => [String(startPos), String(endPos)])).size;
  if (positions > MOST_POSITIONS)
    throw new InputError(`legs: they use ${positions} positions; at most ${MOST_POSITIONS}`);
  const startPositions = new Set(legs.map(({ startPos }) => String(startPos)));
  checkEach(new Set(legs.map(({ endPos }) => String(endPos))), (from) => {
    const to = [...startPositions].find((position) => !Object.hasOwn(distances[from], position));
    if (to !== undefined) {
      throw new InputError(
        `distances.${from}.${to}: missing; give the minutes from ${from} to ${to}, or ${NO_TRANSFER} for no transfer`,
      );
    }
  });
  checkEach(Object.keys(extra), (position) => {
    if (Object.hasOwn(distances, position)) return;
    throw new InputError(`extra.${position}: position ${position} has no row in distances`);
  });
}
