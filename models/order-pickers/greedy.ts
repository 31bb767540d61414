import { heedLimits, type Plan, type Use, unlessStopped } from '../../src/index.js';
import type { Batch } from './schema.js';
import type { Duty, Staffing } from './shapes.js';
import { type Activity, scheduleColumn } from './timing.js';
import { TIME, type Workday } from './workday.js';

const MOST_PASSES = 30;
/** Large days get fewer passes: this many, divided by the square of the number of batches. */
const PASS_BUDGET = 8e7;
/** How far a pass moves each batch's rate. */
const CORRECTION = 0.25;

/**
 * Sequential value correction, as in cutting stock. Each pass builds a plan greedily, most valuable batches first, and
 * batches that end up in wasteful shifts, or in none, are worth more in the next. Narrow windows start out dearest.
 * The plan lacks the batches for which no pass found room.
 */
export function greedyPlan(batches: readonly Batch[], staffing: Staffing, shouldStop: () => boolean): Plan<Duty> {
  const rates = batches.map(
    ({ earliestCompletion, latestCompletion }) => 1 + 30 / (60 + latestCompletion - earliestCompletion),
  );
  const passes = Math.min(MOST_PASSES, 1 + PASS_BUDGET / batches.length ** 2);
  let best = { columns: [] as Use<Duty>[], missing: Infinity, cost: Infinity };
  for (let pass = 0; pass < passes && !shouldStop(); pass++) {
    // While pickers run short, every other pass makes the most of each, whatever the pay.
    const columns = addShifts(batches, staffing, rates, pass % 2 === 0 || best.missing === 0, shouldStop);
    const paid = rates.map((rate) => 2 * rate);
    let [missing, cost] = [batches.length, 0];
    for (const { column } of columns) {
      const { shape, batches: picked } = column.payload;
      const { start, end } = staffing.shapes[shape].day;
      const worth = picked.reduce((sum, batch) => sum + rates[batch] * batches[batch].duration, 0);
      for (const batch of picked) paid[batch] = rates[batch] * Math.min(3, Math.max(column.cost, end - start) / worth);
      missing -= picked.length;
      cost += column.cost;
    }
    if ((missing - best.missing || cost - best.cost) < 0) best = { columns, missing, cost };
    for (const batch of rates.keys()) rates[batch] += CORRECTION * (paid[batch] - rates[batch]);
  }
  return { columns: best.columns };
}

/** Adds the shift that is worth the most, or the most for its pay, again and again. `rates` are worth a minute. */
function addShifts(
  batches: readonly Batch[],
  { shapes, headcounts, rows }: Staffing,
  rates: readonly number[],
  heedsPay: boolean,
  shouldStop: () => boolean,
): Use<Duty>[] {
  const staff = [...headcounts];
  const room = rows.map(({ upper = Infinity }) => upper);
  let waiting = [...batches.keys()].sort((a, b) => rates[b] - rates[a] || batches[b].duration - batches[a].duration);
  // A shape's merit mostly falls as batches go, so only the leader's is brought up to date.
  const merits = shapes.map(() => Infinity);
  const uses: Use<Duty>[] = [];
  while (waiting.length > 0 && !shouldStop()) {
    const leader = merits.reduce((best, merit, index) => (merit > merits[best] ? index : best), 0);
    if (!(merits[leader] > 0)) break;
    const shape = shapes[leader];
    const isAvailable = staff[shape.block] > 0 && shape.rows.every((row) => room[row] > 0);
    const activities = isAvailable ? unlessStopped(shouldStop, () => dispatch(batches, shape.day, waiting)) : [];
    if (!activities) break;
    const worth = activities.reduce((sum, task) => sum + ('batch' in task ? rates[task.batch] * task.minutes : 0), 0);
    const merit = heedsPay ? worth / (1 + shape.cost) : worth;
    const isCurrent = merit >= merits[leader];
    merits[leader] = merit;
    if (!isCurrent) continue;
    const column = scheduleColumn(batches, shape, activities);
    uses.push({ block: shape.block, column, count: 1 });
    staff[shape.block]--;
    for (const row of column.rows) room[row]--;
    waiting = waiting.filter((batch) => room[batch] > 0);
  }
  return uses;
}

/** Fills a shift with the batch that can start soonest, the first in `waiting` of equals, resting only when that gains time. */
function dispatch(batches: readonly Batch[], day: Workday, waiting: readonly number[]): Activity[] {
  const fitting = new Set(waiting.filter((batch) => day.release(batches[batch]) <= day.lastStart(batches[batch])));
  const scratch = new Float64Array(day.width);
  type Move = { start: number; state: Float64Array; activities: Activity[] };
  const bestMove = (state: Float64Array, breaks: Activity[]): Move | undefined => {
    let best: Move | undefined;
    heedLimits(1 + fitting.size);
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
