import { expect, test } from 'vitest';
import { KdForest } from '../../src/labeling/kd-tree.js';
import { LabelStore, NONE } from '../../src/labeling/store.js';
import { forRandomCases } from '../support/random.js';

test('the k-d tree admits the same labels as a plain scan', () =>
  forRandomCases(60, (random) => {
    const layout = { criteria: random.pick([1, 2, 3, 4, 5, 7, 20]), extras: 1, words: random.integer(0, 2) };
    const store = new LabelStore(layout);
    const tree = new KdForest(store);
    const allowance = random.pick([undefined, (a, b) => 5 * Math.abs(a[layout.criteria] - b[layout.criteria])]);
    const dominates = (a, b) =>
      a.node === b.node &&
      a.key === b.key &&
      a.fields.every((value, k) => k === layout.criteria || value <= b.fields[k]) &&
      a.bits.every((word, k) => (word & ~b.bits[k]) === 0) &&
      a.fields[0] + (allowance?.(a.fields, b.fields) ?? 0) <= b.fields[0];
    for (const range of [random.pick([2, 5]), 1000]) {
      store.clear();
      tree.reset(allowance);
      const kept = [];
      for (let count = 0; count < 1200; count++) {
        const label = { ...store.blankLabel(), node: random.pick([0, 0, 0, 3]), key: random.pick([0, 0, 0, 2 ** 40]) };
        label.fields.set(label.fields.map(() => (random.next() < 0.01 ? 1e300 : random.integer(0, range))));
        // A cost that falls as the rest rises leaves many labels undominated.
        label.fields[0] -= label.fields.slice(1).reduce((sum, value) => sum + Math.min(value, range), 0);
        label.bits.set(label.bits.map(() => (random.integer(0, 7) << 29) | random.integer(0, 7)));
        const isNew = !kept.some((other) => dominates(other, label));
        if (tree.admit(store.write(label, NONE)) !== isNew)
          expect.fail(`label ${count} should ${isNew ? '' : 'not '}be admitted`);
        if (isNew) kept.push(label);
      }
      expect(kept.length).toBeGreaterThan(0);
    }
  }));

test('labels that differ only in what the allowance reads are all kept, and all found again', () => {
  const store = new LabelStore({ criteria: 2, extras: 1 });
  const tree = new KdForest(store);
  tree.reset((a, b) => Math.abs(a[2] - b[2]));
  const admit = (extra) =>
    tree.admit(store.write({ ...store.blankLabel(), fields: Float64Array.of(0, 0, extra) }, NONE));
  const extras = [...Array(1500).keys()];
  expect(extras.filter(admit)).toEqual(extras);
  expect(extras.filter(admit)).toEqual([]);
});
