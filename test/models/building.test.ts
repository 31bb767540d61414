import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { boundInstance, heedLimits, InputError, solveInstance, unlessStopped } from '../../src/index.js';
import { plainRequest } from '../../src/problem/request.js';
import { node, scratchFolder } from '../support/cli.js';

const file = scratchFolder();
const list = (length, item) => Array.from({ length }, (_, k) => item(k));
const load = async (name) => (await import(`../../models/${name}/index.ts`)).model;
const bundled = (name) => JSON.parse(readFileSync(`instances/${name}.json`, 'utf8'));

/** Each look at the clock takes a second, so a time limit counts looks, and no test depends on the machine. */
function hurryClock() {
  let now = performance.now();
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
}

afterEach(() => vi.restoreAllMocks());

const ward = (days, employees, rules) => ({
  days,
  shifts: list(4, (k) => ({ name: `s${k}`, length: 480, start: 240 * (k + 1) })),
  employees: list(employees, (k) => ({ name: `e${k}`, daysOff: [k] })),
  rules: { minRest: 720, ...rules },
});
const rotation = (rules, shift = {}) => ({
  employees: 2,
  shifts: [{ name: 'D', ...shift }],
  demand: [list(7, () => 1)],
  rules,
});
const LOOSE_BLOCKS = { workBlock: { max: 1000 }, offBlock: { max: 1000 } };
const ALTERNATING = { weeks: [list(7, () => 'D'), list(7, () => null)] };

/** Instances that take many steps to formulate. */
const LARGE = {
  rotation: rotation(LOOSE_BLOCKS),
  breaks: { periodLength: 1, demand: list(1000, () => 1), shifts: [{ id: 1, start: 0, length: 1000 }] },
  rosters: { ...ward(700, 1), cover: [], shifts: list(100, (k) => ({ name: `s${k}`, length: 60, start: k })) },
  'cyber-shifts': bundled('cyber-shifts'),
  tasks: { tasks: list(2000, (id) => ({ id, start: id, end: id + 1 })), workers: list(50, (id) => ({ id })) },
  'order-pickers': {
    rules: {
      horizon: 1440,
      shiftStarts: list(24, (k) => 60 * k),
      periodLength: 15,
      minPaid: 0,
      maxShift: 600,
      maxPickers: 99,
      maxStretch: 300,
      breakLength: 30,
    },
    batches: list(200, (id) => ({ id, duration: 10, earliestCompletion: 0, latestCompletion: 1440 })),
  },
  technicians: {
    ...bundled('technicians'),
    tasks: list(300, (k) => ({ ...bundled('technicians').tasks[0], id: `t${k}` })),
  },
};

describe('when time runs out in formulate', () => {
  test.each(Object.keys(LARGE))('%s ends there, with nothing known', async (name) => {
    const model = await load(name);
    const instance = model.readInstance(LARGE[name]);
    const formulate = vi.fn(model.formulate);
    hurryClock();
    const result = await boundInstance({ ...model, formulate }, instance, { timeLimit: 1 });
    expect(result).toMatchObject({ status: 'unknown', stopReason: 'timeLimit', lowerBound: null, certificate: null });
    expect(formulate).not.toHaveReturned();
  });

  test('a valid start is kept, and an invalid one is refused', async () => {
    const model = await load('rotation');
    const instance = model.readInstance({ ...LARGE.rotation, objective: 'freeWeekends' });
    hurryClock();
    const options = { timeLimit: 1, without: ['sameShifts'], follow: ALTERNATING };
    expect(await solveInstance(model, instance, { ...options, start: ALTERNATING })).toMatchObject({
      ...{ status: 'feasible', stopReason: 'timeLimit', solution: ALTERNATING, objective: 1, upperBound: null },
    });
    const start = { weeks: [ALTERNATING.weeks[0], ALTERNATING.weeks[0]] };
    await expect(solveInstance(model, instance, { ...options, start })).rejects.toThrow(InputError);
  });

  test('an abort signal ends it likewise', async () => {
    const model = await load('rotation');
    hurryClock();
    const options = { timeLimit: Infinity, signal: AbortSignal.abort() };
    const result = await solveInstance(model, model.readInstance(LARGE.rotation), options);
    expect(result).toMatchObject({ status: 'unknown', stopReason: 'aborted' });
  });
});

test.each([...Object.keys(LARGE), 'bus-drivers'])(
  'pricing in %s that is cut short at any point states no false bound, and leaves nothing half built',
  async (name) => {
    const model = await load(name);
    const instance = model.readInstance(bundled(name));
    const { certificate } = await boundInstance(model, instance);
    const pricing = { duals: Float64Array.from(certificate.duals), threshold: certificate.blockDuals[0] + 1 };
    const price = (block, shouldStop = () => false) => block.price(plainRequest(block, { ...pricing, shouldStop }));
    const firstBlock = () => model.formulate(instance).problem.blocks[0];
    const { bound } = price(firstBlock());
    hurryClock();
    for (const polls of [0, 1, 2, 3, 5, 8, 13]) {
      const block = firstBlock();
      let left = polls;
      expect(price(block, () => left-- <= 0).bound ?? -Infinity).toBeLessThanOrEqual(bound + 1e-6);
      expect(price(block).bound).toBeCloseTo(bound, 5);
    }
  },
);

test('a quick build is finished although time is out', () => {
  vi.spyOn(performance, 'now').mockReturnValue(0);
  const build = () => list(100, () => heedLimits(1e6)).length;
  expect(unlessStopped(() => true, build)).toBe(100);
});

test('where the heap cannot be measured, a build has a fixed budget', () => {
  vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  hurryClock();
  const keep = (items) =>
    unlessStopped(
      () => false,
      () => list(10, () => heedLimits(items / 10, 'days: too many')).length,
    );
  expect([keep(4e7), keep(4e7)]).toEqual([10, 10]);
  expect(() => keep(1e8)).toThrow(/^days: too many\. .* memory/);
});

describe('in a small heap', () => {
  const solve = (name, data) =>
    node(
      '--max-old-space-size=128',
      'dist/bin/bnp.js',
      'solve',
      name,
      file(`${name}.json`, JSON.stringify(data)),
      '--threads',
      '1',
      '--json',
      '--quiet',
    );

  test.each([
    ['rosters', ward(700, 100, { maxConsecutiveDays: 350 }), /employees: .*maxConsecutiveDays/],
    [
      'rotation',
      {
        ...rotation({ workBlock: { max: 20 } }),
        shifts: list(50, (k) => ({ name: `s${k}`, maxRun: 10 })),
        demand: list(50, () => list(7, () => 1)),
      },
      /rules: .*maxRun/,
    ],
  ])('graphs of %s that do not fit are refused with the setting to change', async (name, data, cause) => {
    const { code, stderr } = await solve(name, data);
    expect(stderr).toMatch(cause);
    expect(stderr).toMatch(/max-old-space-size=\d+/);
    expect(code).toBe(2);
  });

  test('days in a row are counted only while they can reach the limit', async () => {
    const { stdout } = await solve('rosters', ward(700, 8, { maxConsecutiveDays: 690 }));
    expect(JSON.parse(stdout)).toMatchObject({ status: 'optimal', objective: 0 });
  });
});

test('limits that no roster can reach do not make a rotation too large', async () => {
  const model = await load('rotation');
  const instance = model.readInstance({ ...rotation(LOOSE_BLOCKS, { maxRun: 1000 }), objective: 'freeWeekends' });
  // One of the two must work each weekend.
  expect(await solveInstance(model, instance, { start: ALTERNATING })).toMatchObject({
    status: 'optimal',
    objective: 1,
  });
});

test('work rules that no pattern can break add no states to a cyber-shifts graph', async () => {
  const { WorkStates } = await import('../../models/cyber-shifts/work-states.js');
  const instance = (await load('cyber-shifts')).readInstance(bundled('cyber-shifts'));
  const shiftLimits = [{ shift: instance.shifts[0].name, perWeek: 1000, perPeriod: 1000 }];
  const machine = new WorkStates({
    ...instance,
    workRules: { ...instance.workRules, maxConsecutiveDays: 1000, shiftLimits },
  });
  expect(machine.next(machine.initial, 0, 0)).toMatchObject({ run: 0, usedThisWeek: [0], usedInPeriod: [0] });
});
