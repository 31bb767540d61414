import { describe, expect, test } from 'vitest';
import { model } from '../../../models/tasks/index.js';
import { InputError, Random } from '../../../src/index.js';
import { reportPage } from '../../../src/report/index.js';
import { damaged } from '../../report/plans.js';

function flexible() {
  const breaks = { breakAfter: 8, breakLength: 3, minBreak: 1, breakFrom: 2, breakUntil: 10, preparation: 1 };
  const task = (id, start, end, more = {}) => ({ id, start, end, bandwidth: 2, ...more });
  return {
    instance: {
      rules: { capacity: 6, maxGroups: 2, minShift: 3, maxShift: 13, minRest: 5, ...breaks },
      weights: { underSkill: 2 },
      tasks: [
        task('a', 0, 3, { skill: 'gas', level: 5, priority: 30 }),
        task('b', 1, 3, { group: 'desk', priority: 20 }),
        task('c', 6, 7),
        task('d', 10, 12),
        task('e', 17, 20),
        task('f', 2, 3, { group: 'phone', optional: true, priority: 9 }),
      ],
      workers: [
        {
          id: 'Ada',
          cost: 4,
          skills: { gas: 2 },
          availabilities: [
            { start: 0, end: 15 },
            { start: 15, end: 25 },
          ],
        },
      ],
    },
    shifts: [
      {
        worker: 'Ada',
        start: 0,
        end: 12,
        tasks: ['a', 'b', 'c', 'd'],
        breaks: [
          { start: 3, end: 5 },
          { start: 7, end: 8 },
        ],
      },
      { worker: 'Ada', tasks: ['e'] },
    ],
    objective: 30 + 20 - 2 * 3 - 2 * 4,
  };
}

function routes() {
  return {
    instance: {
      rules: { maxLateShare: 0.5, maxOvertime: 15, maxShift: 115 },
      weights: { walking: 0.1, overtime: 0.2, lateness: 0.3, outsourcing: 0.4 },
      walking: { time: 5, times: { b: { depot: 7 } } },
      tasks: [
        { id: 'a', start: 10, end: 60, demand: 3, maxOutsourced: 2 },
        { id: 'b', start: 40, end: 108, maxLateness: 25 },
      ],
      workers: [{ id: 7, availabilities: [{ start: 0, end: 100 }] }],
    },
    shifts: [{ worker: '7', tasks: ['b', 'a'] }],
    outsourced: [{ task: 'a', count: 2 }],
    objective: 0.1 * 17 + 0.3 * 25 + 0.2 * 15 + 0.4 * 100,
  };
}

const verdictOf = ({ instance, shifts, outsourced }) =>
  model.check(model.readInstance(instance), model.readSolution({ shifts, outsourced }));
const set = (path, value) => (sample) => {
  const keys = path.split('.');
  keys.slice(0, -1).reduce((holder, key) => holder[key], sample)[keys.at(-1)] = value;
};

test.each([flexible, routes])('a plan that meets its limits exactly is valid, and is costed (%#)', (sample) => {
  expect(verdictOf(sample())).toEqual({ objective: expect.closeTo(sample().objective, 9), violations: [] });
});

test.each([
  ['unknownId', flexible, 'shifts.0.worker', 'Bob'],
  ['unknownId', flexible, 'shifts.1.tasks', ['z']],
  ['unknownId', flexible, 'shifts.1.availability', 2],
  ['unknownId', routes, 'outsourced.0.task', 'z'],
  ['cover', flexible, 'shifts.1.tasks', []],
  ['cover', flexible, 'instance.tasks.5.optional', false],
  ['cover outsourced', routes, 'instance.tasks.0.maxOutsourced', 1],
  ['cover oneShift outsourced', routes, 'shifts.1', { worker: 7, tasks: ['a', 'b'] }],
  ['repeated', flexible, 'shifts.1.tasks', ['e', 'e']],
  ['outsourced', routes, 'outsourced.0.count', 1],
  ['skills', flexible, 'instance.workers.0.skills', { water: 9 }],
  ['skills', flexible, 'instance.tasks.0.skill', 'constructor'],
  ['tasks', flexible, 'instance.workers.0.tasks', ['a', 'b', 'c', 'd']],
  ['availability', flexible, 'shifts.0.start', -1],
  ['availability', flexible, 'instance.workers.0.availabilities.1.end', 19],
  ['availability', routes, 'shifts.0.start', 1],
  ['availability', routes, 'shifts.0.end', 100],
  ['withinShift', flexible, 'shifts.0.start', 1],
  ['withinShift', flexible, 'shifts.0.end', 11],
  ['minShift', flexible, 'instance.workers.0.availabilities.1.minShift', 4],
  ['maxShift', flexible, 'instance.workers.0.maxShift', 11],
  ['maxShift', routes, 'instance.rules.maxShift', 114],
  ['capacity', flexible, 'instance.workers.0.bandwidths', { desk: 4.01 }],
  ['capacity', flexible, 'instance.workers.0.taskBandwidths', { e: 7 }],
  ['maxGroups', flexible, 'shifts.0.tasks.4', 'f'],
  ['breakLength', flexible, 'instance.rules.breakLength', 4],
  ['minBreak', flexible, 'instance.rules.minBreak', 2],
  ['breakWindows', flexible, 'instance.rules.breakFrom', 4],
  ['breakWindows', flexible, 'instance.rules.breakUntil', 7],
  ['breakWindows', routes, 'shifts.0.breaks', [{ start: 6, end: 8 }]],
  ['breakFree', flexible, 'instance.rules.preparation', 2],
  ['breakFree', flexible, 'shifts.0.breaks.0.start', 2],
  ['breakFree', flexible, 'shifts.0.breaks.1', { start: 4, end: 5 }],
  ['minRest', flexible, 'shifts.0.end', 13],
  ['oneShift', flexible, 'instance.workers.0.availabilities', [{ start: 0, end: 25 }]],
  ['lateness', routes, 'instance.tasks.1.maxLateness', 24],
  ['lateness', routes, 'instance.walking.times.depot', { a: 36 }],
  ['overtime', routes, 'instance.rules.maxOvertime', 14],
])('the checker finds %s (%#)', (expected, make, path, value) => {
  const sample = make();
  set(path, value)(sample);
  const found = new Set(verdictOf(sample).violations.map(({ rule }) => rule));
  expect([...found].sort().join(' ')).toBe(expected);
});

test('a task may start as another ends, and no sooner', () => {
  const rulesAt = (start) => {
    const instance = {
      tasks: [
        { id: 0, start: 0, end: 5 },
        { id: 1, start, end: 9 },
      ],
      workers: [{ id: 0 }],
    };
    return verdictOf({ instance, shifts: [{ worker: 0, tasks: [0, 1] }] }).violations.map(({ rule }) => rule);
  };
  expect([rulesAt(5), rulesAt(4)]).toEqual([[], ['capacity']]);
});

test.each([
  [flexible, 'tasks.1.id', 'a', 'tasks[1].id: "a" is also the id of tasks[0]'],
  [flexible, 'tasks.0.end', 0, 'tasks[0]: end 0 is not after start 0'],
  [flexible, 'tasks.0.end', 2.5, 'tasks[0].end: expected a whole number'],
  [flexible, 'tasks.0.priorty', 2, 'did you mean "priority"'],
  [flexible, 'tasks.1.level', 2, 'tasks[1].level: a level needs a skill'],
  [flexible, 'tasks.5.maxOutsourced', 1, 'tasks[5].maxOutsourced: an optional task'],
  [flexible, 'workers.0.tasks', ['z'], 'workers[0].tasks: unknown name "z"'],
  [flexible, 'workers.0.bandwidths', { dsk: 1 }, 'workers[0].bandwidths: unknown name "dsk"; did you mean "desk"'],
  [flexible, 'workers.0.taskBandwidths', { z: 1 }, 'workers[0].taskBandwidths: unknown name "z"'],
  [flexible, 'workers.0.availabilities.1.end', 15, 'workers[0].availabilities[1]: end 15 is not after start 15'],
  [flexible, 'workers.0.minShift', 14, 'its minShift of 14 is over its maxShift of 13'],
  [flexible, 'rules.breakFrom', 11, 'its breakFrom of 11 is after its breakUntil of 10'],
  [flexible, 'rules.breakLength', undefined, 'breakAfter needs a breakLength'],
  [flexible, 'walking', { time: 1 }, 'have fixed hours and no breaks'],
  [routes, 'tasks.0.maxOutsourced', 4, 'tasks[0].maxOutsourced: 4 is more than the demand of 3'],
  [routes, 'tasks.1.maxLateness', 68, "tasks[1].maxLateness: expected less than the task's length of 68"],
  [routes, 'tasks.0.bandwidth', 0.5, 'tasks[0].bandwidth: with walking'],
  [routes, 'workers.0.availabilities', undefined, 'workers[0]: with walking, lateness or overtime, each worker needs'],
  [routes, 'walking.time', undefined, 'walking.times: there is no time from "depot" to "a"'],
])('bad input is refused with its place and cause (%#)', (make, path, value, message) => {
  const { instance } = make();
  set(path, value)(instance);
  expect(() => model.readInstance(instance)).toThrow(InputError);
  expect(() => model.readInstance(instance)).toThrow(message);
});

describe.each([flexible, routes])('the picture (%#)', (make) => {
  const marksIn = (data) =>
    typeof data === 'object' && data !== null ? [...(data.marks ?? []), ...Object.values(data).flatMap(marksIn)] : [];

  test('has costs that add up to the objective, and a place for each violation', () => {
    const { instance: data, shifts } = make();
    const instance = model.readInstance(data);
    const random = new Random(1);
    let flagged = 0;
    for (let round = 0; round < 100; round++) {
      let solution = round === 0 ? { shifts } : damaged({ shifts }, random);
      try {
        solution = model.readSolution(solution);
      } catch {
        continue;
      }
      const { objective, violations } = model.check(instance, solution);
      const picture = model.draw(instance, solution);
      if (objective !== null)
        expect(picture.costs.reduce((sum, { amount }) => sum + amount, 0)).toBeCloseTo(objective, 9);
      const drawn = new Set(marksIn(picture));
      expect(violations.filter(({ marks }) => !marks.some((mark) => drawn.has(mark)))).toEqual([]);
      flagged += violations.length;
      if (round % 10 === 0) expect(reportPage({ model, instance, solution })).not.toMatch(/NaN|undefined|Infinity/);
    }
    expect(flagged).toBeGreaterThan(20);
  });
});
