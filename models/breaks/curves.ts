/** Instances whose demand is a curve. Neither paper publishes its curves, so these are sinusoids. */
import type { Random } from '../../src/index.js';
import { DAY, type Rules } from './schema.js';

const QUARTER = 15;

export interface Curve {
  readonly meanDemand: number;
  readonly peaks: number;
  readonly variation: number;
}

/** Mattia, Rossi and Smriglio's day, with shifts of four and six hours to choose. */
export function callCentreDay(demand: readonly number[], mostShort: number | undefined) {
  const opening = 390;
  const closing = opening + 5 * demand.length;
  const startsFor = (length: number) =>
    Array.from({ length: (closing - length - opening) / QUARTER + 1 }, (_, k) => opening + k * QUARTER);
  const first = { earliest: 100, latest: 120 };
  return {
    periodLength: 5,
    start: opening,
    shortage: { cost: 15, max: mostShort },
    rules: { length: { min: 15, max: 15 }, windows: [first] },
    ruleSets: [{ id: 'twoBreaks', windows: [first, { earliest: 225, latest: 245 }], work: { max: 120 } }],
    shifts: [
      { id: 'fourHours', start: startsFor(240), length: 240, minCount: 0, cost: 50 },
      { id: 'sixHours', start: startsFor(360), length: 360, minCount: 0, cost: 70, ruleSet: 'twoBreaks' },
    ],
    demand,
  };
}

/** Sixteen hours of five-minute periods, constant in each quarter of an hour. */
export function callCentreDemand(random: Random, { meanDemand, peaks, variation }: Curve): number[] {
  const phase = 0.25 * (random.next() - 0.5);
  return Array.from({ length: 192 }, (_, period) => {
    const wave = -Math.cos(2 * Math.PI * ((peaks * (Math.floor(period / 3) + 0.5)) / 64 + phase));
    return Math.round(meanDemand * (1 + variation * wave));
  });
}

const quarters = (min: number, max: number) => ({ min: QUARTER * min, max: QUARTER * max });
const windows = [
  [8, 24],
  [26, 29],
  [30, 33],
].map(([earliest, latest]) => ({ earliest: QUARTER * earliest, latest: QUARTER * latest }));
const stretches = { firstWork: quarters(8, 24), work: quarters(3, 24) };
const fixed = { count: { min: 3, max: 3 }, length: quarters(2, 2) };
const variable = { count: { min: 3, max: 3 }, length: quarters(1, 4), lastWork: quarters(3, 16) };
const fractionable = { count: { min: 1, max: 3 }, length: quarters(1, 6), lastWork: quarters(3, 16) };

/** Kiermaier, Frey and Bard's: single, multiple or fractionable; fixed or variable length; time windows or workstretches. */
export const GROUND_RULES: Readonly<Record<string, Rules>> = {
  sxt: { windows: windows.slice(0, 1) },
  mxt: { ...fixed, windows },
  mxw: { ...fixed, ...stretches, lastWork: { min: 0 } },
  mvt: { ...variable, windows },
  mvw: { ...variable, ...stretches },
  fvt: { ...fractionable, windows },
  fvw: { ...fractionable, ...stretches },
};

/** Early and late shifts that are given. The demand has the peaks in each day, and about the cover that they can give. */
export function groundHandlerWeek(
  random: Random,
  days: number,
  people: number,
  variant: string,
  curve: Omit<Curve, 'meanDemand'>,
) {
  const periods = (days * DAY) / QUARTER;
  const present = new Array<number>(periods).fill(0);
  const times = Array.from({ length: people }, (_, k) => ({
    start: (96 * (k % days) + random.pick([12, 44]) + random.integer(0, 28)) * QUARTER,
    length: random.integer(36, 46) * QUARTER,
  })).sort((a, b) => a.start - b.start || a.length - b.length);
  for (const { start, length } of times) {
    for (let time = start; time < start + length; time += QUARTER)
      present[(time / QUARTER) % periods] += 1 - 90 / length;
  }
  const phase = random.next();
  const wave = (period: number) => Math.sin(2 * Math.PI * ((curve.peaks * period) / 96 + phase));
  return {
    periodLength: QUARTER,
    wrap: true,
    shortage: { cost: 1 },
    workCost: 1,
    rules: { total: quarters(6, 6), ...GROUND_RULES[variant] },
    shifts: times.map((time, k) => ({ id: `s${k + 1}`, ...time })),
    demand: present.map((level, period) => Math.round(level * (1 + curve.variation * wave(period)))),
  };
}
