import { heedLimits } from '../../src/index.js';
import type { Batch, Instance } from './schema.js';
import type { Staffing } from './shapes.js';
import type { Workday } from './workday.js';

/** Names a batch that no shift can hold, even alone. */
export function findObstacle({ rules, batches }: Instance, { shapes, headcounts }: Staffing): string | undefined {
  const days = shapes.filter(({ block }) => headcounts[block] > 0).map(({ day }) => day);
  for (const batch of batches) {
    const { id, duration, earliestCompletion, latestCompletion } = batch;
    const subject = `batch ${id} takes ${duration} minutes`;
    if (!rules.splitBatches && duration > (rules.maxStretch ?? Infinity)) {
      return `${subject}, and maxStretch is ${rules.maxStretch}`;
    }
    const fits = (day: Workday) =>
      rules.splitBatches ? day.release(batch) <= day.lastStart(batch) : fitsWhole(day, batch);
    heedLimits(days.length);
    if (!days.some(fits)) {
      return `${subject}, and no shift that can be staffed completes it from ${earliestCompletion} to ${latestCompletion}`;
    }
  }
  return undefined;
}

function fitsWhole(day: Workday, { duration, earliestCompletion, latestCompletion }: Batch): boolean {
  const [state, next] = [new Float64Array(day.width), new Float64Array(day.width)];
  const fitsNow = () => day.pick(state, next, duration, earliestCompletion, latestCompletion);
  day.begin(state);
  return fitsNow() || day.required.some((option) => day.rest(state, state, option) && fitsNow());
}
