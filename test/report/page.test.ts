import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { History, reportPage } from '../../src/report/index.js';
import { Scale } from '../../src/report/scale.js';
import { limitText } from '../../src/report/text.js';
import { codeInDocs } from '../support/install.js';
import { HOSTILE } from './plans.js';

/** Its solution is its own verdict, and its instance its picture. */
const bare = { name: 'mine', describe: () => [], check: (_, verdict) => ({ violations: [], ...verdict }) };
const drawn = { ...bare, draw: (picture) => picture };

function resultPage(sense, status, objective, bound, more = {}, history = undefined) {
  const result = {
    ...{ status, stopReason: 'timeLimit', objective, solution: objective === null ? null : { objective } },
    ...{ [sense === 'maximise' ? 'upperBound' : 'lowerBound']: bound, stats: { seconds: 60.04 }, ...more },
  };
  return reportPage({ model: { ...bare, maximises: () => sense === 'maximise' }, instance: null, result, history });
}
const finding = (page) => page.match(/<strong>(.*?)<\/p>/s)[1].replace(/(<.*?>)+/g, ' ');

describe('the finding', () => {
  test.each([
    ['minimise', 'optimal', 14417, 14417, /is the best possible\..* costs 14,417\..* no valid plan costs less\./],
    ['maximise', 'optimal', 0, 0, /is the best possible\..* is worth 0\..* no valid plan is worth more\./],
    ['minimise', 'feasible', 200, 190, /by more than 5%\..* costs less than 190\..* at most 10 to save/],
    ['maximise', 'feasible', 200, 210, /by more than 5%\..* is worth more than 210\..* at most 10 to gain/],
    ['minimise', 'feasible', 100.3, 100.1, /by more than 0\.2%\..* less than 100\.1\..* at most 0\.2 to save/],
    ['minimise', 'feasible', 300, 295.999, /by more than 1\.34%\..* less than 295\.99\..* at most 4\.01 to/],
    ['maximise', 'feasible', 300, 304.001, /by more than 1\.34%\..* more than 304\.01\..* at most 4\.01 to/],
    ['minimise', 'feasible', 1e7, 1e7 - 1, /by more than 0\.001%\./],
    ['minimise', 'feasible', 8, 0, /by more than 8\. .* less than 0\./],
    ['minimise', 'feasible', 0, -3, /by more than 3\. .* less than -3\./],
    ['minimise', 'feasible', 5, -1500, /wide open.* less than -1,500\..* at most 1,505 to save/],
    ['minimise', 'feasible', -100, -110, /by more than 10\. .* costs -100\./],
    ['maximise', 'feasible', 0, 4, /by more than 4\. /],
    ['maximise', 'feasible', -5, -2, /by more than 3\. .* more than -2\./],
    ['minimise', 'feasible', 7, null, /not known how far.* No bound has been proved\. .* time limit after 60\ss/],
    ['minimise', 'unknown', null, 12.349, /No plan has been found\. There may be one.* less than 12\.34\./],
    ['maximise', 'unknown', null, null, /No plan has been found\. There may be one all the same\. The search/],
    ['minimise', 'infeasible', null, null, /^No plan can keep all the rules\./],
  ])('%s, %s, plan %s, bound %s', (sense, status, objective, bound, words) => {
    const page = resultPage(sense, status, objective, bound, {}, new History());
    expect(finding(page)).toMatch(words);
    expect(page).not.toMatch(/NaN|undefined|null|Infinity/);
    expect(page).not.toContain(sense === 'maximise' ? 'Lower bound' : 'Upper bound');
  });

  test.each([
    [false, 200, 190, [], /by more than 5%\..* bears this out/],
    [true, 200, 210, [], /by more than 5%\..* to gain/],
    [false, 200, 200 - 1e-11, [], /is the best possible/],
    [true, 200, 200, [], /is the best possible/],
    [false, null, 190, [], /No plan has been found.* less than 190/],
    [true, null, 190, [], /No plan has been found.* more than 190/],
    [false, null, Infinity, [], /No plan can keep/],
    [true, null, -Infinity, [], /No plan can keep/],
    [false, 200, 100, [{ message: 'it claims more' }], /does not hold\. It claims more\..* by more than 50%/],
    [true, 200, Infinity, [{ message: 'it is void' }], /does not hold\..* not known how far/],
  ])(
    'of a check goes by the certificate: maximises %s, plan %s, bound %s',
    (maximises, objective, bound, violations, words) => {
      const [model, solution] = [{ ...bare, maximises: () => maximises }, objective && { objective }];
      const page = reportPage({ model, instance: null, solution, certified: { bound, violations } });
      expect(finding(page)).toMatch(words);
      expect(page).not.toMatch(/NaN|Infinity/);
    },
  );

  test('gives the cause of infeasibility as text', () => {
    const page = resultPage('minimise', 'infeasible', null, null, {
      stopReason: 'solved',
      cause: 'leg <3> is too long',
    });
    expect(finding(page)).toContain('The cause: leg &#60;3&#62; is too long.');
  });

  test('never calls a plan that the checker refuses the best', () => {
    const solution = { objective: 3, violations: [{ rule: 'cover', message: 'job 1 is left' }] };
    expect(finding(resultPage('minimise', 'optimal', 3, 3, { solution }))).toMatch(
      /^This plan is not valid: it has 1 violation\./,
    );
  });

  test('rounds a limit to the safe side, and by under 1%', () => {
    const written = (value, direction) => Number(limitText(value, direction).replaceAll(',', ''));
    const property = fc.property(
      fc.integer({ min: -1e9, max: 1e9 }),
      fc.integer({ min: -15, max: 4 }),
      (digits, power) => {
        const value = Number(`${digits}e${power}`);
        const [low, high] = [written(value, 'down'), written(value, 'up')];
        return low <= value && value <= high && high - low <= 0.0101 * Math.abs(value);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

test('an axis takes in any values with a few ticks', () => {
  const property = fc.property(
    fc.array(fc.double(), { maxLength: 3 }),
    fc.constantFrom('number', 'whole', 'clock'),
    (values, kind) => {
      const scale = new Scale(values, 10, kind);
      expect(scale.ticks.length).toBeGreaterThan(1);
      expect(scale.ticks.length).toBeLessThan(15);
      const places = values.filter((value) => Math.abs(value) < 1e300).map((value) => scale.place(value, 0, 100));
      expect(places.filter((place) => !(place >= 0 && place <= 100))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('the history keeps changes alone, of either bound, and a long one makes a short chart', () => {
  const history = new History();
  for (const [seconds, objective, upperBound] of [
    [0, null, null],
    [1, 5, null],
    [2, 5, null],
    [3, 5, 9],
  ]) {
    history.record({ seconds, objective, upperBound });
  }
  expect(history.moments).toEqual([
    { seconds: 1, objective: 5, bound: null },
    { seconds: 3, objective: 5, bound: 9 },
  ]);
  for (let k = 1; k <= 200_000; k++) history.record({ seconds: 3 + k / 4000, objective: 5, upperBound: 9 - k / 1e5 });
  expect(resultPage('maximise', 'feasible', 5, 7, {}, history).length).toBeLessThan(30_000);
});

test('a model without a drawing shows its text, or its violations', () => {
  const model = { ...bare, describe: () => ['first', 'second'] };
  expect(reportPage({ model, instance: null, solution: { objective: 1 } })).toMatch(/ open>.*<pre>first\nsecond</);
  const violations = Array.from({ length: 30 }, (_, k) => ({ rule: 'cover', message: `job ${k} is left` }));
  const page = reportPage({ model, instance: null, solution: { objective: null, violations } });
  expect(page).toMatch(/job 24 is left.*And 5 more.*job 29 is left/s);
  expect(page).not.toMatch(/<pre>|href=/);
});

test('what the parts leave of the cost is shown', () => {
  const instance = { costs: [{ name: 'Rent', amount: 70 }], charts: [] };
  expect(reportPage({ model: drawn, instance, solution: { objective: 100 } })).toMatch(/Not itemised.*?<td>30</s);
});

test('the drawing in the docs flags the job that a violation marks, and stacks jobs that overlap', () => {
  const draw = new Function(`${codeInDocs('report.md', 'const draw')} return draw;`)();
  const jobs = [
    { id: 'a', start: 0, end: 60 },
    { id: 'b', start: 30, end: 90 },
    { id: 'c', start: 60, end: 70 },
  ];
  const violations = [{ rule: 'overlap', message: 'too early', marks: ['job b'] }];
  const solution = { objective: 50, violations, machines: [['a', 'b', 'c']] };
  const bars = reportPage({ model: { ...bare, draw }, instance: { jobs }, solution }).match(
    /<div class="bar .*?<\/div>/gs,
  );
  expect(bars.map((bar) => [bar.includes('flagged'), bar.includes('--level:1')])).toEqual([
    [false, false],
    [true, true],
    [false, false],
  ]);
});

test('every string of a picture stays text', () => {
  const x = `${HOSTILE}\u202e\u0000`;
  const item = { label: x, detail: x, marks: [x], kind: x, colour: x, look: x, role: x, name: x, group: x, x: 0, y: 0 };
  const chart = { title: x, note: x, unit: x, legend: [item], figures: [x] };
  const charts = [
    {
      ...chart,
      type: 'gantt',
      axis: 'clock',
      lanes: [{ ...item, figures: [x], bars: [{ ...item, start: 0, end: 1 }] }],
    },
    { ...chart, type: 'grid', columns: [item], rows: [{ ...item, cells: [item] }] },
    { ...chart, type: 'map', places: [item], routes: [{ ...item, points: [item] }] },
    { ...chart, type: 'series', periods: [item], series: [{ ...item, values: [1] }] },
  ];
  const instance = { facts: [{ name: x, value: x }], costs: [{ ...item, amount: 1 }], charts };
  const solution = { objective: 1, violations: [{ rule: x, message: x, marks: [x] }] };
  const page = reportPage({ model: { ...drawn, name: x }, instance, solution, title: x });
  expect(page.match(/<section/g)).toHaveLength(6);
  expect(page).not.toMatch(/<img|<script|"'>|&amp;|\u202e|\0/);
});
