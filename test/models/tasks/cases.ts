import { model } from '../../../models/tasks/index.js';

export const KINDS = ['plain', 'flexible', 'routes'];

export const range = (length) => Array.from({ length }, (_, k) => k);

/** Seven optional tasks for one worker, with bandwidths in sixths. */
export function selectionCase(rules = {}) {
  const rows = [
    ['a', 0, 3, 3, 1, 50],
    ['b', 0, 3, 2, 2, 40],
    ['c', 1, 3, 1, 3, 30],
    ['d', 3, 5, 6, 1, 45],
    ['e', 5, 8, 6, 1, 60],
    ['f', 6, 8, 3, 2, 35],
    ['g', 4, 6, 3, 2, 20],
  ];
  const breaks = { breakAfter: 5, breakLength: 2, minBreak: 2, breakFrom: 2, breakUntil: 6, preparation: 1 };
  return {
    rules: { capacity: 6, maxGroups: 2, minShift: 4, maxShift: 8, ...breaks, ...rules },
    tasks: rows.map(([id, start, end, bandwidth, group, priority]) => {
      return { id, start, end, bandwidth, group: `g${group}`, priority, optional: true };
    }),
    workers: [{ id: 'Ada', availabilities: [{ start: 0, end: 8 }] }],
  };
}

export function generate(random, values) {
  const defaults = Object.entries(model.generator.options).map(([name, option]) => [name, option.default]);
  return model.generator.generate(random, { ...Object.fromEntries(defaults), ...values });
}

/** A small instance, as data, with a random choice of the rules that go together. */
export function drawData(random, kind, taskCount, workerCount) {
  const sometimes = (value, chance = 0.5) => (random.next() < chance ? value : undefined);
  const [isFlexible, hasRoutes] = [kind === 'flexible', kind === 'routes'];
  const horizon = random.integer(8, 14);
  const earns = random.next() < (isFlexible ? 0.8 : 0.3);
  const places = ['depot', 'p', 'q'];
  const tasks = range(taskCount).map((id) => {
    const length = random.integer(1, 4);
    const start = random.integer(0, horizon - length);
    const [demand, optional, skill] = [
      random.pick([1, 1, 1, 2]),
      earns && random.next() < 0.85,
      random.pick(['x', 'y']),
    ];
    return {
      ...{ id, start, end: start + length, demand, optional },
      ...sometimes({ skill, level: sometimes(random.integer(0, 4)) }),
      maxOutsourced: optional ? 0 : random.pick([0, demand - 1, demand]),
      priority: earns ? random.integer(1, 20) : undefined,
      ...(isFlexible && { bandwidth: random.integer(1, 5), group: sometimes(random.pick(['x', 'y', 'z'])) }),
      ...(hasRoutes && { location: random.pick(places), maxLateness: sometimes(random.integer(0, length - 1), 0.2) }),
    };
  });
  const availability = () => ({ start: random.integer(-2, 1), end: horizon + random.integer(-2, 2) });
  const twoAvailabilities = () => {
    const middle = random.integer(4, horizon - 3);
    const own = isFlexible ? { maxShift: sometimes(random.integer(4, 6), 0.2) } : {};
    return [
      { start: -1, end: middle + random.integer(-1, 2), ...own },
      { start: middle, end: horizon + 1 },
    ];
  };
  const workers = range(workerCount).map((k) => ({
    id: `w${k}`,
    cost: sometimes(random.pick([0, 1, 2.5, 4])),
    skills: { x: random.integer(0, 4), ...sometimes({ y: random.integer(0, 4) }, 0.8) },
    tasks: sometimes(range(taskCount).filter(() => random.next() < 0.75)),
    availabilities: sometimes(twoAvailabilities(), kind === 'plain' ? 0.1 : 0.4) ?? [availability()],
    minRest: sometimes(random.integer(0, 4)),
    ...(isFlexible && {
      bandwidths: sometimes({ x: random.integer(1, 3) }),
      breakLength: sometimes(random.integer(0, 4)),
    }),
    ...(isFlexible && taskCount > 0 && { taskBandwidths: sometimes({ 0: random.integer(1, 7) }, 0.2) }),
  }));
  const flexibleRules = {
    ...{ capacity: 6, maxGroups: sometimes(random.integer(1, 2)), preparation: random.integer(0, 1) },
    ...{ minShift: random.integer(0, 4), maxShift: sometimes(random.integer(5, 12)) },
    ...{
      breakAfter: random.integer(2, 6),
      breakLength: random.integer(1, 4),
      minBreak: sometimes(random.integer(0, 2), 0.8),
    },
    ...{ breakFrom: random.integer(0, 3), breakUntil: sometimes(random.integer(5, 11)) },
  };
  const routeRules = {
    maxLateShare: random.pick([0, 0.5]),
    maxOvertime: random.integer(0, 4),
    maxShift: sometimes(13),
  };
  const timesFrom = () => Object.fromEntries(places.map((place) => [place, random.pick([0, 0, 1, 1, 3])]));
  const walking = sometimes({ time: 1 }) ?? { times: Object.fromEntries(places.map((place) => [place, timesFrom()])) };
  return {
    rules: isFlexible ? flexibleRules : hasRoutes ? routeRules : {},
    weights: {
      priority: random.pick([1, 0.5]),
      underSkill: random.pick([0, 1, 2]),
      walking: 0.1,
      overtime: 0.2,
      lateness: 0.3,
      outsourcing: 1.5,
    },
    walking: hasRoutes ? walking : undefined,
    tasks,
    workers,
  };
}

/** Two workers may do each task, so the LP is fractional in who works, as it is for a vertex cover. */
export function drawCover(random) {
  const takers = range(8).map(() => random.shuffled(range(5)).slice(0, 2));
  const tasks = range(8).map((id) => ({ id, start: id, end: id + random.pick([1, 1, 2]) }));
  const workers = range(5).map((id) => ({
    id,
    cost: random.integer(4, 5),
    tasks: range(8).filter((task) => takers[task].includes(id)),
    availabilities: [{ start: 0, end: 9 }],
  }));
  return { tasks, workers };
}

/** All tasks run at once, and weigh differently on each worker, so the LP is fractional in who does which. */
export function drawPacking(random) {
  const sizes = range(7).map(() => random.integer(2, 6));
  const tasks = sizes.map((size, id) => ({
    ...{
      id,
      start: 0,
      end: 1,
      priority: 20 + 10 * size + random.integer(0, 3),
      demand: random.pick([1, 1, 1, 1, 1, 1, 2]),
    },
    ...random.pick([{ optional: true }, { optional: true }, { maxOutsourced: 1 }, {}]),
  }));
  const workers = range(3).map((id) => ({
    id,
    taskBandwidths: Object.fromEntries(tasks.map((task) => [task.id, sizes[task.id] + random.integer(0, 2)])),
    availabilities: [{ start: 0, end: 1 }],
  }));
  return { rules: { capacity: 12 }, tasks, workers };
}
