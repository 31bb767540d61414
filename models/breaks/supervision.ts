/** Weeks under the rules of Widl and Musliu's supervision staff. */
import type { Random } from '../../src/index.js';
import { graphCache, Pool } from './pools.js';
import { DAY, type Instance, type Rules, readInstance } from './schema.js';
import { lengthOf, rulesOf } from './statement.js';

const PERIOD = 5;

type Week = Readonly<Record<'days' | 'shifts' | 'teamSize' | 'noise', number>>;

export const SUPERVISION_RULES: Rules = {
  length: { min: 10, max: 60 },
  work: { min: 30, max: 100 },
  lastWork: { min: 35 },
  meal: { minLength: 30, earliestStart: 210, latestEnd: 360, forShiftsOver: 360 },
  longWork: { from: 50, minBreak: 20 },
  familiarisation: PERIOD,
};

/** The minutes of break in a shift of so many minutes. */
function breakTimeOf(length: number): number {
  return length > 600 ? PERIOD * Math.ceil(length / 4 / PERIOD) : 10 * Math.floor((length - 20) / 50);
}

/**
 * The demand is the cover of hidden breaks, each pattern as likely as any other, so the optimum is 0. After that, each
 * period's demand moves by one with the chance `noise`.
 */
export function plantedWeek(random: Random, { days, shifts, teamSize, noise }: Week) {
  const graphOf = graphCache(PERIOD);
  const teams = Array.from({ length: Math.ceil(shifts / teamSize) }, () => ({
    start: 15 * random.integer(0, (days * DAY) / 15 - 1),
    length: 15 * random.integer(300 / 15, 720 / 15),
  })).sort((a, b) => a.start - b.start || a.length - b.length);
  const times = Array.from({ length: shifts }, (_, k) => teams[Math.floor(k / teamSize)]);
  const data = {
    periodLength: PERIOD,
    wrap: true,
    shortage: { cost: 10 },
    surplus: { cost: 2 },
    rules: SUPERVISION_RULES,
    shifts: times.map((time, k) => ({ id: `s${k + 1}`, ...time, breakTime: breakTimeOf(time.length) })),
    demand: new Array<number>((days * DAY) / PERIOD).fill(0),
  };
  const instance: Instance = readInstance(data);
  for (const shift of instance.shifts) {
    const graph = graphOf(rulesOf(instance, shift), lengthOf(shift));
    const placement = { start: (shift.start as number) / PERIOD, pattern: graph.drawPattern(random) };
    for (const row of new Pool(instance, graph, [], 0).columnOf(placement).rows) data.demand[row]++;
  }
  const moved = (needed: number) => (random.next() < noise ? Math.max(0, needed + random.pick([-1, 1])) : needed);
  return { ...data, demand: data.demand.map(moved) };
}
