import { unknownName } from '../../src/index.js';
import { type Files, planTable, type Tables } from '../../src/tables/contract.js';
import { datFormat } from './dat.js';
import { doubts } from './doubts.js';
import type { Instance, Solution, StatedShift } from './schema.js';
import { positions, Statement } from './statement.js';

const SHIFT_RULES = [
  'minShift',
  'maxShift',
  'maxOvertime',
  'breakAfter',
  'breakLength',
  'minBreak',
  'breakFrom',
  'breakUntil',
];
const WEIGHTS = ['priority', 'underSkill', 'walking', 'lateness', 'overtime', 'outsourcing'];

function all<const Type extends string>(names: readonly string[], type: Type): Record<string, Type> {
  return Object.fromEntries(names.map((name) => [name, type]));
}

const tables: Tables = {
  settings: {
    name: 'name',
    rules: {
      capacity: 'number',
      maxGroups: 'number',
      maxLateShare: 'number',
      ...all([...SHIFT_RULES, 'preparation', 'minRest'], 'duration'),
    },
    weights: all(WEIGHTS, 'number'),
    walking: { depot: 'name', time: 'duration' },
  },
  sheets: {
    tasks: {
      columns: {
        id: 'id',
        start: 'clock',
        end: 'clock',
        skill: 'name?',
        ...all(['level', 'demand', 'maxOutsourced'], 'number?'),
        optional: 'flag?',
        priority: 'number?',
        group: 'name?',
        bandwidth: 'number?',
        location: 'name?',
        maxLateness: 'duration?',
      },
      aliases: { id: ['task', 'name'] },
    },
    workers: {
      columns: {
        id: 'id',
        cost: 'number?',
        skills: 'number by name?',
        tasks: 'id list?',
        ...all(['bandwidths', 'taskBandwidths'], 'number by name?'),
        ...all(['minRest', ...SHIFT_RULES], 'duration?'),
      },
      aliases: { id: ['worker', 'name'] },
    },
    availabilities: {
      within: { list: 'workers', column: 'worker' },
      columns: { worker: 'id', start: 'clock', end: 'clock', ...all(SHIFT_RULES, 'duration?') },
      optional: true,
    },
    walkingTimes: { at: 'walking.times', matrix: 'duration', optional: true },
  },
};

const ACTIVITIES = ['task', 'shift', 'break'];

/**
 * A row with a task needs only its worker. Hours and breaks have rows of their own where the rules ask for them, and an
 * availability is named only where the row's time would point to another.
 */
const plan = planTable({
  columns: { worker: 'id', activity: 'name?', task: 'id?', start: 'clock?', end: 'clock?', availability: 'number?' },
  known: ({ tasks, workers }) => [
    ...tasks.map(({ id, start, end }) => ({ task: id, start, end })),
    ...workers.map(({ id }) => ({ worker: id })),
  ],
  write({ shifts }: Solution, instance: Instance) {
    const statement = new Statement(instance);
    const [taskAt, workerAt] = [positions(instance.tasks), positions(instance.workers)];
    return shifts.flatMap(({ worker, availability, start, end, tasks, breaks = [] }) => {
      const work = tasks.map((task) => {
        const { start, end } = instance.tasks[taskAt.get(String(task)) ?? -1] ?? {};
        return { activity: 'task', task, start, end };
      });
      const rows = [...work, ...breaks.map((pause) => ({ activity: 'break', ...pause }))].sort(
        (a, b) => a.start - b.start,
      );
      const isImplied =
        statement.hasRoutes || (start === rows[0]?.start && end === Math.max(...rows.map((row) => row.end)));
      const index = workerAt.get(String(worker));
      const at = (time = 0) => (index === undefined ? 0 : statement.availabilityAt(index, time));
      const own = availability ?? at(start ?? rows[0]?.start);
      return [...(isImplied ? [] : [{ activity: 'shift', start, end }]), ...rows].map((row) => ({
        worker,
        ...row,
        availability: at(row.start) === own ? undefined : own,
      }));
    });
  },
  read(rows, instance) {
    const statement = new Statement(instance);
    const [taskAt, workerAt] = [positions(instance.tasks), positions(instance.workers)];
    const shifts = new Map<string, StatedShift>();
    for (const row of rows) {
      const { worker, task, start, end } = row.values;
      const activity = row.values.activity?.toLowerCase() ?? 'task';
      if (!ACTIVITIES.includes(activity)) row.refuse('activity', unknownName(activity, ACTIVITIES));
      if ((activity === 'task') !== (task !== undefined))
        row.refuse('task', 'a task row has a task, and no other does');
      const fixed = task === undefined ? undefined : instance.tasks[taskAt.get(String(task)) ?? -1];
      for (const side of ['start', 'end'] as const) {
        if (fixed && (row.values[side] ?? fixed[side]) !== fixed[side])
          row.refuse(side, `task ${task} cannot move from ${fixed[side]} to ${row.values[side]}; leave this empty`);
      }
      const index = workerAt.get(String(worker));
      const implied = index === undefined ? 0 : statement.availabilityAt(index, fixed?.start ?? start ?? 0);
      const { availability = implied } = row.values;
      if (!Number.isInteger(availability) || availability < 0)
        row.refuse('availability', 'expected a whole number from 0');
      const key = JSON.stringify([String(worker), availability]);
      const shift: StatedShift = shifts.get(key) ?? { worker, availability, tasks: [] };
      shifts.set(key, shift);
      if (task !== undefined) {
        shift.tasks.push(task);
        continue;
      }
      const missing = (side: 'start' | 'end') => row.refuse(side, `a ${activity} needs its ${side}`);
      const span = { start: start ?? missing('start'), end: end ?? missing('end') };
      if (activity === 'break') shift.breaks = [...(shift.breaks ?? []), span];
      else if (shift.start === undefined) Object.assign(shift, span);
      else row.refuse('worker', `worker ${worker} has hours in this availability already`);
    }
    return { shifts: [...shifts.values()] };
  },
});

export const files: Files<Instance, Solution> = { tables, plan, formats: [datFormat], doubts };
