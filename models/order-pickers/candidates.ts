import type { Batch } from './schema.js';
import type { Workday } from './workday.js';

/** The batches that one search may pick, shortest first, as parallel arrays. */
export class Candidates {
  readonly count: number;
  readonly durations: Int32Array;
  /** The first and the last time at which each can start in this shift, if it is not split. */
  readonly releases: Int32Array;
  readonly lastStarts: Int32Array;
  readonly profits: Float64Array;

  constructor(
    batches: readonly Batch[],
    day: Workday,
    /** Positions in the instance. */
    readonly positions: readonly number[],
    duals: Float64Array,
  ) {
    this.count = positions.length;
    this.durations = new Int32Array(this.count);
    this.releases = new Int32Array(this.count);
    this.lastStarts = new Int32Array(this.count);
    this.profits = new Float64Array(this.count);
    positions.forEach((position, item) => {
      const batch = batches[position];
      this.durations[item] = batch.duration;
      this.releases[item] = day.release(batch);
      this.lastStarts[item] = day.lastStart(batch);
      this.profits[item] = duals[position];
    });
  }

  /** Whether its window is wide enough to pick it twice. */
  isRepeatable(item: number): boolean {
    return this.releases[item] + this.durations[item] <= this.lastStarts[item];
  }
}
