import type { LabelStore } from './store.js';

/** Runs of this length are sorted by insertion before they are merged. */
const RUN = 12;

/** A stable merge sort of labels. It moves their values along with their ids, so it seldom reads the store. */
export class LabelSorter {
  private ids = new Int32Array(0);
  private values = new Float64Array(0);
  private spareIds = new Int32Array(0);
  private spareValues = new Float64Array(0);

  constructor(private readonly store: LabelStore) {}

  /** Orders by the estimate if asked, then by the criteria in turn. The ids are at the start of a reused array. */
  sort(labels: readonly number[], byEstimate: boolean): Int32Array {
    const count = labels.length;
    if (count > this.ids.length) this.reserve(2 * count);
    const { fields, estimates, width } = this.store;
    const { ids, values } = this;
    for (let k = 0, runStart = 0; k < count; k++) {
      if (k === runStart + RUN) runStart = k;
      const id = labels[k];
      const value = byEstimate || width === 0 ? estimates[id] : fields[id * width];
      let at = k;
      for (; at > runStart; at--) {
        if (value > values[at - 1] || (value === values[at - 1] && !this.precedes(id, ids[at - 1]))) break;
        ids[at] = ids[at - 1];
        values[at] = values[at - 1];
      }
      ids[at] = id;
      values[at] = value;
    }
    for (let run = RUN; run < count; run *= 2) this.mergeRuns(run, count);
    return this.ids;
  }

  private mergeRuns(run: number, count: number): void {
    const { ids, values, spareIds, spareValues } = this;
    for (let start = 0; start < count; start += 2 * run) {
      const middle = Math.min(start + run, count);
      const end = Math.min(middle + run, count);
      for (let left = start, right = middle, at = start; at < end; at++) {
        let takeRight: number;
        if (left === middle || right === end) takeRight = +(left === middle);
        else if (values[right] === values[left]) takeRight = +this.precedes(ids[right], ids[left]);
        else takeRight = +(values[right] < values[left]);
        // Arithmetic instead of a branch, which the processor would guess wrong half the time.
        const from = left + ((right - left) & -takeRight);
        spareIds[at] = ids[from];
        spareValues[at] = values[from];
        right += takeRight;
        left += 1 - takeRight;
      }
    }
    this.ids = spareIds;
    this.values = spareValues;
    this.spareIds = ids;
    this.spareValues = values;
  }

  private precedes(first: number, second: number): boolean {
    const { fields, width, criteria } = this.store;
    for (let k = 0; k < criteria; k++) {
      const a = fields[first * width + k];
      const b = fields[second * width + k];
      if (a !== b) return a < b;
    }
    return false;
  }

  private reserve(capacity: number): void {
    this.ids = new Int32Array(capacity);
    this.values = new Float64Array(capacity);
    this.spareIds = new Int32Array(capacity);
    this.spareValues = new Float64Array(capacity);
  }
}
