import { InputError, type InstanceGenerator, type Random } from '../../src/index.js';
import { demandOfHiddenRoster } from './hidden-roster.js';
import { COMPRESSED } from './notation.js';
import { OBJECTIVES, readInstance, WEEKDAYS } from './schema.js';

const SHIFTS = [
  { name: 'D', start: 360, longest: [5, 7] },
  { name: 'A', start: 840, longest: [4, 6] },
  { name: 'N', start: 1320, longest: [4, 5] },
];
const BACKWARD_PAIRS = ['A D', 'N D', 'N A'];
const SHORT_TURNS = ['A - D', 'N - D', 'N - A', 'N - N'];
const QUIET_WEEKEND_CHANCE = 0.3;

type Values = {
  kind: string;
  employees: number;
  shifts: number;
  objective: string;
  weeklyRest: boolean;
  minDemand: number;
  maxDemand: number;
};

export const generator: InstanceGenerator<Values> = {
  options: {
    kind: {
      description: 'shift work that has a roster, shift work that may have none, or three-day weeks',
      default: 'feasible',
      choices: ['feasible', 'open', COMPRESSED],
    },
    employees: {
      kinds: ['feasible', 'open'],
      description: 'employees; 0 draws 9 to 51',
      default: 0,
      min: 0,
      max: 1000,
    },
    shifts: {
      kinds: ['feasible', 'open'],
      description: 'shifts; 0 draws 2 or 3',
      default: 0,
      min: 0,
      max: SHIFTS.length,
    },
    objective: { kinds: ['feasible', 'open'], description: 'the objective', default: 'none', choices: OBJECTIVES },
    weeklyRest: { kinds: ['feasible', 'open'], description: 'require the weekly rest', default: false },
    minDemand: { kinds: ['compressed'], description: "a day's least demand", default: 20, min: 0, max: 1000 },
    maxDemand: { kinds: ['compressed'], description: "a day's greatest demand", default: 80, min: 0, max: 1000 },
  },
  generate(random, values) {
    if (values.kind === COMPRESSED) return compressedWeeks(random, values);
    if (values.kind === 'open') return shiftWork(random, values);
    // Some rules allow no cycle of so many weeks, but most do.
    for (;;) {
      const data = shiftWork(random, values);
      const demand = demandOfHiddenRoster(random, readInstance(data));
      if (demand) return { ...data, demand };
    }
  },
};

/** In the ranges of Musliu, Schutt and Stuckey's generator. As there, many draws have no roster. */
function shiftWork(random: Random, values: Values): object {
  const employees = values.employees || random.integer(9, 51);
  const shifts = SHIFTS.slice(0, values.shifts || random.integer(2, 3));
  const offBlock = { min: random.integer(1, 2), max: random.integer(2, 4) };
  const sequences = [...BACKWARD_PAIRS, ...(offBlock.min === 1 ? SHORT_TURNS : [])];
  const isKnown = (word: string) => word === '-' || shifts.some(({ name }) => name === word);
  return {
    days: WEEKDAYS,
    employees,
    shifts: shifts.map(({ name, start, longest: [low, high] }) => ({
      name,
      start,
      length: 480,
      minRun: random.integer(2, 3),
      maxRun: random.integer(low, high),
    })),
    demand: demandFor(random, employees, shifts.length),
    objective: values.objective,
    rules: {
      workBlock: { min: random.integer(3, 4), max: random.integer(5, 7) },
      offBlock,
      forbidden: sequences.filter((sequence) => sequence.split(' ').every(isKnown)),
      ...(values.weeklyRest && { weeklyRest: { full: 2160, reduced: 1440, exceptions: 1, span: 4 } }),
    },
  };
}

/** Five workdays a week, split at random between the shifts. */
function demandFor(random: Random, employees: number, shifts: number): number[][] {
  const weights = Array.from({ length: shifts }, () => 0.25 + random.next());
  const sum = weights.reduce((a, b) => a + b);
  const isQuiet = random.next() < QUIET_WEEKEND_CHANCE;
  return weights.map((weight) => {
    const total = Math.round((5 * employees * weight) / sum);
    const weekend = Math.round(total / (isQuiet ? 14 : 7));
    const weekdays = total - 2 * weekend;
    return [0, 1, 2, 3, 4].map((day) => Math.floor((weekdays + 4 - day) / 5)).concat(weekend, weekend);
  });
}

/** Alfares's problem, with his premium and share of free weekends. */
function compressedWeeks(random: Random, { minDemand, maxDemand }: Values): object {
  if (minDemand > maxDemand) throw new InputError(`--min-demand ${minDemand} is above --max-demand ${maxDemand}`);
  return {
    days: WEEKDAYS,
    shifts: [{ name: 'W' }],
    demand: [WEEKDAYS.map(() => random.integer(minDemand, maxDemand))],
    objective: 'cost',
    weekendPremium: 0.5,
    rules: {
      cover: 'atLeast',
      weekPatterns: [COMPRESSED],
      workBlock: { max: 4 },
      minFreeWeekendShare: 0.5,
      maxWeekendsInARow: 2,
    },
  };
}
