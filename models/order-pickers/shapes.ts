import { type Column, heedLimits, type Row } from '../../src/index.js';
import type { Instance, Rules, Task } from './schema.js';
import { type Workday, workdayOf } from './workday.js';

export const MANY_SHAPES =
  'rules: each pair of start and end lists its batches, breaks and periods of equipment; use fewer shiftStarts or a longer periodLength';

/** A shift's contract and hours, which fix its cost. Block 0 is the flexible staff; each contract follows. */
export interface Shape {
  readonly index: number;
  readonly block: number;
  readonly day: Workday;
  readonly cost: number;
  /** The equipment rows that it enters. */
  readonly rows: readonly number[];
}

/** A column's payload. */
export interface Duty {
  /** The shape's index. */
  readonly shape: number;
  /** Positions in the instance, ascending. */
  readonly batches: readonly number[];
  readonly tasks: readonly Task[];
}

export interface Staffing {
  /** By block, then start, then end. */
  readonly shapes: readonly Shape[];
  /** The most shifts of each block. */
  readonly headcounts: readonly number[];
  /** One for each batch, then those of the equipment. */
  readonly rows: readonly Row[];
}

export function staffingOf({ rules, batches }: Instance): Staffing {
  const { fullTimers, maxPickers, minPaid, periodLength } = rules;
  const counts = fullTimers.map(({ count }) => count);
  const headcounts = [counts.reduce((left, count) => left - count, maxPickers), ...counts];
  const hours = [
    flexibleHours(rules),
    ...fullTimers.map(({ starts, length }) => ascending(starts).map((start) => ({ start, end: start + length }))),
  ];
  const caps = bindingCaps(rules, hours.flat());
  const shapes: Shape[] = [];
  hours.forEach((pairs, block) => {
    for (const { start, end } of pairs) {
      const day = workdayOf(rules, start, end);
      const met = [...caps.keys()].filter((k) => start < caps[k].from + periodLength && end > caps[k].from);
      heedLimits(caps.length);
      heedLimits(met.length + day.options.length, MANY_SHAPES);
      if (met.some((k) => caps[k].cap === 0) || day.required.some(({ earliest, latest }) => earliest > latest))
        continue;
      const cost = block === 0 ? Math.max(minPaid, end - start) : 0;
      shapes.push({ index: shapes.length, block, day, cost, rows: met.map((k) => batches.length + k) });
    }
  });
  return {
    shapes,
    headcounts: headcounts.map((count) => Math.min(count, batches.length)),
    rows: [...batches.map(() => ({ lower: 1, upper: 1 })), ...caps.map(({ cap }) => ({ upper: cap }))],
  };
}

export function columnOf({ index, cost, rows }: Shape, picked: Iterable<number>, tasks: readonly Task[]): Column<Duty> {
  const batches = ascending(picked);
  return { cost, rows: [...batches, ...rows], payload: { shape: index, batches, tasks } };
}

function flexibleHours({ shiftStarts, periodLength, maxShift, horizon }: Rules): { start: number; end: number }[] {
  return ascending(shiftStarts).flatMap((start) => {
    const [first, last] = [start, Math.min(start + maxShift, horizon)].map((time) => Math.floor(time / periodLength));
    return Array.from({ length: last - first }, (_, k) => ({ start, end: (first + k + 1) * periodLength }));
  });
}

/** A period needs a row only if a shift can start in it or the cap falls: otherwise the previous period implies it. */
function bindingCaps(rules: Rules, hours: readonly { start: number }[]): { from: number; cap: number }[] {
  const { equipment, horizon, periodLength } = rules;
  if (equipment === undefined) return [];
  const caps: number[] = Array.isArray(equipment)
    ? equipment
    : Array(Math.ceil(horizon / periodLength)).fill(equipment);
  const arrivals = new Set(hours.map(({ start }) => Math.floor(start / periodLength)));
  return caps.flatMap((cap, period) =>
    arrivals.has(period) || cap < caps[period - 1] ? [{ from: period * periodLength, cap }] : [],
  );
}

function ascending(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}
