import {
  type Bar,
  type CostPart,
  clockTime,
  hoursAndMinutes,
  type Kind,
  type Lane,
  numberText,
  type Picture,
} from '../../src/index.js';
import { evaluateShift, type Pause, type Shift } from './rules.js';
import type { Instance, Rules, Solution } from './schema.js';

const LEGEND: readonly Kind[] = [
  { kind: 'Driving', colour: 'blue' },
  { kind: 'Driving, after a change of vehicle', colour: 'teal' },
  { kind: 'Rest break', colour: 'green', look: 'pale' },
  { kind: 'Ride as a passenger', colour: 'orange' },
  { kind: 'Split', colour: 'purple', look: 'hatched' },
  { kind: 'Signing on or off', colour: 'grey' },
  { kind: 'Waiting', colour: 'grey', look: 'line' },
];

/** A lane for each shift, in order of start, under any legs that nobody drives. */
export function draw(instance: Instance, solution: Solution): Picture {
  const numbered = solution.shifts.map(({ legs }, index) => {
    const known = legs.filter((leg) => leg in instance.legs);
    return { index, shift: known.length > 0 ? evaluateShift(instance, known) : undefined };
  });
  const shifts = numbered.flatMap(({ shift }) => shift ?? []);
  const lanes = numbered
    .sort((a, b) => (a.shift?.start ?? Number.MAX_VALUE) - (b.shift?.start ?? Number.MAX_VALUE))
    .map(({ index, shift }) => ({
      label: `Shift ${index}`,
      marks: [`shift ${index}`],
      ...(shift ? laneOf(instance, shift) : { bars: [] }),
    }));
  const driven = new Set(shifts.flatMap(({ legs }) => legs));
  const open = [...instance.legs.keys()].filter((leg) => !driven.has(leg)).map((leg) => legBar(instance, leg));
  const total = (amount: (shift: Shift) => number) => shifts.reduce((sum, shift) => sum + amount(shift), 0);
  return {
    facts: [
      { name: 'Shifts', value: shifts.length },
      { name: 'Legs', value: instance.legs.length },
      { name: 'Hours paid', value: hoursAndMinutes(total(({ charged }) => charged.paid)) },
      { name: 'Hours driven', value: hoursAndMinutes(total(({ driving }) => driving)) },
    ],
    costs: costsOf(instance.rules, total),
    charts: [
      {
        type: 'gantt',
        title: 'Shifts',
        note: 'In order of start. A leg bears the name of its vehicle.',
        axis: 'clock',
        legend: LEGEND,
        figures: ['From', 'To', 'Work', 'Driving', 'Cost'],
        lanes: [...(open.length > 0 ? [{ label: 'No driver', bars: open }] : []), ...lanes],
      },
    ],
  };
}

function laneOf(instance: Instance, shift: Shift): Pick<Lane, 'bars' | 'figures'> {
  const { start, end, work, driving, cost, pauses } = shift;
  const legs = shift.legs.map((leg, k) => legBar(instance, leg, pauses[k - 1]?.change));
  const between = [
    { kind: 'Waiting', start, end },
    { kind: 'Signing on or off', start, end: legs[0].start },
    { kind: 'Signing on or off', start: legs[legs.length - 1].end, end },
    ...pauses.flatMap(pauseBars),
  ];
  return {
    bars: [...between.filter((bar) => bar.end > bar.start), ...legs],
    figures: [clockTime(start), clockTime(end), hoursAndMinutes(work), hoursAndMinutes(driving), cost],
  };
}

function legBar({ legs }: Instance, leg: number, isChange = false): Bar {
  const { tour, start, end, startPos, endPos } = legs[leg];
  return {
    kind: isChange ? 'Driving, after a change of vehicle' : 'Driving',
    start,
    end,
    label: String(tour),
    detail: `Leg ${leg} on vehicle ${tour}, from ${startPos} to ${endPos}`,
    marks: [`leg ${leg}`],
  };
}

function pauseBars({ start, gap, rest, kind }: Pause): Bar[] {
  // Where the ride does not fit, it gets whatever gap there is.
  const leaves = start + Math.max(0, rest);
  return [
    ...(kind === 'wait' ? [] : [{ kind: kind === 'rest' ? 'Rest break' : 'Split', start, end: leaves }]),
    { kind: 'Ride as a passenger', start: leaves, end: start + gap },
  ];
}

function costsOf({ weights }: Rules, total: (amount: (shift: Shift) => number) => number): CostPart[] {
  const part = (name: string, weight: number, unit: string, amount: (shift: Shift) => number): CostPart => ({
    name,
    amount: weight * total(amount),
    detail: `${numberText(total(amount))}${unit} × ${numberText(weight)}`,
  });
  return [
    part('Working time', weights.paid, ' min', ({ work }) => work),
    part('Top-up to the least paid time', weights.paid, ' min', ({ charged, work }) => charged.paid - work),
    part('Span of the shifts', weights.span, ' min', ({ charged }) => charged.span),
    part('Rides as a passenger', weights.ride, ' min', ({ charged }) => charged.ride),
    part('Changes of vehicle', weights.change, '', ({ charged }) => charged.change),
    part('Splits', weights.split, '', ({ charged }) => charged.split),
  ];
}
