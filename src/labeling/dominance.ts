import type { LabelStore } from './store.js';
import type { LabelRules } from './types.js';

/** The labels that have been extended, grouped by node and key. */
export interface DominanceIndex {
  reset(allowance: LabelRules['allowance']): void;
  /** Adds the label unless one in the index dominates it. Returns whether it was added. */
  admit(id: number): boolean;
}

/** Compares two stored labels of the same node and key. */
export class DominanceTest {
  allowance: LabelRules['allowance'];
  private readonly first: Float64Array;
  private readonly second: Float64Array;

  constructor(private readonly store: LabelStore) {
    this.first = new Float64Array(store.width);
    this.second = new Float64Array(store.width);
  }

  /** Whether one of `ids[from]` up to `ids[to - 1]` dominates the label. */
  anyDominates(ids: Int32Array, from: number, to: number, id: number): boolean {
    const { fields, bits, width, words, criteria } = this.store;
    const at = id * width;
    for (let position = from; position < to; position++) {
      const other = ids[position];
      const otherAt = other * width;
      // Field 0 goes last: labels mostly arrive in its order, so it seldom settles anything.
      let k = 1;
      while (k < criteria && fields[otherAt + k] <= fields[at + k]) k++;
      if (k < criteria || fields[otherAt] > fields[at]) continue;
      let word = 0;
      while (word < words && (bits[other * words + word] & ~bits[id * words + word]) === 0) word++;
      if (word === words && (!this.allowance || this.coversAllowance(otherAt, at))) return true;
    }
    return false;
  }

  private coversAllowance(dominantAt: number, otherAt: number): boolean {
    const { first, second } = this;
    const { fields, width } = this.store;
    for (let k = 0; k < width; k++) {
      first[k] = fields[dominantAt + k];
      second[k] = fields[otherAt + k];
    }
    return first[0] + (this.allowance?.(first, second) ?? 0) <= second[0];
  }
}
