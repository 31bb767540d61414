import {
  type Bar,
  type Chart,
  clockTime,
  hoursAndMinutes,
  type Kind,
  type Lane,
  numberText,
  type Picture,
  type SeriesChart,
} from '../../src/report/picture.js';
import { audit, shiftsById } from './rules.js';
import { DAY, type Duty, type Instance, type Shift, type Solution } from './schema.js';
import { headcountOf, lengthOf, rulesOf, startsOf } from './statement.js';

const LEGEND: readonly Kind[] = [
  { kind: 'Work', colour: 'blue' },
  { kind: 'Break', colour: 'green', look: 'pale' },
  { kind: 'Familiarisation', colour: 'yellow' },
  { kind: 'Not staffed', colour: 'grey', look: 'hatched' },
];

/** For each 24 hours from the first period: the shifts that start in them, and the cover against the demand. */
export function draw(instance: Instance, solution: Solution): Picture {
  const { demand, periodLength, start: opening } = instance;
  const { cover, periods, costs } = audit(instance, solution);
  const days = Math.floor(((demand.length - 1) * periodLength) / DAY) + 1;
  const dayOf = (minute: number) => Math.min(days - 1, Math.max(0, Math.floor((minute - opening) / DAY)));
  const byId = shiftsById(instance);
  const staffed = new Set(solution.shifts.map(({ shift }) => String(shift)));
  const lanes = [
    ...solution.shifts.map((duty, index) => ({
      start: duty.start,
      draw: (midnight: number) => laneOf(instance, byId.get(String(duty.shift)), duty, index, midnight),
    })),
    ...instance.shifts
      .filter((shift) => headcountOf(shift).min > 0 && !staffed.has(String(shift.id)))
      .map((shift) => ({ start: startsOf(shift)[0], draw: (midnight: number) => emptyLane(shift, midnight) })),
  ].sort((a, b) => a.start - b.start);

  const charts = Array.from({ length: days }, (_, day): Chart[] => {
    const suffix = days > 1 ? `, day ${day + 1}` : '';
    const today = [...demand.keys()].filter((period) => dayOf(opening + period * periodLength) === day);
    return [
      {
        type: 'gantt',
        title: `Shifts and breaks${suffix}`,
        axis: 'clock',
        legend: LEGEND,
        figures: ['From', 'To', 'Breaks'],
        lanes: lanes.filter(({ start }) => dayOf(start) === day).map((lane) => lane.draw(day * DAY)),
      },
      coverChart(instance, cover, today, `Cover against demand${suffix}`),
    ];
  });
  const counted = (count: number) => `${numberText(count)} × ${periodLength} minutes`;
  return {
    facts: [
      { name: 'Shifts', value: solution.shifts.length },
      { name: 'Hours worked', value: hoursAndMinutes(periods.worked * periodLength) },
      { name: 'Hours short', value: hoursAndMinutes(periods.short * periodLength) },
      { name: 'Hours spare', value: hoursAndMinutes(periods.spare * periodLength) },
    ],
    costs: [
      ...(instance.shifts.some(({ cost }) => cost) ? [{ name: 'Shifts', amount: costs.shifts }] : []),
      ...(instance.workCost > 0 ? [{ name: 'Work', amount: costs.work, detail: counted(periods.worked) }] : []),
      { name: 'Shortage', amount: costs.shortage, detail: counted(periods.short) },
      { name: 'Surplus', amount: costs.surplus, detail: counted(periods.spare) },
    ],
    charts: charts.flat(),
  };
}

/** Times are drawn from `midnight` on. */
function laneOf(instance: Instance, shift: Shift | undefined, duty: Duty, index: number, midnight: number): Lane {
  const end = duty.start + (shift ? lengthOf(shift) : 0);
  const familiarisation = (shift && rulesOf(instance, shift).familiarisation) ?? 0;
  const bar = (kind: string, from: number, to: number): Bar => ({ kind, start: from - midnight, end: to - midnight });
  const bars = duty.breaks.map(
    (pause, k): Bar => ({ ...bar('Break', pause.start, pause.end), marks: [`duty ${index} break ${k}`] }),
  );
  let [back, ready] = [duty.start, duty.start];
  for (const pause of [...duty.breaks.toSorted((a, b) => a.start - b.start), { start: end, end }]) {
    const until = Math.min(pause.start, end);
    if (back < Math.min(ready, until)) bars.push(bar('Familiarisation', back, Math.min(ready, until)));
    if (ready < until) bars.push(bar('Work', ready, until));
    back = Math.max(back, pause.end);
    ready = back + familiarisation;
  }
  const rest = duty.breaks.reduce((sum, pause) => sum + pause.end - pause.start, 0);
  return {
    label: String(duty.shift),
    marks: [`duty ${index}`, `shift ${duty.shift}`],
    bars,
    figures: [clockTime(duty.start - midnight), clockTime(end - midnight), hoursAndMinutes(rest)],
  };
}

function emptyLane(shift: Shift, midnight: number): Lane {
  const start = startsOf(shift)[0] - midnight;
  const bars = [{ kind: 'Not staffed', start, end: start + lengthOf(shift) }];
  return { label: String(shift.id), marks: [`shift ${shift.id}`], bars };
}

function coverChart(
  instance: Instance,
  cover: readonly number[],
  periods: readonly number[],
  title: string,
): SeriesChart {
  const { demand, start, periodLength } = instance;
  const each = (value: (period: number) => number) => periods.map(value);
  return {
    type: 'series',
    title,
    unit: 'people',
    periods: periods.map((period) => ({
      label: clockTime((start + period * periodLength) % DAY),
      marks: [`period ${period}`],
    })),
    series: [
      { name: 'Cover', look: 'bars', colour: 'blue', values: each((period) => cover[period]) },
      {
        name: 'Short',
        look: 'bars',
        colour: 'yellow',
        values: each((period) => Math.max(0, demand[period] - cover[period])),
      },
      { name: 'Demand', look: 'line', colour: 'orange', values: each((period) => demand[period]) },
    ],
  };
}
