import { unknownName } from '../../src/index.js';
import { type Files, planTable, type Tables } from '../../src/tables/contract.js';
import { doubts } from './doubts.js';
import type { Instance, Shift, Solution } from './schema.js';

const breakType = {
  maxStretch: 'duration',
  breakLength: 'duration',
  breakStarts: 'clock list',
  breakWindows: [{ start: 'clock', end: 'clock' }],
} as const;

const tables: Tables = {
  settings: {
    name: 'name',
    rules: {
      horizon: 'clock',
      shiftStarts: 'clock list',
      periodLength: 'duration',
      minPaid: 'duration',
      maxShift: 'duration',
      maxPickers: 'number',
      ...breakType,
      longerBreaks: [breakType],
      scheduledBreaks: [{ after: 'duration', length: 'duration', slack: 'duration' }],
      splitBatches: 'flag',
      equipment: 'number or list',
      fullTimers: [{ id: 'id', count: 'number', length: 'duration', starts: 'clock list' }],
    },
  },
  sheets: {
    batches: {
      columns: { id: 'id', duration: 'duration', earliestCompletion: 'clock', latestCompletion: 'clock' },
      aliases: { id: ['batch'], earliestCompletion: ['earliest'], latestCompletion: ['latest', 'deadline'] },
    },
  },
};

const ACTIVITIES = ['shift', 'pick', 'break'];

/** A shift has a row for its own hours, so that a batch moves to another shift by a change of one cell. */
const plan = planTable({
  columns: { shift: 'id', activity: 'name', batch: 'id?', start: 'clock', end: 'clock', contract: 'id?' },
  aliases: { shift: ['picker'] },
  known: ({ batches, rules }) => [
    ...batches.map(({ id }) => ({ batch: id })),
    ...rules.fullTimers.map(({ id }) => ({ contract: id })),
  ],
  write: ({ shifts }: Solution, _instance: Instance) =>
    shifts.flatMap(({ name, contract, start, end, tasks }, index) => [
      { shift: name ?? index, activity: 'shift', start, end, contract },
      ...tasks.map(({ batch, start, end }) => ({
        shift: name ?? index,
        activity: batch === undefined ? 'break' : 'pick',
        batch,
        start,
        end,
      })),
    ]),
  read(rows) {
    const shifts = new Map<string, Shift>();
    const isShift = ({ values }: (typeof rows)[number]) => values.activity.toLowerCase() === 'shift';
    const tasks = rows.filter((row) => !isShift(row)).sort((a, b) => a.values.start - b.values.start);
    for (const row of [...rows.filter(isShift), ...tasks]) {
      const { batch, start, end, contract } = row.values;
      const [name, activity] = [String(row.values.shift), row.values.activity.toLowerCase()];
      if (!ACTIVITIES.includes(activity)) row.refuse('activity', unknownName(activity, ACTIVITIES));
      if ((activity === 'pick') !== (batch !== undefined))
        row.refuse('batch', 'a pick has a batch, and nothing else does');
      if (isShift(row)) {
        if (shifts.has(name)) row.refuse('shift', `the hours of shift ${name} are given twice`);
        shifts.set(name, { name, ...(contract !== undefined && { contract }), start, end, tasks: [] });
        continue;
      }
      const shift =
        shifts.get(name) ?? row.refuse('shift', `shift ${name} has no hours; add a row with activity shift`);
      if (contract !== undefined && contract !== shift.contract)
        row.refuse('contract', "give it in the shift's own row");
      shift.tasks.push({ ...(batch === undefined ? { break: true } : { batch }), start, end });
    }
    return { shifts: [...shifts.values()] };
  },
});

export const files: Files<Instance, Solution> = { tables, plan, doubts };
