import { expect, test } from 'vitest';
import { model } from '../../../models/bus-drivers/index.js';

const DISTANCES = [
  [10, 20, 99999],
  [20, 10, 30],
  [99999, 30, 10],
];

/** Legs are `[start, end, changes]`, on tour 1 at position 0 unless changed. By default they are one shift. */
function verdict(legs, shifts = [[...legs.keys()]], more = {}) {
  const records = legs.map(([start, end, changes]) => ({ tour: 1, start, end, startPos: 0, endPos: 0, ...changes }));
  const instance = model.readInstance({ legs: records, distances: DISTANCES, ...more });
  return model.check(instance, { shifts: shifts.map((shift) => ({ legs: shift })) });
}

test.each([
  ['a short shift is paid 390 minutes', [[0, 100]], 2 * 390 + 100],
  [
    'a change and a ride cost extra',
    [
      [0, 50],
      [80, 100, { tour: 2, startPos: 1 }],
    ],
    2 * 390 + 100 + 20 + 30,
  ],
  [
    'a split is unpaid',
    [
      [0, 170],
      [350, 520],
    ],
    2 * 390 + 520 + 180,
  ],
  [
    'a centred break is unpaid up to 90 minutes',
    [
      [0, 220],
      [320, 540],
    ],
    2 * (540 - 90) + 540,
  ],
  [
    'a break off the centre is unpaid up to 60',
    [
      [0, 120],
      [200, 440],
      [470, 520],
    ],
    2 * (520 - 60) + 520,
  ],
  [
    'a break is paid in the first two hours',
    [
      [0, 100],
      [140, 380],
      [410, 450],
    ],
    2 * (450 - 20) + 450,
  ],
])('%s', (_, legs, objective) => {
  expect(verdict(legs)).toEqual({ objective, violations: [] });
});

test.each([
  [
    'maxSpan',
    [
      [0, 100],
      [800, 841],
    ],
  ],
  [
    'connection',
    [
      [0, 50],
      [49, 60],
    ],
  ],
  [
    'connection',
    [
      [0, 50],
      [59, 70, { tour: 2 }],
    ],
  ],
  [
    'connection',
    [
      [0, 50],
      [150, 160, { startPos: 2 }],
    ],
  ],
  [
    'maxDriving',
    [
      [0, 200],
      [230, 430],
      [460, 601],
    ],
  ],
  [
    'maxDrivingBlock',
    [
      [0, 100],
      [120, 200],
      [215, 276],
    ],
  ],
  [
    'maxWork',
    [
      [0, 200],
      [370, 500],
      [600, 691],
    ],
  ],
  [
    'restNeededFrom',
    [
      [0, 100],
      [120, 200],
      [220, 360],
    ],
  ],
  [
    'extendedRest',
    [
      [0, 240],
      [280, 400],
      [430, 600, { startPos: 1 }],
    ],
  ],
])('breaking %s names the shift and the rule', (rule, legs) => {
  expect(verdict(legs).violations).toMatchObject([{ rule, message: expect.stringMatching(/^shift 0: /) }]);
});

test('a leg must be driven exactly once', () => {
  const { violations } = verdict(
    [
      [0, 10],
      [20, 30],
    ],
    [[0], [0]],
  );
  expect(violations.map(({ message }) => message)).toEqual([
    'leg 0 is driven 2 times, in shifts 0, 1',
    'leg 1 is in no shift',
  ]);
  expect(verdict([[0, 10]], [[0, 5]])).toMatchObject({ objective: null, violations: [{ rule: 'unknownId' }] });
});

test.each([
  [[[400, 370]], {}, 'legs[0]: end 370 (06:10) is not after start 400 (06:40)'],
  [[[0, 10.5]], {}, 'legs[0].end: expected a whole number, found 10.5'],
  [[[0, 10, { endPos: 7 }]], {}, 'legs[0].endPos: position 7 has no row in distances'],
  [[[0, 10, { endPos: 1 }]], { distances: [[10], []] }, 'distances.1.0: missing'],
  [[[0, 10]], { rules: { maxSpam: 5 } }, 'rules: unknown name "maxSpam"; did you mean "maxSpan"?'],
  [[[0, 10]], { rules: { weights: { paid: -1 } } }, 'rules.weights.paid: expected number to be >=0, found -1'],
])('a bad instance is refused by place and cause: %j %j', (legs, more, message) => {
  expect(() => verdict(legs, [], more)).toThrow(message);
});
