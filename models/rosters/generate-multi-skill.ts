/** Months of airport check-in after Stolletz and Zamorano. Demand comes from flights that recur each week. */
import type { Random } from '../../src/index.js';
import { range, sum } from './lists.js';

const [PERIOD, PERIODS, OPENS] = [30, 34, 300];
const MONTH = { days: 30, hoursEach: 114, minWorkdays: 19, maxWorkdays: 23 };
/** How often a flight needs each job. Any further job is as rare as the last. */
const WEIGHTS = [0.5, 0.25, 0.15, 0.1];

type Values = Record<'employees' | 'days' | 'jobs' | 'generalists' | 'skillPremium' | 'shortageCost', number>;

export function drawMultiSkill(random: Random, values: Values): object {
  const { employees, days, generalists, skillPremium, shortageCost } = values;
  const months = days / MONTH.days;
  const demand = drawDemand(random, values, (employees * months * MONTH.hoursEach * 60) / PERIOD);
  const names = demand.map((_, job) => `Skill ${job + 1}`);
  const withAll = Math.round(generalists * employees);
  const loads = demand.map((job) => sum(job.flat()));
  const skills = [...range(withAll).map(() => names), ...apportion(employees - withAll, loads).map((k) => [names[k]])];
  return {
    days,
    periodLength: PERIOD,
    opens: OPENS,
    jobs: names.map((name, job) => ({ name, demand: demand[job] })),
    employees: skills.map((jobs, k) => ({
      name: `Agent ${k + 1}`,
      jobs,
      pay: [{ from: 0, perHour: (60 / PERIOD) * (1 + skillPremium * jobs.length) }],
    })),
    rules: {
      minShift: 180,
      maxShift: 600,
      minWorkdays: Math.floor(MONTH.minWorkdays * months),
      maxWorkdays: Math.ceil(MONTH.maxWorkdays * months),
      maxConsecutiveDays: 6,
      minRest: 600,
      switchJobs: true,
      shortage: { cost: shortageCost },
    },
  };
}

function drawDemand(random: Random, { days, jobs }: Values, total: number): number[][][] {
  const demand = range(jobs).map(() => range(days).map(() => new Array<number>(PERIODS).fill(0)));
  const weights = range(jobs).map((job) => WEIGHTS[Math.min(job, WEIGHTS.length - 1)]);
  for (let placed = 0; placed < total; ) {
    const draw = random.next() * sum(weights);
    const job = weights.findLastIndex((_, k) => sum(weights.slice(0, k)) <= draw);
    const [weekday, length, agents] = [random.integer(0, 6), random.integer(2, 5), random.integer(1, 3)];
    const start = random.integer(0, PERIODS - length);
    for (let day = weekday; day < days; day += 7) {
      for (let period = start; period < start + length; period++) demand[job][day][period] += agents;
      placed += length * agents;
    }
  }
  return demand;
}

/** A job for each of the people, in proportion to the loads, by largest remainders. */
function apportion(people: number, loads: readonly number[]): number[] {
  const owed = loads.map((load) => (people * load) / sum(loads));
  const jobs = range(people).map(() => {
    const job = owed.indexOf(Math.max(...owed));
    owed[job]--;
    return job;
  });
  return jobs.sort((a, b) => a - b);
}
