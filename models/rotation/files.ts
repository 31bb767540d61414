import { unknownName } from '../../src/index.js';
import { type Doubts, type Files, planTable, type Tables } from '../../src/tables/contract.js';
import { DAY_OFF } from './notation.js';
import { publishedFormat } from './published.js';
import { type Instance, MOST_EMPLOYEES, type Solution, type Weeks } from './schema.js';

const range = { min: 'number', max: 'number' } as const;

const tables: Tables = {
  settings: {
    name: 'name',
    days: 'name list',
    employees: 'number',
    objective: 'name',
    weekendPremium: 'number',
    rules: {
      cover: 'name',
      workBlock: range,
      offBlock: range,
      forbidden: 'name list',
      workdaysPerWeek: range,
      adjacentDaysOff: 'number',
      weekPatterns: 'name list',
      minFreeWeekendShare: 'number',
      minWeekendDaysOffShare: 'number',
      maxWeekendsInARow: 'number',
      nightSpoilsWeekend: 'flag',
      weeklyRest: { full: 'duration', reduced: 'duration', exceptions: 'number', span: 'number' },
    },
  },
  sheets: {
    shifts: {
      columns: { name: 'name', start: 'clock?', length: 'duration?', minRun: 'number?', maxRun: 'number?' },
      aliases: { name: ['shift'], length: ['duration'] },
    },
    demand: { matrix: 'number', axes: ['shifts', 'days'] },
  },
};

/** A row for each day of the cycle. A day without a row is off. */
const plan = planTable({
  columns: { week: 'number', day: 'name', shift: 'name?' },
  aliases: { week: ['employee'] },
  known: ({ days, shifts }) => [...days.map((day) => ({ day })), ...shifts.map(({ name }) => ({ shift: name }))],
  write: ({ weeks }: Solution, { days }: Instance) =>
    weeks.flatMap((week, index) =>
      week.map((shift, day) => ({ week: index + 1, day: days[day], shift: shift ?? undefined })),
    ),
  read(rows, { days, employees = 0 }) {
    const weeks: Weeks = [];
    const reach = (count: number) => {
      while (weeks.length < count) weeks.push(days.map(() => null));
    };
    const seen = new Map<string, number>();
    for (const row of rows) {
      const { week, day, shift = DAY_OFF } = row.values;
      if (!Number.isInteger(week) || week < 1 || week > MOST_EMPLOYEES) {
        row.refuse('week', `found ${week}; expected a whole number from 1 to ${MOST_EMPLOYEES}`);
      }
      if (!days.includes(day)) row.refuse('day', unknownName(day, days));
      const key = `${day} of week ${week}`;
      if (seen.has(key)) row.refuse('day', `${key} is also in row ${seen.get(key)}`);
      seen.set(key, row.number);
      reach(week);
      weeks[week - 1][days.indexOf(day)] = shift === DAY_OFF ? null : shift;
    }
    reach(employees);
    return { weeks };
  },
});

const doubts: Doubts<Instance> = {
  times: () => [
    { like: 'time', at: ['shifts.*.start'] },
    { like: 'shift', at: ['shifts.*.length'] },
    { like: 'rest', at: ['rules.weeklyRest.full', 'rules.weeklyRest.reduced'], least: 169, most: 168 * 60 },
  ],
};

export const files: Files<Instance, Solution> = { tables, plan, formats: [publishedFormat], doubts };
