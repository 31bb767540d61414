import {
  type Cell,
  clockTime,
  type Grid,
  hoursAndMinutes,
  type Kind,
  type Picture,
  type SeriesChart,
} from '../../src/report/picture.js';
import { isWeekend, periodsADay, weekdayOf } from './calendar.js';
import { costsOf, deniedRequests, minutesOf } from './costs.js';
import type { Instance, Request, Solution } from './instance.js';
import { range, sum } from './lists.js';
import { markOf } from './rules.js';
import { dayText, type Post, spanText, type Worked, type WorkedShift, workedOf } from './worked.js';

const MOST_CURVES = 40;
const COSTS = {
  pay: 'Pay',
  requests: 'Requests not granted',
  unassigned: 'Unassigned shifts',
  shortage: 'Shortage',
  surplus: 'Surplus',
};
const BALANCE: Kind[] = [
  { kind: 'shortage', colour: 'orange' },
  { kind: 'surplus', colour: 'blue' },
];

/** The roster, and its staff against the demand. */
export function draw(instance: Instance, solution: Solution): Picture {
  const worked = workedOf(instance, solution);
  const denied = deniedRequests(instance, worked);
  const { employees, requests, rules } = instance;
  const facts = [
    { name: 'Employees', value: employees.length },
    { name: 'Hours worked', value: hoursAndMinutes(sum(worked.schedules.map(minutesOf))) },
  ];
  if (requests.length > 0) {
    facts.push({ name: 'Requests granted', value: `${requests.length - denied.length} of ${requests.length}` });
  }
  if (rules.unassigned) facts.push({ name: COSTS.unassigned, value: worked.unassigned.length });
  const amounts = Object.entries(costsOf(instance, worked)) as [keyof typeof COSTS, number][];
  return {
    facts,
    costs: amounts.filter(([, amount]) => amount > 0).map(([part, amount]) => ({ name: COSTS[part], amount })),
    charts: [
      roster(instance, worked, denied),
      shiftCover(instance, worked),
      jobCover(instance, worked),
      ...curves(instance, worked),
    ],
  };
}

function columnsOf(instance: Instance): Grid['columns'] {
  return range(instance.days).map((day) => ({
    label: `${weekdayOf(instance, day).slice(0, 2)} ${day}`,
    shaded: isWeekend(instance, day),
  }));
}

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): (key: string) => Item[] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return (key) => groups.get(key) ?? [];
}

function roster(instance: Instance, { schedules, unassigned, unreadable }: Worked, denied: readonly Request[]): Grid {
  const { days, shifts, jobs, employees } = instance;
  const deniedOn = grouped(denied, ({ day, employee }) => `${day} ${employee}`);
  const people = employees.map(({ name }, k) => {
    const shiftsOn = grouped(schedules[k], ({ day }) => String(day));
    return {
      label: name,
      detail: `Shifts: ${schedules[k].length}, hours: ${hoursAndMinutes(minutesOf(schedules[k]))}`,
      marks: [`employee ${name}`],
      cells: range(days).map((day) => ({
        ...dayCell(shiftsOn(String(day)), deniedOn(`${day} ${name}`)),
        marks: [`day ${day} of ${name}`],
      })),
    };
  });
  const openOn = grouped(unassigned, ({ day, stints }) => `${day} of ${stints[0].job}`);
  const open = jobs.map(({ name }) => ({
    label: `Unassigned: ${name}`,
    cells: range(days).map((day) => {
      const found = openOn(`${day} of ${name}`);
      const label = found.length > 1 ? { label: `${found.length} shifts` } : {};
      return { ...dayCell(found, []), ...label, marks: [`unassigned ${day} of ${name}`] };
    }),
  }));
  const strays = unreadable.length > 0 ? [{ label: 'Shifts left out', marks: ['unreadable'], cells: [] }] : [];
  return {
    type: 'grid',
    title: 'Roster',
    note: denied.length > 0 ? 'A * marks a request that is not granted.' : undefined,
    legend: [...shifts, ...jobs].map(({ name }) => ({ kind: name })),
    columns: columnsOf(instance),
    rows: [...strays, ...people, ...open.filter(({ cells }) => cells.some(({ kind }) => kind !== undefined))],
  };
}

function dayCell(shifts: readonly WorkedShift[], denied: readonly Request[]): Cell {
  const stints = shifts.flatMap((shift) => shift.stints);
  const kinds = new Set([...shifts.flatMap(({ named }) => named?.name ?? []), ...stints.map(({ job }) => job)]);
  const [first] = shifts;
  const label = first && (first.named?.name ?? spanText(first.start ?? 0, (first.start ?? 0) + first.minutes));
  const lines = [
    ...(stints.length > 1 ? stints.map(({ job, start, end }) => `${spanText(start, end)} ${job}`) : []),
    ...denied.map(
      ({ works, shift, penalty }) => `Asked ${works ? '' : 'not '}to work ${shift ?? 'this day'}: ${penalty}`,
    ),
  ];
  return {
    kind: kinds.size > 1 ? 'mixed' : [...kinds][0],
    label: `${label ?? ''}${shifts.length > 1 ? '+' : ''}${denied.length > 0 ? '*' : ''}`,
    detail: lines.join('\n'),
  };
}

function balanceOf(short: number, over: number): string | undefined {
  return short > 0 ? 'shortage' : over > 0 ? 'surplus' : undefined;
}

function shiftCover(instance: Instance, { shiftPosts }: Worked): Grid {
  return {
    type: 'grid',
    title: 'Cover of shifts',
    note: 'Each cell has the employees at work, and then those needed.',
    legend: BALANCE,
    columns: columnsOf(instance),
    rows: [...shiftPosts].map(([label, posts]) => ({
      label,
      cells: posts.map((post) => ({
        kind: balanceOf(post.needed - post.staff, post.staff - post.needed),
        label: `${post.staff}/${post.needed}`,
        marks: [markOf(post)],
      })),
    })),
  };
}

function jobCover(instance: Instance, { jobPosts }: Worked): Grid {
  const periods = periodsADay(instance);
  const cellOf = (posts: readonly Post[]): Cell => {
    const [short, over] = [-1, 1].map(
      (sign) => instance.periodLength * sum(posts.map(({ staff, needed }) => Math.max(0, sign * (staff - needed)))),
    );
    const parts = [short > 0 && `−${hoursAndMinutes(short)}`, over > 0 && `+${hoursAndMinutes(over)}`];
    const [{ day, name }] = posts;
    return { kind: balanceOf(short, over), label: parts.filter(Boolean).join(' '), marks: [`job ${day} of ${name}`] };
  };
  return {
    type: 'grid',
    title: 'Cover of jobs',
    note: 'Each cell has the hours of shortage (−) and of surplus (+). An empty one is covered exactly.',
    legend: BALANCE,
    columns: columnsOf(instance),
    rows: [...jobPosts].map(([label, posts]) => ({
      label,
      cells: range(instance.days).map((day) => cellOf(posts.slice(day * periods, (day + 1) * periods))),
    })),
  };
}

/** One for each job and seven days, for as many weeks as a page can bear. */
function curves(instance: Instance, { jobPosts }: Worked): SeriesChart[] {
  const [weeks, length] = [Math.ceil(instance.days / 7), 7 * periodsADay(instance)];
  const shown = Math.min(weeks, Math.ceil(MOST_CURVES / jobPosts.size));
  return range(shown).flatMap((week) =>
    [...jobPosts].map(([name, all]) => {
      const posts = all.slice(week * length, (week + 1) * length);
      return {
        type: 'series',
        title: weeks === 1 ? name : `${name}, from ${dayText(instance, 7 * week)}`,
        note: shown < weeks && week === shown - 1 ? 'Later weeks are only in the cover of jobs.' : undefined,
        unit: 'people',
        periods: posts.map((post) => ({
          label: `${weekdayOf(instance, post.day).slice(0, 3)} ${clockTime(post.start ?? 0)}`,
          marks: [markOf(post)],
        })),
        series: [
          { name: 'At work', look: 'bars', values: posts.map(({ staff }) => staff) },
          { name: 'Needed', look: 'line', values: posts.map(({ needed }) => needed) },
        ],
      };
    }),
  );
}
