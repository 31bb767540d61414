import { describe, expect, test } from 'vitest';
import { Random } from '../../src/index.js';
import { reportPage } from '../../src/report/index.js';
import { bundled, damaged, HOSTILE, MODELS } from './plans.js';

const [busDrivers, orderPickers, technicians, cyberShifts] = MODELS;
/** These are about the head count as a whole. */
const UNPLACED = ['maxStaff', 'maxPickers', 'minShare', 'employees'];

const marksIn = (data) =>
  typeof data === 'object' && data !== null ? [...(data.marks ?? []), ...Object.values(data).flatMap(marksIn)] : [];
const amounts = ({ costs }) => Object.fromEntries(costs.map(({ name, amount }) => [name, amount]));
const spans = ({ bars }) =>
  bars.toSorted((a, b) => a.start - b.start).map(({ kind, start, end }) => [kind, start, end]);

describe.each(MODELS)('$name', (model) => {
  test('draws any solution, with costs that add up to the objective and a place for each violation', () => {
    const { instance, solution: valid } = bundled(model);
    const random = new Random(1);
    const rules = new Set();
    for (let round = 0; round < 100; round++) {
      let solution = round === 0 ? valid : damaged(valid, random);
      try {
        solution = model.readSolution(solution);
      } catch {
        continue;
      }
      const { objective, violations } = model.check(instance, solution);
      const picture = model.draw(instance, solution);
      const parts = picture.costs.reduce((sum, { amount }) => sum + amount, 0);
      if (objective !== null) expect(Math.abs(parts - objective)).toBeLessThanOrEqual(1e-12 * Math.abs(objective));
      const drawn = new Set(marksIn(picture));
      const lost = violations.filter(({ marks = [] }) => !marks.some((mark) => drawn.has(mark)));
      expect(lost.filter(({ rule }) => !UNPLACED.includes(rule))).toEqual([]);
      for (const { rule } of violations) rules.add(rule);
      if (round % 4 === 0)
        expect(reportPage({ model, instance, solution })).not.toMatch(/NaN|undefined|Infinity|itemised/);
    }
    expect(rules.size).toBeGreaterThanOrEqual(5);
  });

  test('keeps hostile names as text', () => {
    const report = bundled(model, HOSTILE);
    for (const solution of [report.solution, damaged(report.solution, new Random(2))]) {
      const page = reportPage({ ...report, solution, title: 'day' });
      expect(page).toContain('&#60;img src=x');
      expect(page).not.toMatch(/<img|<script|"'>|&amp;/);
    }
  });
});

test.each([
  [busDrivers, { legs: [] }, { shifts: [] }],
  [orderPickers, { batches: [] }, { shifts: [] }],
  [technicians, { tasks: [] }, { routes: [] }],
  [cyberShifts, {}, { staff: [] }],
])('an empty plan can be drawn (%#)', (model, nothingToDo, solution) => {
  const instance = model.readInstance({ ...bundled(model).instance, ...nothingToDo });
  const page = reportPage({ model, instance, solution });
  expect(page).toContain('Cost in its parts');
  expect(page).not.toMatch(/NaN|undefined|Infinity/);
});

test('a bus shift shows its signing on, rest break, split and ride, and what each costs', () => {
  const leg = (tour, start, end, startPos, endPos) => ({ tour, start, end, startPos, endPos });
  const instance = busDrivers.readInstance({
    legs: [leg(1, 400, 460, 0, 1), leg(1, 500, 560, 1, 1), leg(2, 800, 860, 0, 0)],
    distances: [
      [0, 20],
      [20, 0],
    ],
    extra: { 0: { startWork: 15, endWork: 10 } },
  });
  const picture = busDrivers.draw(instance, { shifts: [{ legs: [2, 0, 1] }] });
  expect(spans(picture.charts[0].lanes[0])).toEqual([
    ['Waiting', 385, 870],
    ['Signing on or off', 385, 400],
    ['Driving', 400, 460],
    ['Rest break', 460, 500],
    ['Driving', 500, 560],
    ['Split', 560, 780],
    ['Ride as a passenger', 780, 800],
    ['Driving, after a change of vehicle', 800, 860],
    ['Signing on or off', 860, 870],
  ]);
  // The span is 485 and the split 220. The break ends within two hours of the start, so it is paid.
  expect(Object.values(amounts(picture))).toEqual([2 * 265, 2 * (390 - 265), 485, 20, 30, 180]);
  const { periods, series } = picture.charts[1];
  const at = (time) => series.map(({ values }) => values[periods.findIndex(({ label }) => label === time)]);
  expect(['06:15', '07:00', '08:00', '10:00', '13:15'].map(at)).toEqual([
    [0, 0],
    [1, 1],
    [1, 0],
    [0, 0],
    [1, 0],
  ]);
});

test("pictures and violations use the planner's names", () => {
  const bus = busDrivers.readInstance({
    legs: ['T1', 'T2'].map((id) => ({ id, tour: 'B7', start: 0, end: 60, startPos: 0, endPos: 0, endStop: 'Zoo' })),
    distances: [[0]],
  });
  const page = reportPage({ model: busDrivers, instance: bus, solution: { shifts: [{ name: 'Ada', legs: [0, 1] }] } });
  expect(page).toMatch(/shift Ada: leg T2 cannot follow leg T1.*Shift Ada.*Leg T1 on vehicle B7, from 0 to Zoo/s);

  const [pickers, centre] = [bundled(orderPickers), bundled(cyberShifts)];
  Object.assign(pickers.solution.shifts[0], { name: 'Ada', start: 1 });
  expect(reportPage(pickers)).toMatch(/shift Ada: it starts at 00:01.*Shift Ada/s);
  Object.assign(centre.solution.staff[0], { name: 'Ada', count: 1, level: 'boss' });
  expect(reportPage(centre)).toMatch(/analyst Ada: .*Ada \(boss\)/s);
});

test("a full-timer's minutes are in no part of the cost, and the equipment is drawn against those present", () => {
  const instance = orderPickers.readInstance({
    rules: {
      ...{ horizon: 240, periodLength: 60, shiftStarts: [0], minPaid: 150, maxShift: 240, maxPickers: 2 },
      ...{
        maxStretch: 100,
        breakLength: 10,
        equipment: 1,
        fullTimers: [{ id: 'f', count: 1, length: 180, starts: [60] }],
      },
    },
    batches: ['a', 'b'].map((id) => ({ id, duration: 70, earliestCompletion: 0, latestCompletion: 240 })),
  });
  const shifts = [
    {
      start: 0,
      end: 120,
      tasks: [
        { batch: 'a', start: 0, end: 70 },
        { break: true, start: 70, end: 80 },
      ],
    },
    { contract: 'f', start: 60, end: 240, tasks: [{ batch: 'b', start: 60, end: 130 }] },
  ];
  const picture = orderPickers.draw(instance, { shifts });
  expect(Object.values(amounts(picture))).toEqual([70, 10, 40, 30]);
  const { periods, series } = picture.charts[1];
  expect(series.map(({ values }) => values)).toEqual([
    [1, 2, 1, 1],
    [1, 1, 1, 1],
  ]);
  expect(orderPickers.check(instance, { shifts }).violations).toMatchObject([{ marks: periods[1].marks }]);
});

test('a late team pays for travel, lateness and overtime, and has a map only if there are coordinates', () => {
  const data = {
    ...{ days: ['mon'], depot: { location: 'home', open: 0, close: 20 }, teamSize: 1, technicians: [{ id: 'Ada' }] },
    ...{ lateness: { cost: 7, max: 9 }, overtime: { cost: 3, max: 9 }, travel: { speed: 1, costPerDistance: 2 } },
    locations: [
      { id: 'home', x: 0, y: 0 },
      { id: 'mill', x: 3, y: 4 },
    ],
    tasks: [{ id: 'pump', location: 'mill', serviceTime: 10, windows: [{ day: 'mon', earliest: 0, latest: 6 }] }],
  };
  const solution = { routes: [{ day: 'mon', team: ['Ada'], visits: [{ task: 'pump', start: 8 }] }] };
  const picture = technicians.draw(technicians.readInstance(data), solution);
  expect(amounts(picture)).toEqual({ Travel: 20, Lateness: 14, Overtime: 9 });
  expect(spans(picture.charts[0].lanes[0]).slice(1)).toEqual([
    ['Travel', 3, 8],
    ['Task, started late', 8, 18],
    ['Travel', 18, 23],
  ]);
  expect(picture.charts[1].routes[0].points).toEqual([
    { x: 0, y: 0 },
    { x: 3, y: 4 },
    { x: 0, y: 0 },
  ]);

  const inHours = technicians.draw(technicians.readInstance({ ...data, timeUnit: 'hours' }), solution).charts[0];
  expect([inHours.axis, spans(inHours.lanes[0])[1]]).toEqual(['clock', ['Travel', 180, 480]]);

  const matrix = [
    [0, 5],
    [5, 0],
  ];
  const unplaced = { ...data, travel: { time: matrix, cost: matrix }, locations: [{ id: 'home' }, { id: 'mill' }] };
  expect(technicians.draw(technicians.readInstance(unplaced), solution).charts).toMatchObject([{ type: 'gantt' }]);
});

test('capacity stands against demand in order of time, whatever the order in the file', () => {
  const { instance, solution } = bundled(cyberShifts);
  const shuffled = { ...instance, demand: instance.demand.toReversed() };
  const { periods, series } = cyberShifts.draw(shuffled, solution).charts[1];
  const rate = (level) => instance.levels.find(({ name }) => name === level).rate;
  const mondayDay = solution.staff.filter(({ pattern }) => pattern[1] === 'day');
  const { alerts } = instance.demand[4];
  expect(periods[4].label).toBe('Mo1 day');
  expect(series.map(({ values }) => values[4])).toEqual([
    mondayDay.reduce((sum, { level, count }) => sum + count * rate(level), 0),
    alerts[0],
    alerts.at(-1),
  ]);
});
