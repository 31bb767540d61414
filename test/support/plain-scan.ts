import { ByNodeAndKey, DominanceTest } from '../../src/labeling/dominance.js';
import { grown } from '../../src/labeling/store.js';

/** The dominance index that the k-d tree must agree with, and beat. */
export function plainScan(store) {
  const test = new DominanceTest(store);
  const lists = new ByNodeAndKey(store);
  return {
    reset(allowance) {
      test.allowance = allowance;
      lists.clear();
    },
    admit(id) {
      const list = lists.get(id) ?? { ids: new Int32Array(16), size: 0 };
      if (list.size === 0) lists.set(id, list);
      if (test.anyDominates(list.ids, 0, list.size, id)) return false;
      if (list.size === list.ids.length) list.ids = grown(list.ids, 2 * list.size);
      list.ids[list.size++] = id;
      return true;
    },
  };
}
