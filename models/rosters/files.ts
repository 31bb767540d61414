import { type Files, planTable, type Tables } from '../../src/tables/contract.js';
import { doubts } from './doubts.js';
import type { Instance, Shift, Solution, Stint } from './instance.js';
import { nrpFormat } from './nrp.js';
import { fromSheets, toSheets } from './sheets.js';

const LIMITS = {
  minShift: 'duration',
  maxShift: 'duration',
  minMinutes: 'duration',
  maxMinutes: 'duration',
  minWorkdays: 'number',
  maxWorkdays: 'number',
  minConsecutiveDays: 'number',
  maxConsecutiveDays: 'number',
  minConsecutiveDaysOff: 'number',
  maxWeekendsWorked: 'number',
  minRest: 'duration',
} as const;
const PAY_STEP = { from: 'duration', perHour: 'number' } as const;
const DEVIATION = { cost: 'number', rising: 'number list', max: 'number' } as const;
const PRICES = { ...optional(DEVIATION, 'shortage.'), ...optional(DEVIATION, 'surplus.') };
const PRICE_ALIASES = Object.fromEntries(Object.keys(PRICES).map((name) => [name, [name.replace('.', ' ')]]));
const PEOPLE = { people: ['demand', 'needed'] };
const OF_EMPLOYEE = { within: { list: 'employees', column: 'employee' }, optional: true };

function optional<Type extends string>(columns: Record<string, Type>, prefix = ''): Record<string, `${Type}?`> {
  return Object.fromEntries(Object.entries(columns).map(([name, type]) => [prefix + name, `${type}?` as const]));
}

const tables: Tables = {
  settings: {
    name: 'name',
    days: 'number',
    firstDay: 'name',
    periodLength: 'duration',
    opens: 'clock',
    rules: {
      ...LIMITS,
      pay: [PAY_STEP],
      shortage: DEVIATION,
      surplus: DEVIATION,
      switchJobs: 'flag',
      unassigned: { minShift: 'duration', maxShift: 'duration', perHour: 'number' },
    },
  },
  sheets: {
    shifts: {
      columns: { name: 'name', length: 'duration', start: 'clock?', notFollowedBy: 'name list?' },
      aliases: { name: ['shift'], length: ['minutes', 'duration'] },
      optional: true,
    },
    cover: {
      columns: { day: 'number', shift: 'name', people: 'number', ...PRICES },
      aliases: { ...PEOPLE, ...PRICE_ALIASES },
      optional: true,
    },
    jobs: { columns: { name: 'name', ...PRICES }, aliases: { name: ['job'], ...PRICE_ALIASES }, optional: true },
    demand: {
      within: { list: 'jobs', column: 'job' },
      columns: { job: 'name', day: 'number', start: 'clock', end: 'clock', people: 'number' },
      aliases: PEOPLE,
      optional: true,
    },
    employees: {
      columns: {
        name: 'name',
        jobs: 'name list?',
        daysOff: 'number list?',
        maxByShift: 'number by name?',
        ...optional(LIMITS),
      },
      aliases: { name: ['employee', 'id'] },
      optional: true,
    },
    availabilities: { ...OF_EMPLOYEE, columns: { employee: 'name', day: 'number', start: 'clock', end: 'clock' } },
    pay: { ...OF_EMPLOYEE, columns: { employee: 'name', ...PAY_STEP } },
    requests: {
      columns: { employee: 'name', day: 'number', shift: 'name?', works: 'flag', penalty: 'number' },
      optional: true,
    },
  },
  convert: { read: fromSheets, write: toSheets },
};

/** A row for each named shift and each stint. An employee's back-to-back stints of a day are one shift. */
const plan = planTable({
  columns: { employee: 'name?', day: 'number', shift: 'name?', job: 'name?', start: 'clock?', end: 'clock?' },
  aliases: { employee: ['name', 'worker', 'person'] },
  known: ({ employees, shifts, jobs }) => [
    ...employees.map(({ name }) => ({ employee: name })),
    ...shifts.map(({ name }) => ({ shift: name })),
    ...jobs.map(({ name }) => ({ job: name })),
  ],
  write: ({ shifts }: Solution, _: Instance) =>
    shifts.flatMap((shift): object[] => {
      if ('shift' in shift) return [shift];
      const { employee, day, stints } = shift;
      if (employee !== undefined) return stints.map((stint) => ({ employee, day, ...stint }));
      return [{ day, ...stints[0], end: stints[stints.length - 1].end }];
    }),
  read(rows) {
    const shifts: Shift[] = [];
    const latest = new Map<string, Stint[]>();
    for (const row of rows.toSorted((a, b) => (a.values.start ?? 0) - (b.values.start ?? 0))) {
      const { employee, day, shift, job, start, end } = row.values;
      const missing = (column: keyof typeof row.values) => row.refuse(column, 'the cell is empty');
      if (!Number.isInteger(day)) row.refuse('day', `found ${day}; expected a whole number`);
      const timed = (['job', 'start', 'end'] as const).find((column) => row.values[column] !== undefined);
      if (shift !== undefined) {
        if (timed) row.refuse(timed, `the named shift ${shift} takes no job or times; empty this cell or that one`);
        shifts.push({ employee: employee ?? missing('employee'), day, shift });
      }
      if (!timed) continue;
      const stint = { job: job ?? missing('job'), start: start ?? missing('start'), end: end ?? missing('end') };
      const key = `${day} ${employee}`;
      const before = employee === undefined ? undefined : latest.get(key);
      if (before && before[before.length - 1].end === stint.start) {
        before.push(stint);
        continue;
      }
      const stints = [stint];
      shifts.push(employee === undefined ? { day, stints } : { employee, day, stints });
      if (employee !== undefined) latest.set(key, stints);
    }
    return { shifts };
  },
});

export const files: Files<Instance, Solution> = { tables, plan, formats: [nrpFormat], doubts };
