import { readInstance } from '../../../models/rosters/schema.js';
import { optionsOf, range, schedulesOf } from './brute-force.js';

export const KINDS = ['named', 'timed', 'flexible', 'switching', 'both'];
const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

/** Three days, three people and two skills. Its optimum, by enumeration, is 23.25. */
export const WORKED_EXAMPLE = {
  days: 3,
  periodLength: 60,
  jobs: [
    { name: 'a', demand: ['1110', '1100', '0011'].map((day) => [...day].map(Number)) },
    { name: 'b', demand: ['0011', '1001', '1100'].map((day) => [...day].map(Number)) },
  ],
  employees: [{ name: 'Ada', jobs: ['a'] }, { name: 'Ben', jobs: ['b'] }, { name: 'Cy' }],
  rules: {
    ...{ minShift: 120, maxShift: 180, minWorkdays: 1, maxWorkdays: 2, switchJobs: true },
    pay: [
      { from: 0, perHour: 1 },
      { from: 240, perHour: 1.25 },
    ],
    shortage: { cost: 10 },
  },
};

/** A drawer of fields that are each there by chance. */
function chances(random) {
  return (chance, draw) => (random.next() < chance ? draw() : undefined);
}

function drawPrices(random, chance) {
  const maybe = chances(random);
  const deviation = (costs) => {
    const cost = random.pick(costs);
    const second = cost + random.integer(0, 6);
    const rising = maybe(0.35, () => [second, second + random.integer(0, 9)].slice(0, random.integer(1, 2)));
    return { cost, rising, max: maybe(0.25, () => random.integer(0, 2)) };
  };
  return {
    shortage: maybe(chance, () => deviation([0, 3, 20, 37.5, 100, 100, 1e7])),
    surplus: maybe(chance, () => deviation([0, 1, 2.25, 15])),
  };
}

/** `typical` is about the length of a shift. The ranges keep every least under every most, so that contracts merge. */
function drawContract(random, chance, { days, typical, isTimed }) {
  const maybe = (draw) => chances(random)(chance, draw);
  const half = Math.floor(days / 2);
  const minutes = (low, high) => Math.max(0, random.integer(low, high) * typical + random.pick([0, 0, 0, -1, 7]));
  const [rate, from] = [random.pick([0, 0.5, 1, 1.1]), 1 + minutes(0, half)];
  const pay = [
    { from: 0, perHour: rate },
    { from, perHour: rate + random.pick([0, 0.25, 2]) },
    { from: from + typical, perHour: rate + random.pick([2, 9]) },
  ];
  return {
    minMinutes: maybe(() => Math.min(half * typical, minutes(0, half))),
    maxMinutes: maybe(() => Math.max(half * typical, minutes(half, days))),
    minWorkdays: maybe(() => random.integer(0, half)),
    maxWorkdays: maybe(() => random.integer(half, days)),
    minConsecutiveDays: maybe(() => random.pick([0, 1, 2, 2, 3])),
    maxConsecutiveDays: maybe(() => random.pick([0, 1, 2, 2, 3, 3, 4, 5, days])),
    minConsecutiveDaysOff: maybe(() => random.pick([0, 2, 2, 3, days + 1])),
    maxWeekendsWorked: maybe(() => random.integer(0, Math.ceil(days / 8))),
    minRest: isTimed ? maybe(() => random.pick([0, 1, 240, 480, 720, 960, 1440, 2160, 3600])) : undefined,
    pay: maybe(() => pay.slice(0, random.integer(1, 3))),
  };
}

function drawAvailability(random, days) {
  return range(days).flatMap((day) =>
    range(random.pick([0, 1, 1, 2, 2])).map(() => {
      const start = 120 * random.pick([0, 0, 0, 2, 3, 4, 6, 8]);
      return { day, start, end: start + 120 * random.pick([3, 4, 6, 8, 12, 12, 20]) };
    }),
  );
}

/** Everything but the demand, with any of the features that the kind allows. */
export function drawWorkplace(random, kind, { days, employees, lengths = [240, 480, 480, 600, 725, 1440] }) {
  const maybe = chances(random);
  const some = (items) => items.filter(() => random.next() < 0.6);
  const [hasJobs, isTimed] = [kind !== 'named' && kind !== 'timed', kind !== 'named'];
  const periodLength = random.pick([120, 240, 360, 480, 480, 720]);
  const periods = Math.min(1440 / periodLength, random.integer(2, 5));
  const shifts = range(hasJobs ? (kind === 'both') * random.integer(1, 2) : random.integer(1, 3)).map((k) => `s${k}`);
  const jobs = range(hasJobs ? random.integer(kind === 'switching' ? 2 : 1, 3) : 0).map((k) => `j${k}`);
  const scale = { days, typical: hasJobs ? periodLength : 480, isTimed };
  const shiftLengths = () => {
    const [least, more] = [random.integer(1, 2), random.integer(0, 2)].map((count) => count * periodLength);
    const slack = random.pick([0, 0, 0, 50]);
    return {
      minShift: least - slack,
      maxShift: Math.min(1440, least + more + random.pick([slack, -slack])),
    };
  };
  const rules = {
    ...drawContract(random, random.pick([0.15, 0.4]), scale),
    ...drawPrices(random, 0.75),
    ...(hasJobs && shiftLengths()),
    switchJobs: kind === 'switching' || (kind === 'both' && random.next() < 0.5),
    unassigned: maybe(0.4 * hasJobs, () => ({ ...shiftLengths(), perHour: random.pick([0.1, 1.5, 4]) })),
  };
  const staff = range(employees).map((k) => ({
    name: `e${k}`,
    ...drawContract(random, random.pick([0, 0.3]), scale),
    ...maybe(0.3 * hasJobs, shiftLengths),
    jobs: maybe(0.5 * hasJobs, () => [...new Set([random.pick(jobs), ...some(jobs)])]),
    maxByShift: maybe(0.5, () => Object.fromEntries(some(shifts).map((name) => [name, random.integer(0, days / 2)]))),
    daysOff: range(days).filter(() => random.next() < 0.08),
    availabilities: maybe(0.3 * isTimed, () => [{ day: 0, start: 0, end: 600 }, ...drawAvailability(random, days)]),
  }));
  for (const own of [rules, ...staff]) {
    const { minConsecutiveDays: least, maxConsecutiveDays: most } = own;
    if ((least ?? rules.minConsecutiveDays) > (most ?? rules.maxConsecutiveDays)) {
      own.minConsecutiveDays = most ?? rules.maxConsecutiveDays;
    }
  }
  return {
    days,
    firstDay: random.pick(WEEKDAYS),
    periodLength,
    opens: random.pick([0, 0, 360, 1200, 1439]),
    shifts: shifts.map((name) => ({
      name,
      length: random.pick(lengths),
      start: isTimed ? 120 * random.integer(0, 11) : undefined,
      notFollowedBy: some(some(shifts)),
    })),
    jobs: jobs.map((name) => ({
      name,
      demand: range(days).map(() => range(periods).fill(0)),
      ...drawPrices(random, 0.2),
    })),
    employees: staff,
    requests: range(random.integer(0, days * employees)).map(() => ({
      employee: random.pick(staff).name,
      day: random.integer(0, days - 1),
      shift: maybe(0.6, () => random.pick(shifts)),
      works: random.next() < 0.5,
      penalty: random.pick([0, 1, 2, 3, 7.5]),
    })),
    rules,
  };
}

/** Nobody has more than `most` ways to fill the days. The demand is near the cover of a hidden roster, if there is one. */
export function tinyInstance(random, kind = random.pick(KINDS), { most = 600, employees = random.integer(1, 4) } = {}) {
  for (let days = random.integer(2, 11); ; days = Math.max(1, days - 1)) {
    const data = drawWorkplace(random, kind, { days, employees });
    const instance = readInstance(data);
    const ways = (employee) => optionsOf(instance, employee).reduce((product, { length }) => product * length, 1);
    if (instance.employees.some((employee) => ways(employee) > most)) continue;
    const cells = instance.employees.flatMap((employee) => random.pick(schedulesOf(instance, employee))?.cells ?? []);
    const noise = random.pick([0, 0.1, 0.5]);
    const peopleIn = (cell) => {
      const planted = cells.filter((other) => other === cell).length;
      return Math.max(0, planted + (random.next() < noise ? random.pick([-1, 1, 1, 2]) : 0));
    };
    for (const { name, demand } of data.jobs) {
      for (const day of range(days))
        demand[day] = demand[day].map((_, k, all) => peopleIn(`job ${name} ${day * all.length + k}`));
    }
    const cover = data.shifts
      .flatMap(({ name }) => range(days).map((day) => ({ day, shift: name, people: peopleIn(`shift ${name} ${day}`) })))
      .filter(({ people }) => people > 0 || random.next() < 0.5)
      .map((entry) => ({ ...entry, ...drawPrices(random, 0.15) }));
    return readInstance(JSON.parse(JSON.stringify({ ...data, cover })));
  }
}

/** Tight contracts, and a demand that ignores them and is priced on both sides: such masters are often fractional. */
export function knottyInstance(random, kind) {
  const isNamed = kind === 'named' || kind === 'timed';
  const [days, periods] = [isNamed ? random.integer(5, 7) : 3, random.integer(3, 4)];
  const periodLength = random.pick([240, 1440 / periods]);
  const people = () => random.pick([0, 0, 1, 1, 2]);
  const shifts = range(isNamed ? 2 : Number(kind === 'both')).map((k) => ({
    name: `s${k}`,
    length: random.pick([480, 720]),
    start: kind === 'named' ? undefined : 120 * random.integer(0, 11),
    notFollowedBy: random.pick([[], ['s0']]),
  }));
  const jobs = range(isNamed ? 0 : 2).map((k) => ({
    name: `j${k}`,
    demand: range(days).map(() => range(periods).map(people)),
  }));
  const lengths = {
    minShift: 2 * periodLength,
    maxShift: (kind === 'flexible' ? 3 : 2) * periodLength,
  };
  const total = isNamed ? 480 * (days - 2) : 4 * periodLength;
  const employees = range(random.integer(3, 4)).map((k) => ({
    name: `e${k}`,
    jobs: isNamed ? undefined : random.pick([undefined, undefined, ['j0'], ['j1']]),
    minMinutes: total - random.pick([0, 240, 480]),
    maxMinutes: total + random.pick([0, 240]),
    minConsecutiveDays: random.integer(1, 3),
    minConsecutiveDaysOff: random.integer(1, 2),
    pay: [0, total - 100].map((from, step) => ({ from, perHour: step * random.pick([0, 0.3]) })),
  }));
  return readInstance({
    ...{ days, periodLength, shifts, jobs, employees },
    cover: shifts.flatMap(({ name }) => range(days).map((day) => ({ day, shift: name, people: people() }))),
    requests: range(2 * days).map(() => ({
      ...{ employee: random.pick(employees).name, day: random.integer(0, days - 1) },
      ...{ works: random.next() < 0.5, penalty: random.integer(1, 3) },
    })),
    rules: {
      ...lengths,
      minRest: kind === 'named' ? 0 : random.pick([600, 960]),
      switchJobs: kind === 'switching' || (kind === 'both' && random.next() < 0.5),
      unassigned: isNamed || random.next() < 0.5 ? undefined : { ...lengths, perHour: 2 },
      shortage: { cost: 20, rising: [31], max: random.pick([undefined, undefined, 1]) },
      surplus: { cost: random.pick([3, 17]), rising: [25], max: random.pick([undefined, undefined, 1]) },
    },
  });
}
