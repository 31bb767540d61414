/** Flexible weeks after Hassani, Desaulniers and El Hallaoui. Demand is a hidden roster's cover, with some noise. */
import { InputError, type Random } from '../../src/index.js';
import { range } from './lists.js';

const PERIOD = 15;
/** These count periods. */
const [HOUR, DAY, REST, WEEKLY_STEP] = [4, 96, 48, 32];
const PAY = { perHour: 4, growth: 1.2, steps: 5 };
const NOISY_HOURS = 0.1;

type Values = { employees: number; days: number; jobs: number; jobsEach: number };
type Person = ReturnType<typeof drawPerson>;

export function drawRetail(random: Random, values: Values): object {
  const { employees, days, jobs, jobsEach } = values;
  if (jobsEach !== 0 && (jobsEach < 1 || jobsEach > jobs)) {
    throw new InputError(`--jobs-each: found ${jobsEach}; expected a number from 1 to the ${jobs} jobs`);
  }
  const step = Math.round((WEEKLY_STEP * days) / 7);
  const most = { workdays: days - Math.floor((2 * days) / 7), periods: PAY.steps * step };
  const people = range(employees).map(() => drawPerson(random, values));
  const demand = range(jobs).map(() => range(days).map(() => new Array<number>(DAY).fill(0)));
  for (const person of people) plant(random, person, most, demand);
  for (const job of demand) perturb(random, job);
  const jobName = (job: number) => `Job ${job + 1}`;
  return {
    days,
    periodLength: PERIOD,
    jobs: demand.map((periods, job) => ({ name: jobName(job), demand: periods })),
    employees: people.map(({ skills, shortest, longest, windows }, k) => ({
      name: `Employee ${k + 1}`,
      jobs: skills.map(jobName),
      minShift: shortest * PERIOD,
      maxShift: longest * PERIOD,
      availabilities: windows.map(({ start, end }, day) => ({ day, start: start * PERIOD, end: end * PERIOD })),
    })),
    rules: {
      maxWorkdays: most.workdays,
      maxMinutes: most.periods * PERIOD,
      minRest: REST * PERIOD,
      pay: range(PAY.steps).map((k) => ({
        from: k * step * PERIOD,
        perHour: Number((PAY.perHour * PAY.growth ** k).toFixed(6)),
      })),
      surplus: { cost: 2, rising: [4, 8] },
      unassigned: { minShift: 16 * PERIOD, maxShift: 40 * PERIOD, perHour: 40 },
    },
  };
}

function drawPerson(random: Random, { days, jobs, jobsEach }: Values) {
  const first = random.integer(0, jobs - 1);
  const others = (jobsEach || 0.6 * jobs) - 1;
  return {
    skills: range(jobs).filter((job) => job === first || random.next() * (jobs - 1) < others),
    shortest: random.integer(12, 16),
    longest: random.integer(32, 40),
    windows: range(days).map(() => {
      const length = random.integer(8 * HOUR, 16 * HOUR);
      const start = random.integer(0, DAY - length);
      return { start, end: start + length };
    }),
  };
}

/** Adds a legal schedule's cover to the demand. */
function plant(
  random: Random,
  person: Person,
  most: { workdays: number; periods: number },
  demand: number[][][],
): void {
  const workdays = random.shuffled(range(person.windows.length)).slice(0, most.workdays);
  let [rested, periodsLeft] = [0, most.periods];
  for (const day of workdays.sort((a, b) => a - b)) {
    const window = person.windows[day];
    const earliest = Math.max(window.start, rested - day * DAY);
    const longest = Math.min(person.longest, window.end - earliest, periodsLeft);
    if (longest < person.shortest) continue;
    const length = random.integer(person.shortest, longest);
    const start = random.integer(earliest, window.end - length);
    const periods = demand[random.pick(person.skills)][day];
    for (let period = start; period < start + length; period++) periods[period]++;
    rested = day * DAY + start + length + REST;
    periodsLeft -= length;
  }
}

function perturb(random: Random, days: number[][]): void {
  const hours = days.flatMap((periods) => range(DAY / HOUR).map((hour) => ({ periods, first: hour * HOUR })));
  for (const { periods, first } of random.shuffled(hours).slice(0, Math.round(NOISY_HOURS * hours.length))) {
    const change = random.pick([-1, 1]);
    for (let period = first; period < first + HOUR; period++) periods[period] = Math.max(0, periods[period] + change);
  }
}
