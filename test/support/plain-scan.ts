import { type DominanceIndex, DominanceTest } from '../../src/labeling/dominance.js';
import { Groups } from '../../src/labeling/groups.js';
import { grown, type LabelStore } from '../../src/labeling/store.js';
import type { LabelRules } from '../../src/labeling/types.js';

/** The dominance index that the k-d tree must agree with, and beat. Like the tree, it keeps its memory. */
export class PlainScan implements DominanceIndex {
  private readonly test: DominanceTest;
  private readonly groups: Groups;
  private readonly lists: { ids: Int32Array; size: number }[] = [];

  constructor(store: LabelStore) {
    this.test = new DominanceTest(store);
    this.groups = new Groups(store);
  }

  reset(allowance: LabelRules['allowance']): void {
    this.test.allowance = allowance;
    for (let group = 0; group < this.groups.count; group++) this.lists[group].size = 0;
    this.groups.clear();
  }

  admit(id: number): boolean {
    const group = this.groups.of(id);
    if (group === this.lists.length) this.lists.push({ ids: new Int32Array(16), size: 0 });
    const list = this.lists[group];
    if (this.test.anyDominates(list.ids, 0, list.size, id)) return false;
    if (list.size === list.ids.length) list.ids = grown(list.ids, 2 * list.size);
    list.ids[list.size++] = id;
    return true;
  }
}
