import type { Plan, Use } from '../../src/index.js';
import type { Batch } from './schema.js';
import type { Duty, Shape, Staffing } from './shapes.js';
import { type Activity, scheduleColumn } from './timing.js';
import { TIME, type Workday } from './workday.js';

/**
 * Adds the shift that picks the most minutes for its cost, again and again. If that runs out of pickers or equipment,
 * it tries once more for the most minutes alone. The plan lacks the batches for which it found no room.
 */
export function greedyPlan(batches: readonly Batch[], staffing: Staffing, shouldStop: () => boolean): Plan<Duty> {
  const thrifty = addShifts(batches, staffing, (minutes, { cost }) => minutes / (1 + cost), shouldStop);
  const picked = thrifty.reduce((sum, { column }) => sum + column.payload.batches.length, 0);
  return {
    columns: picked === batches.length ? thrifty : addShifts(batches, staffing, (minutes) => minutes, shouldStop),
  };
}

function addShifts(
  batches: readonly Batch[],
  { shapes, headcounts, rows }: Staffing,
  meritOf: (minutes: number, shape: Shape) => number,
  shouldStop: () => boolean,
): Use<Duty>[] {
  const staff = [...headcounts];
  const room = rows.map(({ upper = Infinity }) => upper);
  let waiting = [...batches.keys()].sort(
    (a, b) => batches[a].latestCompletion - batches[b].latestCompletion || batches[b].duration - batches[a].duration,
  );
  // A shape's merit mostly falls as batches go, so only the leader's is brought up to date.
  const merits = shapes.map(() => Infinity);
  const uses: Use<Duty>[] = [];
  while (waiting.length > 0 && !shouldStop()) {
    const leader = merits.reduce((best, merit, index) => (merit > merits[best] ? index : best), 0);
    if (!(merits[leader] > 0)) break;
    const shape = shapes[leader];
    const isAvailable = staff[shape.block] > 0 && shape.rows.every((row) => room[row] > 0);
    const activities = isAvailable ? dispatch(batches, shape.day, waiting) : [];
    const minutes = activities.reduce((sum, activity) => sum + ('batch' in activity ? activity.minutes : 0), 0);
    const isCurrent = meritOf(minutes, shape) >= merits[leader];
    merits[leader] = meritOf(minutes, shape);
    if (!isCurrent) continue;
    const column = scheduleColumn(batches, shape, activities);
    uses.push({ block: shape.block, column, count: 1 });
    staff[shape.block]--;
    for (const row of column.rows) room[row]--;
    waiting = waiting.filter((batch) => room[batch] > 0);
  }
  return uses;
}

/** Fills a shift with the batch that can start soonest, the most urgent of equals, resting only when that gains time. */
function dispatch(batches: readonly Batch[], day: Workday, waiting: readonly number[]): Activity[] {
  const fitting = new Set(waiting.filter((batch) => day.release(batches[batch]) <= day.lastStart(batches[batch])));
  const scratch = new Float64Array(day.width);
  type Move = { start: number; state: Float64Array; activities: Activity[] };
  const bestMove = (state: Float64Array, breaks: Activity[]): Move | undefined => {
    let best: Move | undefined;
    for (const batch of fitting) {
      const { duration: minutes, earliestCompletion, latestCompletion } = batches[batch];
      const start = Math.max(state[TIME], earliestCompletion - minutes);
      if ((best && start >= best.start) || !day.pick(state, scratch, minutes, earliestCompletion, latestCompletion))
        continue;
      best = { start, state: scratch.slice(), activities: [...breaks, { batch, minutes }] };
      if (start === state[TIME]) break;
    }
    // Only scheduled breaks can be of use one after another.
    for (const option of breaks.length === 0 || day.required.length > 0 ? day.options : []) {
      if (!day.rest(state, scratch, option) || (best && scratch[TIME] > best.start)) continue;
      const rested = bestMove(scratch.slice(), [...breaks, option]);
      if (rested && (!best || rested.start <= best.start)) best = rested;
    }
    return best;
  };
  const activities: Activity[] = [];
  const first = new Float64Array(day.width);
  day.begin(first);
  for (let move = bestMove(first, []); move; move = bestMove(move.state, [])) {
    activities.push(...move.activities);
    for (const activity of move.activities) if ('batch' in activity) fitting.delete(activity.batch);
  }
  return activities;
}
