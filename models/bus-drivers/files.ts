import { unknownName } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { type Files, planTable, type TableRow, type Tables } from '../../src/tables/contract.js';
import { doubts } from './doubts.js';
import { gtfs } from './gtfs/format.js';
import { readMatrix } from './matrix.js';
import { legDetails, legName } from './names.js';
import type { Instance, Solution } from './schema.js';

const tables: Tables = {
  settings: {
    name: 'name',
    rules: {
      maxSpan: 'duration',
      maxDriving: 'duration',
      maxDrivingBlock: 'duration',
      drivingBreaks: [{ length: 'duration', count: 'number' }],
      minSplit: 'duration',
      minRest: 'duration',
      longRest: 'duration',
      firstRestBy: 'duration',
      unpaidMargin: 'duration',
      centredMargin: 'duration',
      centredRest: 'duration',
      maxUnpaid: 'duration',
      maxUnpaidCentred: 'duration',
      maxWork: 'duration',
      restNeededFrom: 'duration',
      extendedRestAbove: 'duration',
      extendedRest: 'duration',
      minPaid: 'duration',
      weights: { paid: 'number', span: 'number', ride: 'number', change: 'number', split: 'number' },
    },
  },
  sheets: {
    legs: {
      columns: { id: 'id?', tour: 'id', start: 'clock', end: 'clock', startPos: 'id', endPos: 'id' },
      aliases: { id: ['leg', 'trip'], tour: ['vehicle', 'block'], startPos: ['from'], endPos: ['to'] },
    },
    distances: { matrix: 'duration' },
    positions: {
      at: 'extra',
      key: 'position',
      columns: { position: 'id', startWork: 'duration?', endWork: 'duration?' },
      optional: true,
    },
  },
};

const columns = {
  shift: 'id',
  leg: 'id',
  tour: 'id?',
  start: 'clock?',
  end: 'clock?',
  from: 'note',
  to: 'note',
} as const;

const plan = planTable({
  columns,
  aliases: { shift: ['driver', 'duty'], leg: ['trip', 'id'] },
  known: (instance) => instance.legs.map((_, leg) => legDetails(instance, leg)),
  write: ({ shifts }: Solution, instance: Instance) =>
    shifts.flatMap(({ name, legs }, index) =>
      legs.map((leg) => ({ shift: name ?? index, ...legDetails(instance, leg) })).sort((a, b) => a.start - b.start),
    ),
  read(rows, instance) {
    const numbers = new Map(instance.legs.map((_, leg) => [legName(instance, leg), leg]));
    const shifts = new Map<string, Solution['shifts'][number]>();
    for (const row of rows) {
      const [name, id] = [String(row.values.shift), String(row.values.leg)];
      const leg = numbers.get(id) ?? row.refuse('leg', unknownName(id, [...numbers.keys()]));
      confirmLeg(row, instance, leg);
      if (!shifts.has(name)) shifts.set(name, { name, legs: [] });
      shifts.get(name)?.legs.push(leg);
    }
    return { shifts: [...shifts.values()] };
  },
  readBare: readMatrix,
});

/** A plan cannot move a leg. Other times or another tour mean a slip, or a plan for another timetable. */
function confirmLeg(row: TableRow<typeof columns>, instance: Instance, leg: number): void {
  for (const column of ['tour', 'start', 'end'] as const) {
    const [found, stated] = [row.values[column], instance.legs[leg][column]];
    if (found === undefined || String(found) === String(stated)) continue;
    const [shown, expected] = [found, stated].map((value) => (column === 'tour' ? value : clockTime(Number(value))));
    const cure = 'to move a leg, change only its shift';
    row.refuse(column, `found ${shown}, but the ${column} of leg ${legName(instance, leg)} is ${expected}; ${cure}`);
  }
}

export const files: Files<Instance, Solution> = { tables, plan, formats: [gtfs], doubts };
