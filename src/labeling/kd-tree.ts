import { ByNodeAndKey, type DominanceIndex, DominanceTest } from './dominance.js';
import { grown, type LabelStore, NONE } from './store.js';
import type { LabelRules } from './types.js';

const LEAF_SIZE = 24;

/**
 * A k-d tree for each node and key. Every cell knows its best corner: the least of each criterion, and the bits that
 * all its labels share. If that corner does not dominate a label, nothing in the cell does. A small set is a single
 * leaf, which is a plain scan.
 */
export class KdForest implements DominanceIndex {
  private readonly test: DominanceTest;
  private readonly roots: ByNodeAndKey<number>;
  private cells = 0;
  private corners = new Float64Array(0);
  private sharedBits = new Int32Array(0);
  private sizes = new Int32Array(0);
  /** For a root, the size at which it is next balanced. */
  private balanceAt = new Int32Array(0);
  /** The lower child, or `NONE` for a leaf. The upper child is the cell after it. */
  private children = new Int32Array(0);
  private axes = new Int32Array(0);
  private splits = new Float64Array(0);
  private members = new Int32Array(0);
  private readonly stack: number[] = [];

  constructor(private readonly store: LabelStore) {
    this.test = new DominanceTest(store);
    this.roots = new ByNodeAndKey(store);
  }

  reset(allowance: LabelRules['allowance']): void {
    this.test.allowance = allowance;
    this.roots.clear();
    this.cells = 0;
  }

  admit(id: number): boolean {
    let root = this.roots.get(id);
    if (root === undefined) {
      root = this.allocate(1);
      this.sizes[root] = 0;
      this.children[root] = NONE;
      this.balanceAt[root] = 8 * LEAF_SIZE;
      this.roots.set(id, root);
    } else if (this.isDominated(root, id)) {
      return false;
    }
    if (this.sizes[root] === this.balanceAt[root]) {
      // Labels arrive in order of cost or time, which would otherwise make the tree a chain.
      this.balanceAt[root] *= 3;
      this.build(root, this.membersOf(root, [id]), 0);
    } else {
      this.insert(root, id);
    }
    return true;
  }

  private isDominated(root: number, id: number): boolean {
    const { stack, children, members, sizes, test } = this;
    if (children[root] === NONE)
      return test.anyDominates(members, root * LEAF_SIZE, root * LEAF_SIZE + sizes[root], id);
    let depth = 0;
    stack[depth++] = root;
    while (depth > 0) {
      const cell = stack[--depth];
      if (!this.cornerDominates(cell, id)) continue;
      if (children[cell] === NONE) {
        if (test.anyDominates(members, cell * LEAF_SIZE, cell * LEAF_SIZE + sizes[cell], id)) return true;
      } else {
        stack[depth++] = children[cell] + 1;
        stack[depth++] = children[cell];
      }
    }
    return false;
  }

  private cornerDominates(cell: number, id: number): boolean {
    const { fields, bits, width, words, criteria } = this.store;
    for (let k = criteria - 1; k >= 0; k--) {
      if (this.corners[cell * criteria + k] > fields[id * width + k]) return false;
    }
    for (let k = 0; k < words; k++) {
      if ((this.sharedBits[cell * words + k] & ~bits[id * words + k]) !== 0) return false;
    }
    return true;
  }

  private insert(root: number, id: number): void {
    let cell = root;
    let axis = 0;
    while (this.children[cell] !== NONE) {
      this.includeInCorner(cell, id);
      this.sizes[cell]++;
      axis = this.axes[cell];
      cell = this.children[cell] + Number(this.coordinate(id, axis) > this.splits[cell]);
    }
    if (this.sizes[cell] === LEAF_SIZE) {
      this.build(cell, this.membersOf(cell, [id]), axis);
      return;
    }
    // A root that is a leaf is scanned without a look at its corner.
    if (cell !== root) this.includeInCorner(cell, id);
    this.members[cell * LEAF_SIZE + this.sizes[cell]++] = id;
  }

  /** Makes the cell the root of a tree of these labels, split at medians along the axes in turn. */
  private build(cell: number, ids: number[], previousAxis: number): void {
    const { criteria, words } = this.store;
    this.corners.fill(Infinity, cell * criteria, (cell + 1) * criteria);
    this.sharedBits.fill(-1, cell * words, (cell + 1) * words);
    for (const id of ids) this.includeInCorner(cell, id);
    this.sizes[cell] = ids.length;
    if (ids.length <= 0.75 * LEAF_SIZE) {
      this.children[cell] = NONE;
      this.members.set(ids, cell * LEAF_SIZE);
      return;
    }
    const { axis, split } = this.chooseSplit(ids, previousAxis);
    let lower = ids.filter((id) => this.coordinate(id, axis) <= split);
    let upper = ids.filter((id) => this.coordinate(id, axis) > split);
    // Only the corners decide a query, so labels that no axis parts may be halved anyhow.
    if (upper.length === 0) [lower, upper] = [ids.slice(0, ids.length >> 1), ids.slice(ids.length >> 1)];
    const child = this.allocate(2);
    this.children[cell] = child;
    this.axes[cell] = axis;
    this.splits[cell] = split;
    this.build(child, lower, axis);
    this.build(child + 1, upper, axis);
  }

  /** The next axis with a fairly even split, else the most even one. Each bit of the set is an axis too. */
  private chooseSplit(ids: readonly number[], previousAxis: number): { axis: number; split: number } {
    const axes = this.store.criteria + 32 * this.store.words;
    const best = { axis: 0, split: Infinity, smallerSide: 0 };
    for (let turn = 1; turn <= axes && best.smallerSide < ids.length / 4; turn++) {
      const axis = (previousAxis + turn) % axes;
      const [a, b, c] = [0, ids.length >> 1, ids.length - 1].map((k) => this.coordinate(ids[k], axis));
      const median = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
      let [under, over, nextLower] = [0, 0, -Infinity];
      for (const id of ids) {
        const value = this.coordinate(id, axis);
        if (value > median) over++;
        if (value < median) [under, nextLower] = [under + 1, Math.max(nextLower, value)];
      }
      // Labels on the median go to whichever side leaves the split more even.
      const [overSide, underSide] = [Math.min(over, ids.length - over), Math.min(under, ids.length - under)];
      if (Math.max(overSide, underSide) > best.smallerSide) {
        best.axis = axis;
        best.split = overSide >= underSide ? median : nextLower;
        best.smallerSide = Math.max(overSide, underSide);
      }
    }
    return best;
  }

  private coordinate(id: number, axis: number): number {
    const { fields, bits, width, words, criteria } = this.store;
    if (axis < criteria) return fields[id * width + axis];
    const bit = axis - criteria;
    return (bits[id * words + (bit >> 5)] >>> (bit & 31)) & 1;
  }

  private includeInCorner(cell: number, id: number): void {
    const { fields, bits, width, words, criteria } = this.store;
    const { corners, sharedBits } = this;
    for (let k = 0; k < criteria; k++) {
      if (fields[id * width + k] < corners[cell * criteria + k]) corners[cell * criteria + k] = fields[id * width + k];
    }
    for (let k = 0; k < words; k++) sharedBits[cell * words + k] &= bits[id * words + k];
  }

  private membersOf(root: number, ids: number[]): number[] {
    for (const cells = [root]; cells.length > 0; ) {
      const cell = cells.pop() as number;
      if (this.children[cell] !== NONE) cells.push(this.children[cell], this.children[cell] + 1);
      else for (let k = 0; k < this.sizes[cell]; k++) ids.push(this.members[cell * LEAF_SIZE + k]);
    }
    return ids;
  }

  private allocate(count: number): number {
    if (this.cells + count > this.sizes.length) {
      const capacity = Math.max(256, 2 * this.sizes.length);
      this.corners = grown(this.corners, capacity * this.store.criteria);
      this.sharedBits = grown(this.sharedBits, capacity * this.store.words);
      this.sizes = grown(this.sizes, capacity);
      this.balanceAt = grown(this.balanceAt, capacity);
      this.children = grown(this.children, capacity);
      this.axes = grown(this.axes, capacity);
      this.splits = grown(this.splits, capacity);
      this.members = grown(this.members, capacity * LEAF_SIZE);
    }
    this.cells += count;
    return this.cells - count;
  }
}
