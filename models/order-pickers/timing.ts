import type { Column } from '../../src/index.js';
import type { Batch, Task } from './schema.js';
import { columnOf, type Duty, type Shape } from './shapes.js';
import type { BreakOption, Workday } from './workday.js';

/** Some minutes of a batch, by its position in the instance, or a break. */
export type Activity = { readonly batch: number; readonly minutes: number } | BreakOption;

/** The column that does these activities in order. They must be legal; scheduled breaks at the end may be left out. */
export function scheduleColumn(batches: readonly Batch[], shape: Shape, sequence: readonly Activity[]): Column<Duty> {
  const { day } = shape;
  const activities = [...sequence, ...day.required.filter((option) => !sequence.includes(option))];
  const lengths = activities.map((activity) => ('batch' in activity ? activity.minutes : activity.length));
  const lastPieces = new Map<number, number>();
  activities.forEach((activity, k) => {
    if ('batch' in activity) lastPieces.set(activity.batch, k);
  });
  const starts = activities.map((activity, k) => {
    if (!('batch' in activity)) return activity.earliest;
    return lastPieces.get(activity.batch) === k ? batches[activity.batch].earliestCompletion - lengths[k] : 0;
  });
  do {
    for (let k = 0; k < starts.length; k++) {
      starts[k] = Math.max(starts[k], k === 0 ? day.start : starts[k - 1] + lengths[k - 1]);
    }
  } while (delayStretches(day, activities, starts, lengths));
  const tasks = activities.map((activity, k): Task => {
    const [start, end] = [starts[k], starts[k] + lengths[k]];
    return 'batch' in activity ? { batch: batches[activity.batch].id, start, end } : { break: true, start, end };
  });
  return columnOf(shape, lastPieces.keys(), tasks);
}

/**
 * Puts off the start of each stretch that is too long, and returns whether there was one. Every delay is forced, so
 * repeating this reaches the earliest legal times.
 */
function delayStretches(day: Workday, activities: readonly Activity[], starts: number[], lengths: number[]): boolean {
  let delayed = false;
  day.limits.forEach((limit, rank) => {
    let first = -1;
    activities.forEach((activity, k) => {
      if (!('batch' in activity)) {
        if (activity.rank >= rank) first = -1;
        return;
      }
      if (first < 0) first = k;
      const needed = starts[k] + lengths[k] - limit;
      if (needed <= starts[first]) return;
      if (needed > day.end) throw new RangeError('the activities have no legal times');
      starts[first] = needed;
      delayed = true;
    });
  });
  return delayed;
}
