/** The part of the checker that concerns breaks. */
import { clockTime } from '../../src/report/picture.js';
import type { BreakType, Rules, Shift, Task } from './schema.js';
import type { RuleName } from './violation.js';

/** Gets the tasks of the shift that the violation concerns. */
export type ShiftReport = (rule: RuleName, message: string, ...tasks: Task[]) => void;

export function checkStretches(types: readonly BreakType[], { tasks }: Shift, report: ShiftReport): void {
  const stretchStarts: (number | undefined)[] = [];
  for (const task of tasks) {
    const { start, end } = task;
    if (task.break) {
      const rank = types.findLastIndex((type) => end - start >= type.breakLength && isOnTime(type, start, end));
      const subject = `the break ${period(start, end)}`;
      const { breakLength } = types[0];
      if (end - start < breakLength) report('breakLength', `${subject} is under ${breakLength} minutes`, task);
      else if (rank < 0)
        report('breakWindows', `${subject} is at none of the breakStarts and in none of the breakWindows`, task);
      stretchStarts.fill(undefined, 0, rank + 1);
      continue;
    }
    types.forEach(({ maxStretch, breakLength }, rank) => {
      const from = stretchStarts[rank] ?? start;
      stretchStarts[rank] = from;
      if (end - from > maxStretch) {
        const found = `picking runs ${period(from, end)} without a break of ${breakLength} minutes`;
        report('maxStretch', `${found}; the most is ${maxStretch}`, task);
      }
    });
  }
}

function isOnTime({ breakStarts, breakWindows }: BreakType, start: number, end: number): boolean {
  if (!breakStarts && !breakWindows) return true;
  return Boolean(breakStarts?.includes(start) || breakWindows?.some((slot) => slot.start <= start && end <= slot.end));
}

export function checkScheduledBreaks(
  schedule: NonNullable<Rules['scheduledBreaks']>,
  shift: Shift,
  report: ShiftReport,
): void {
  const due = schedule.filter(({ after }) => shift.end - shift.start > after);
  const taken = shift.tasks.filter((task) => task.break);
  if (taken.length !== due.length) {
    report('scheduledBreaks', `it has ${taken.length} breaks; a shift of its length has ${due.length}`);
    return;
  }
  due.forEach(({ after, length, slack }, index) => {
    const { start, end } = taken[index];
    if (Math.abs(start - shift.start - after) > slack || end - start < length) {
      const expected = `at least ${length} minutes from ${clockTime(shift.start + after)}${slack > 0 ? ` ± ${slack}` : ''}`;
      report('scheduledBreaks', `a break runs ${period(start, end)}; expected ${expected}`, taken[index]);
    }
  });
}

export function period(start: number, end: number): string {
  return `from ${clockTime(start)} to ${clockTime(end)}`;
}
