import { model } from '../../../models/rotation/index.js';
import { COMPRESSED } from '../../../models/rotation/notation.js';
import { daysOfWeek } from '../../../models/rotation/schema.js';

export const THREE_SHIFTS = [
  { name: 'D', start: 360, length: 480 },
  { name: 'A', start: 840, length: 480 },
  { name: 'N', start: 1320, length: 480 },
];

/** From one letter a day, such as `DDDDD-- NNNN---`. */
export function roster(text) {
  return model.readSolution({ weeks: text.split(' ').map((week) => [...week]) });
}

/** Alfares's problem. */
export function compressed(demand, rules = {}) {
  return model.readInstance({
    shifts: [{ name: 'W' }],
    demand: [demand],
    weekendPremium: 0.5,
    rules: { cover: 'atLeast', weekPatterns: [COMPRESSED], workBlock: { max: 4 }, ...rules },
  });
}

export function demandOf(shifts, weeks) {
  return shifts.map(({ name }) => weeks[0].map((_, day) => weeks.filter((week) => week[day] === name).length));
}

/** It has runs, as real rosters do. */
export function randomWeeks(random, { shifts, days }, count) {
  const duties = [null, null, ...shifts.map(({ name }) => name)];
  let duty = random.pick(duties);
  const next = () => {
    if (random.next() < 0.55) duty = random.pick(duties);
    return duty;
  };
  return Array.from({ length: count }, () => days.map(next));
}

/** Data with a few rules on the order of days, each drawn by itself, and no demand. */
export function randomRules(random, { weekLength, shiftCount = random.integer(1, 2), rest = random.next() < 0.3 }) {
  const sometimes = (chance, value) => (random.next() < chance ? value : undefined);
  const range = () => ({ min: random.pick([0, 1, 1, 2]), max: sometimes(0.8, random.integer(2, 5)) });
  const shifts = THREE_SHIFTS.slice(0, shiftCount).map(({ name }) => ({
    name,
    start: 120 * random.integer(0, 11),
    length: 120 * random.integer(2, 8),
    minRun: random.pick([0, 1, 1, 2]),
    maxRun: sometimes(0.4, random.integer(2, 4)),
  }));
  const pairs = shifts.flatMap((a) => shifts.flatMap((b) => [`${a.name} ${b.name}`, `${a.name} - ${b.name}`]));
  const full = 120 * random.integer(12, 30);
  const pattern = () => [1, 2, 3, 4, 5, 6, 7].filter(() => random.next() < 0.5).join('') || '-';
  return {
    days: daysOfWeek(weekLength),
    shifts,
    demand: shifts.map(() => Array(weekLength).fill(0)),
    rules: {
      cover: 'atLeast',
      workBlock: range(),
      offBlock: range(),
      forbidden: pairs.filter(() => random.next() < 0.12),
      workdaysPerWeek: sometimes(0.15, { min: random.integer(0, 2), max: sometimes(0.7, random.integer(2, 4)) }),
      adjacentDaysOff: sometimes(0.15, random.integer(1, 2)),
      weekPatterns: sometimes(weekLength === 7 ? 0.3 : 0, [COMPRESSED, ...Array.from({ length: 60 }, pattern)]),
      nightSpoilsWeekend: random.next() < 0.3,
      weeklyRest: rest
        ? {
            full,
            reduced: full - 120 * random.integer(0, 10),
            exceptions: random.integer(0, 2),
            span: random.integer(1, 3),
          }
        : undefined,
    },
  };
}

/** Small enough for brute force: [days in a week, weeks, shifts]. */
const SIZES = {
  exact: [
    [3, 4, 1],
    [3, 5, 1],
    [4, 4, 1],
    [3, 3, 2],
    [4, 3, 2],
    [5, 3, 1],
    [7, 2, 2],
    [7, 1, 2],
  ],
  atLeast: [
    [3, 3, 1],
    [4, 2, 1],
    [3, 2, 2],
  ],
};

/** The demand is that of a roster, which in most cases is valid. */
export function randomInstance(random, objective, cover = random.pick(['exact', 'exact', 'atLeast'])) {
  const [weekLength, employees, shiftCount] = random.pick(SIZES[cover]);
  const data = randomRules(random, { weekLength, shiftCount });
  const sometimes = (values) => (random.next() < 0.2 ? random.pick(values) : undefined);
  Object.assign(data.rules, {
    minFreeWeekendShare: sometimes([0.25, 1 / 3, 0.5]),
    minWeekendDaysOffShare: sometimes([0.3, 0.5, 2 / 3]),
    maxWeekendsInARow: sometimes([0, 1, 2, 3]),
  });
  const open = model.readInstance({ ...data, employees, objective, weekendPremium: random.pick([0, 0.5, Math.SQRT2]) });
  const drawn = Array.from({ length: random.pick([1, 40, 40]) }, () => randomWeeks(random, open, employees));
  const weeks = drawn.find((weeks) => model.check(open, { weeks }).violations.length === 0) ?? drawn[0];
  return { ...open, demand: demandOf(open.shifts, weeks), rules: { ...open.rules, cover } };
}

/** Every roster of so many weeks that meets the demand. */
function* rostersOf({ days, shifts, demand, rules }, count) {
  const duties = [null, ...shifts.map(({ name }) => name)];
  const all = Array.from({ length: count }).reduce(
    (lists) => lists.flatMap((list) => duties.map((duty) => [...list, duty])),
    [[]],
  );
  const meets = (list, day) =>
    shifts.every(({ name }, shift) => {
      const surplus = list.filter((duty) => duty === name).length - demand[shift][day];
      return rules.cover === 'exact' ? surplus === 0 : surplus >= 0;
    });
  const choices = days.map((_, day) => all.filter((list) => meets(list, day)));
  const total = choices.reduce((product, { length }) => product * length, 1);
  for (let number = 0; number < total; number++) {
    let left = number;
    const chosen = choices.map((lists) => {
      const list = lists[left % lists.length];
      left = Math.floor(left / lists.length);
      return list;
    });
    yield { weeks: Array.from({ length: count }, (_, week) => chosen.map((list) => list[week])) };
  }
}

/** The best roster that the checker accepts, of any of these numbers of weeks. */
export function bruteForce(instance, counts = [instance.employees]) {
  const sign = model.maximises(instance) ? -1 : 1;
  let best = null;
  for (const count of counts) {
    for (const solution of rostersOf(instance, count)) {
      const { objective, violations } = model.check(instance, solution);
      if (violations.length === 0 && (!best || sign * objective < sign * best.objective))
        best = { objective, solution };
    }
  }
  return best;
}
