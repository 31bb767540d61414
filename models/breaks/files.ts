import { InputError } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { checkEach, type Files, planTable, type Tables } from '../../src/tables/contract.js';
import { doubts } from './doubts.js';
import { shiftsById } from './rules.js';
import { DAY, type Instance, MOST_PEOPLE, type Solution } from './schema.js';
import { lengthOf } from './statement.js';

const range = { min: 'duration', max: 'duration' } as const;
const penalty = { cost: 'number or list', max: 'number or list' } as const;
const rules = {
  count: { min: 'number', max: 'number' },
  length: range,
  total: range,
  work: range,
  firstWork: range,
  lastWork: range,
  windows: [{ earliest: 'duration', latest: 'duration', length: range }],
  meal: { minLength: 'duration', earliestStart: 'duration', latestEnd: 'duration', forShiftsOver: 'duration' },
  longWork: { from: 'duration', minBreak: 'duration' },
  familiarisation: 'duration',
  patterns: [{ starts: 'duration list', lengths: 'duration list' }],
} as const;

const tables: Tables = {
  settings: {
    name: 'name',
    periodLength: 'duration',
    start: 'clock',
    wrap: 'flag',
    shortage: penalty,
    surplus: penalty,
    workCost: 'number',
    rules,
    ruleSets: [{ id: 'id', ...rules }],
  },
  sheets: {
    shifts: {
      columns: {
        id: 'id',
        start: 'clock or list',
        end: 'clock?',
        length: 'duration?',
        count: 'number?',
        minCount: 'number?',
        maxCount: 'number?',
        cost: 'number?',
        ruleSet: 'id?',
        breakTime: 'duration?',
      },
      aliases: { id: ['shift', 'name'], start: ['starts'], length: ['duration'] },
    },
    demand: {
      columns: { time: 'clock', people: 'number' },
      aliases: { time: ['start', 'from'], people: ['demand', 'required'] },
    },
  },
  convert: { read: withoutTimes, write: (instance) => withTimes(instance as Instance) },
};

function withTimes(instance: Instance): unknown {
  const { start, periodLength, demand } = instance;
  return { ...instance, demand: demand.map((people, period) => ({ time: start + period * periodLength, people })) };
}

/** The times only guard against a row that is lost or out of place. Their clock may begin again at each midnight. */
function withoutTimes(sheets: Record<string, unknown>): unknown {
  const rows = sheets.demand as { time: number; people: number }[];
  const { periodLength, start = rows[0]?.time } = sheets as Partial<Instance>;
  checkEach(rows, ({ people }, period) => {
    if (!Number.isInteger(people) || people < 0 || people > MOST_PEOPLE) {
      throw new InputError(
        `demand[${period}].people: expected a whole number from 0 to ${MOST_PEOPLE}, found ${people}`,
      );
    }
  });
  // One row out of place puts all the later ones out too.
  rows.forEach(({ time }, period) => {
    const expected = start + period * (periodLength ?? 0);
    if (!periodLength || time === expected || time === expected % DAY) return;
    throw new InputError(
      `demand[${period}].time: expected ${clockTime(expected)}, found ${clockTime(time)}; ` +
        `list each period of ${periodLength} minutes, in order from ${clockTime(start)}`,
    );
  });
  return { ...sheets, start, demand: rows.map(({ people }) => people) };
}

/** A row for each person. */
const plan = planTable({
  columns: { shift: 'id', start: 'clock', end: 'note', breakStarts: 'clock list?', breakLengths: 'duration list?' },
  known: ({ shifts }) => shifts.map(({ id }) => ({ shift: id })),
  write({ shifts }: Solution, instance: Instance) {
    const byId = shiftsById(instance);
    return shifts.map(({ shift: id, start, breaks }) => {
      const shift = byId.get(String(id));
      return {
        shift: id,
        start,
        end: shift && clockTime(start + lengthOf(shift)),
        breakStarts: breaks.map((pause) => pause.start),
        breakLengths: breaks.map((pause) => pause.end - pause.start),
      };
    });
  },
  read: (rows) => ({
    shifts: rows.map((row) => {
      const { shift, start, breakStarts = [], breakLengths = [] } = row.values;
      if (breakLengths.length !== breakStarts.length) {
        row.refuse('breakLengths', `found ${breakLengths.length} lengths for ${breakStarts.length} starts`);
      }
      return { shift, start, breaks: breakStarts.map((time, k) => ({ start: time, end: time + breakLengths[k] })) };
    }),
  }),
});

export const files: Files<Instance, Solution> = { tables, plan, doubts };
