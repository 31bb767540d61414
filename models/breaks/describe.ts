import { clockTime } from '../../src/report/picture.js';
import { audit, shiftsById } from './rules.js';
import type { Instance, Shift, Solution } from './schema.js';
import { lengthOf } from './statement.js';

/** A line for each person, and then how well the demand is met. */
export function describe(instance: Instance, solution: Solution): string[] {
  const byId = shiftsById(instance);
  const width = solution.shifts.reduce((widest, { shift }) => Math.max(widest, String(shift).length), 0);
  const span = (start: number, end: number) => `${clockTime(start)}-${clockTime(end)}`;
  const lines = solution.shifts
    .toSorted((a, b) => a.start - b.start)
    .map(({ shift, start, breaks }) => {
      const hours = span(start, start + lengthOf(byId.get(String(shift)) as Shift));
      const pauses = breaks.map((pause) => span(pause.start, pause.end)).join(', ');
      return `${String(shift).padEnd(width)}  ${hours}  ${pauses ? `breaks ${pauses}` : 'no break'}`;
    });
  const { short, spare } = audit(instance, solution).periods;
  return [...lines, `Summed over the periods of ${instance.periodLength} minutes: ${short} short, ${spare} spare`];
}
