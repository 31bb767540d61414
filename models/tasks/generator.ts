import type { InstanceGenerator, Random } from '../../src/index.js';
import type { Span } from './statement.js';

type Values = { kind: string; workers: number; tasks: number; hours: number; qualified: number; lengths: string };

const DAY = 1440;
/** The least, likeliest and greatest length of a task. */
const LENGTHS: Record<string, number[]> = { short: [50, 100, 200], medium: [50, 200, 250], long: [200, 300, 400] };
const TIGHTNESS = 0.9;
const SPARE_WORKERS = 0.15;
const GROUPS = 22;
const CHECK_IN = { skills: 7, counters: 12, mostAgents: 4 };
const KINDS: Record<string, (random: Random, values: Values) => object> = {
  fewest: drawFewest,
  selection: drawSelection,
  'check-in': drawCheckIn,
};

export const generator: InstanceGenerator<Values> = {
  options: {
    kind: { description: 'the kind of problem', default: 'fewest', choices: Object.keys(KINDS) },
    workers: { description: 'workers', default: 12, min: 1, max: 1000 },
    tasks: { kinds: ['selection'], description: 'tasks; 0 for 25 a worker and day', default: 0, min: 0, max: 6000 },
    hours: { kinds: ['selection'], description: 'the horizon', default: 24, min: 4, max: 72 },
    qualified: {
      kinds: ['fewest'],
      description: 'the share of tasks that a worker may do',
      default: 0.33,
      min: 0,
      max: 1,
      fractional: true,
    },
    lengths: { kinds: ['fewest'], description: "the tasks' lengths", default: 'medium', choices: Object.keys(LENGTHS) },
  },
  generate: (random, values) => KINDS[values.kind](random, values),
};

/** After Krishnamoorthy, Ernst and Baatar. Tasks are cut from the days of all but the spare workers, so a plan exists. */
function drawFewest(random: Random, { workers, qualified, lengths }: Values): object {
  const owners = random.shuffled(range(workers)).slice(0, Math.ceil(workers / (1 + SPARE_WORKERS)));
  const tasks = owners
    .flatMap((owner) => fillDay(random, LENGTHS[lengths]).map((span) => ({ ...span, owner })))
    .sort((a, b) => a.start - b.start);
  return {
    tasks: tasks.map(({ start, end }, id) => ({ id, start, end })),
    workers: range(workers).map((id) => {
      // An empty list would be an empty cell in a table, which stands for all tasks.
      const sure = random.integer(0, tasks.length - 1);
      const mayDo = (task: number) => task === sure || tasks[task].owner === id || random.next() < qualified;
      return { id, cost: 1, tasks: range(tasks.length).filter(mayDo) };
    }),
  };
}

function fillDay(random: Random, [least, mode, most]: number[]): Span[] {
  const lengths: number[] = [];
  let idle = DAY;
  while (idle > (1 - TIGHTNESS) * DAY && idle >= least) {
    // The inverse of the triangular distribution.
    const share = random.next();
    const [rise, fall] = [share * (most - least) * (mode - least), (1 - share) * (most - least) * (most - mode)];
    const length = share < (mode - least) / (most - least) ? least + Math.sqrt(rise) : most - Math.sqrt(fall);
    lengths.push(Math.min(idle, Math.round(length)));
    idle -= lengths[lengths.length - 1];
  }
  const idleBefore = lengths.map(() => random.integer(0, idle)).sort((a, b) => a - b);
  let worked = 0;
  return lengths.map((length, k) => {
    worked += length;
    return { start: idleBefore[k] + worked - length, end: idleBefore[k] + worked };
  });
}

/** After Gutjahr, Parragh and Tricoire. Bandwidths are in sixtieths. */
function drawSelection(random: Random, { workers, tasks, hours }: Values): object {
  const [horizon, days] = [60 * hours, Math.ceil(hours / 24)];
  const groups = range(GROUPS).map((group) => `g${group + 1}`);
  const availabilityOn = (day: number): Span[] => {
    const [length, left] = [15 * random.integer(32, 48), Math.min(DAY, horizon - day * DAY)];
    const start = day * DAY + 15 * random.integer(0, Math.max(0, left - length) / 15);
    return [{ start, end: Math.min(horizon, start + length) }];
  };
  return {
    rules: {
      ...{ capacity: 60, maxGroups: 2, minShift: 240, maxShift: 600, minRest: 660 },
      ...{ breakAfter: 360, minBreak: 15, breakFrom: 120, breakUntil: 360, preparation: 20 },
    },
    tasks: range(tasks || Math.min(6000, 25 * workers * days))
      .map(() => {
        const length = 5 * random.integer(6, 30);
        const start = 15 * random.integer(0, Math.floor((horizon - length) / 15));
        const needs = { skill: random.pick(groups), level: random.integer(0, 100) };
        return { start, end: start + length, ...needs, optional: true, priority: 10 * random.integer(1, 10) };
      })
      .sort((a, b) => a.start - b.start)
      .map((task, k) => ({ id: `t${k + 1}`, ...task })),
    workers: range(workers).map((worker) => {
      const own = random.shuffled(groups).slice(0, random.integer(3, 8));
      return {
        id: `w${worker + 1}`,
        skills: Object.fromEntries(own.map((group) => [group, random.integer(40, 100)])),
        bandwidths: Object.fromEntries(own.map((group) => [group, 60 / random.integer(1, 6)])),
        breakLength: random.pick([30, 60]),
        availabilities: range(days).flatMap(availabilityOn),
      };
    }),
  };
}

/** After Zamorano, Becker and Stolletz. Each task lies on the route of an agent who has its skill, so a plan exists. */
function drawCheckIn(random: Random, { workers }: Values): object {
  const skills = range(CHECK_IN.skills).map((skill) => `q${skill + 1}`);
  const places = ['depot', ...range(CHECK_IN.counters).map((counter) => `c${counter + 1}`)];
  const walk = (from: number, to: number) => (from === to ? 0 : 2 + Math.ceil(Math.abs(from - to) / 2));
  const agents = range(workers).map(() => {
    const start = 15 * random.integer(16, 60);
    return {
      own: random.shuffled(skills).slice(0, random.integer(3, 6)),
      start,
      end: start + 15 * random.integer(12, 38),
    };
  });
  const tasksOf = ({ own, start: first, end: last }: (typeof agents)[number]) => {
    const tasks = [];
    for (let start = first + 5 * random.integer(2, 24); start + 30 < last; ) {
      const end = Math.min(last, start + 15 * random.integer(2, 10));
      const demand = Math.min(random.integer(1, CHECK_IN.mostAgents), random.integer(1, CHECK_IN.mostAgents));
      const location = random.pick(places.slice(1));
      tasks.push({ start, end, skill: random.pick(own), demand, maxOutsourced: demand - 1, location });
      start = end + 5 * random.integer(2, 48);
    }
    return tasks;
  };
  const timesFrom = (from: number) => Object.fromEntries(places.map((place, to) => [place, walk(from, to)]));
  return {
    rules: { maxLateShare: 0.5, maxShift: 600, maxOvertime: 600 },
    weights: { walking: 0.1, overtime: 0.2, lateness: 0.3, outsourcing: 0.4 },
    walking: { times: Object.fromEntries(places.map((place, from) => [place, timesFrom(from)])) },
    tasks: agents
      .flatMap(tasksOf)
      .sort((a, b) => a.start - b.start)
      .map((task, k) => ({ id: `i${k + 1}`, ...task })),
    workers: agents.map(({ own, start, end }, k) => ({
      id: `k${k + 1}`,
      skills: Object.fromEntries(own.toSorted().map((skill) => [skill, 1])),
      availabilities: [{ start, end }],
    })),
  };
}

function range(length: number): number[] {
  return Array.from({ length }, (_, k) => k);
}
