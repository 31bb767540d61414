import { describe, expect, it } from 'vitest';
import { model } from '../../../models/order-pickers/index.js';

const RULES = {
  horizon: 600,
  shiftStarts: [0, 240],
  periodLength: 60,
  minPaid: 300,
  maxShift: 360,
  maxPickers: 2,
  maxStretch: 120,
  breakLength: 20,
};
const BATCHES = [
  { id: 'a', duration: 100, earliestCompletion: 100, latestCompletion: 200 },
  { id: 'b', duration: 50, earliestCompletion: 0, latestCompletion: 400 },
];
const NO_STRETCH = { maxStretch: undefined, breakLength: undefined };
const CONTRACT = { id: 'day', count: 1, length: 240, starts: [0] };

const pick = (batch, start, end) => ({ batch, start, end });
const rest = (start, end) => ({ break: true, start, end });
const shift = (changes = {}) => ({
  start: 0,
  end: 240,
  tasks: [pick('a', 0, 100), rest(100, 120), pick('b', 120, 170)],
  ...changes,
});
const doing = (...tasks) => [shift({ tasks })];
const read = (rules, batches = BATCHES) => model.readInstance({ rules: { ...RULES, ...rules }, batches });
const check = (rules, shifts) => model.check(read(rules), model.readSolution({ shifts }));
const SPLIT = doing(pick('b', 0, 50), pick('a', 50, 110), rest(110, 130), pick('a', 130, 170));

describe('the checker', () => {
  it.each([
    ['the minimum pay', {}, [shift()], 300],
    ['a longer shift', {}, [shift({ end: 360 })], 360],
    [
      'idle time around a stretch',
      {},
      doing(pick('a', 90, 190), rest(190, 210), pick('b', 210, 260)).map((s) => ({ ...s, end: 360 })),
      360,
    ],
    ['a full-timer', { fullTimers: [CONTRACT] }, [shift({ contract: 'day' })], 0],
    ['a split batch', { splitBatches: true }, SPLIT, 300],
    ['a break in its window', { breakWindows: [{ start: 100, end: 120 }] }, [shift()], 300],
    ['a moved break', { ...NO_STRETCH, scheduledBreaks: [{ after: 115, length: 20, slack: 15 }] }, [shift()], 300],
  ])('accepts and costs %s', (_, rules, shifts, objective) => {
    expect(check(rules, shifts)).toEqual({ objective, violations: [] });
  });

  it.each([
    ['shiftStarts', { shiftStarts: [240] }, [shift()]],
    ['periodLength', {}, [shift({ end: 230 })]],
    ['horizon', { horizon: 250 }, [shift({ end: 300 })]],
    ['maxShift', {}, [shift({ end: 420 })]],
    ['withinShift', {}, [shift({ end: 120 })]],
    ['order', {}, doing(pick('a', 0, 100), rest(90, 120), pick('b', 120, 170))],
    ['duration', {}, doing(pick('a', 0, 100), rest(100, 120), pick('b', 120, 160))],
    ['window', {}, doing(pick('b', 0, 50), rest(50, 70), pick('a', 101, 201))],
    ['cover', {}, doing(pick('a', 0, 100))],
    ['unknownId', {}, doing(...shift().tasks, pick('c', 170, 180))],
    ['maxStretch', {}, doing(pick('a', 0, 100), pick('b', 150, 200))],
    ['maxStretch', { longerBreaks: [{ maxStretch: 160, breakLength: 30 }] }, [shift()]],
    ['breakLength', {}, doing(...shift().tasks, rest(170, 189))],
    ['breakWindows', { breakStarts: [100] }, doing(...shift().tasks, rest(170, 190))],
    ['scheduledBreaks', { ...NO_STRETCH, scheduledBreaks: [{ after: 116, length: 20, slack: 15 }] }, [shift()]],
    ['scheduledBreaks', { ...NO_STRETCH, scheduledBreaks: [{ after: 240, length: 20 }] }, [shift()]],
    ['maxPickers', { maxPickers: 1, fullTimers: [CONTRACT] }, [shift()]],
    ['unknownId', {}, [shift({ contract: 'day' })]],
    ['contract', { fullTimers: [CONTRACT] }, [shift({ contract: 'day', end: 180 })]],
    ['fullTimers', { fullTimers: [{ ...CONTRACT, count: 0 }] }, [shift({ contract: 'day' })]],
    ['equipment', { equipment: [1, 1, 1, 0, 1, 1, 1, 1, 1, 1] }, [shift()]],
  ])('reports %s alone (case %#)', (rule, rules, shifts) => {
    expect(check(rules, shifts).violations.map((violation) => violation.rule)).toEqual([rule]);
  });

  it('refuses pieces unless batches may be split and a break lies between them', () => {
    const unbroken = doing(pick('b', 0, 50), rest(50, 70), pick('a', 70, 110), pick('a', 110, 170));
    for (const verdict of [check({}, SPLIT), check({ splitBatches: true }, unbroken)]) {
      expect(verdict.violations).toContainEqual({
        rule: 'cover',
        message: 'batch a is picked 2 times; expected once',
        marks: ['batch a'],
      });
    }
  });
});

describe('reading', () => {
  const longer = [{ maxStretch: 300, breakLength: 30 }];
  const overlapping = [100, 110].map((after) => ({ after, length: 15 }));

  it.each([
    [{ maxStrech: 1 }, /did you mean "maxStretch"/],
    [{ breakLength: undefined }, /rules.breakLength: missing/],
    [{ shiftStarts: [600] }, /shiftStarts\[0\]: 600 is not before the horizon/],
    [{ scheduledBreaks: [] }, /rules.maxStretch: scheduledBreaks replace/],
    [{ ...NO_STRETCH, scheduledBreaks: overlapping }, /scheduledBreaks\[1\].*previous break/],
    [{ splitBatches: true, longerBreaks: longer }, /splitBatches: not supported together with longerBreaks/],
    [{ longerBreaks: [{ maxStretch: 60, breakLength: 30 }] }, /longerBreaks\[0\].*previous type/],
    [{ breakWindows: [{ start: 0, end: 19 }] }, /breakWindows\[0\].*cannot hold/],
    [{ breakStarts: Array(101).fill(0) }, /at most 100/],
    [{ equipment: [1] }, /expected 10 numbers/],
    [{ fullTimers: [{ ...CONTRACT, count: 3 }] }, /maxPickers: 2 is under the 3 full-timers/],
    [{ fullTimers: [{ ...CONTRACT, starts: [400] }] }, /fullTimers\[0\].starts.*horizon/],
    [{ fullTimers: [{ ...CONTRACT, length: 400 }] }, /fullTimers\[0\].length.*maxShift/],
    [{ periodLength: 1, shiftStarts: [...Array(100).keys()] }, /pairs of start and end/],
  ])('refuses bad rules (case %#)', (rules, message) => {
    expect(() => read(rules)).toThrow(message);
  });

  it('refuses bad batches and tasks', () => {
    expect(() => read({}, [BATCHES[0], BATCHES[0]])).toThrow('batches[1].id: "a" is also the id of batches[0]');
    expect(() => read({}, [{ ...BATCHES[0], latestCompletion: 99 }])).toThrow(/batches\[0\]: latestCompletion 99/);
    expect(() => model.readSolution({ shifts: doing({ start: 0, end: 1 }) })).toThrow(/tasks\[0\]: expected either/);
  });
});
