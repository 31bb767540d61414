import { unknownName } from '../../src/index.js';
import { type Doubts, type Files, planTable, type Tables } from '../../src/tables/contract.js';
import { type Instance, MOST_ANALYSTS, type Solution, type Staff } from './schema.js';

const tables: Tables = {
  timeUnit: 'hours',
  rules: 'workRules',
  settings: {
    name: 'name',
    days: 'name list',
    maxStaff: 'number',
    workRules: {
      wrap: 'flag',
      daysPerWeek: 'number',
      shiftsPerWeek: 'number',
      minHoursBetweenStarts: 'duration',
      maxConsecutiveDays: 'number',
      weekends: ['name list'],
      maxWeekendsWorked: 'number',
      shiftLimits: [{ shift: 'name', perWeek: 'number', perPeriod: 'number' }],
    },
    ratioRules: [{ level: 'name', allowance: 'number', per: 'number by name' }],
    onCall: { rate: 'number', cost: 'number by name' },
  },
  sheets: {
    shifts: {
      columns: { name: 'name', startHour: 'clock', bonus: 'number?' },
      aliases: { name: ['shift'], startHour: ['start'] },
    },
    levels: {
      columns: { name: 'name', salary: 'number', rate: 'number', minShare: 'number?', barredShifts: 'name list?' },
      aliases: { name: ['level'] },
    },
    demand: {
      columns: { day: 'name', shift: 'name', alerts: 'number list', weights: 'number list', baseScenario: 'number?' },
    },
  },
};

/** A row for each shift that an analyst works. */
const plan = planTable({
  columns: { analyst: 'id', level: 'name', day: 'name', shift: 'name' },
  known: ({ days, shifts, levels }) => [
    ...days.map((day) => ({ day })),
    ...shifts.map(({ name }) => ({ shift: name })),
    ...levels.map(({ name }) => ({ level: name })),
  ],
  write: ({ staff }: Solution, { days }: Instance) =>
    staff
      .flatMap((group) => Array.from({ length: group.count }, () => group))
      .flatMap(({ name, count, level, pattern }, index) => {
        const analyst = (count === 1 ? name : undefined) ?? index + 1;
        return pattern.flatMap((shift, day) => (shift === null ? [] : [{ analyst, level, day: days[day], shift }]));
      }),
  read(rows, { days }) {
    const staff = new Map<string, Staff[number]>();
    for (const row of rows) {
      const { level, day, shift } = row.values;
      const name = String(row.values.analyst);
      const analyst = staff.get(name) ?? { name, level, count: 1, pattern: days.map(() => null) };
      if (staff.set(name, analyst).size > MOST_ANALYSTS) row.refuse('analyst', `there may be ${MOST_ANALYSTS} at most`);
      if (analyst.level !== level) row.refuse('level', `analyst ${name} is ${analyst.level} in an earlier row`);
      const index = days.indexOf(day);
      if (index < 0) row.refuse('day', unknownName(day, days));
      if (analyst.pattern[index] !== null) row.refuse('day', `analyst ${name} already has a shift on ${day}`);
      analyst.pattern[index] = shift;
    }
    return { staff: [...staff.values()] };
  },
});

const doubts: Doubts<Instance> = { times: () => [{ like: 'rest', at: ['workRules.minHoursBetweenStarts'] }] };

export const files: Files<Instance, Solution> = { tables, plan, doubts };
