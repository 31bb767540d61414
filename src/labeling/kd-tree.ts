import { lowestBit } from './bits.js';
import { type DominanceIndex, DominanceTest } from './dominance.js';
import { Groups } from './groups.js';
import { grown, type LabelStore, NONE } from './store.js';
import type { LabelRules } from './types.js';

/** A group is a plain list up to this size. */
const LIST_SIZE = 112;
const LEAF_SIZE = 256;
/** A tree is built anew each time that it has grown by this factor. */
const GROWTH = 3;
/** A split is chosen from this many labels. */
const SAMPLE_SIZE = 16;

/** The labels of one node and key. */
class Group {
  size = 0;
  /** The labels in order of arrival. */
  ids: Int32Array = new Int32Array(16);
  root = NONE;
  buildAt = LIST_SIZE;
  /** Where its pivots start. */
  pivotsAt = 0;
}

/**
 * A k-d tree for each node and key. Every cell knows its best corner: the least of each criterion, and the bits that
 * all its labels share. If that corner does not dominate a label, nothing in the cell does.
 *
 * A leaf keeps a sketch of each label in two words: which of a few pivot values its criteria exceed, and the union of
 * its words of bits. A label's sketch is a subset of that of any label it dominates, so few need a full comparison.
 */
export class KdForest implements DominanceIndex {
  private readonly test: DominanceTest;
  private readonly numbers: Groups;
  private readonly groups: Group[] = [];
  /** For each tree, two values of each criterion. */
  private pivots = new Float64Array(0);
  private pivotCount = 0;

  private cells = 0;
  private corners = new Float64Array(0);
  private sharedBits = new Int32Array(0);
  /** The lower child, or `NONE` for a leaf. The upper child is the cell after it. */
  private children = new Int32Array(0);
  private axes = new Int32Array(0);
  private splits = new Float64Array(0);
  /** For a leaf, where its members start and end. */
  private starts = new Int32Array(0);
  private ends = new Int32Array(0);

  private slots = 0;
  private members = new Int32Array(0);
  private ranks = new Int32Array(0);
  private unions = new Int32Array(0);

  private readonly stack: number[] = [];
  private readonly sample = new Float64Array(SAMPLE_SIZE);
  /** The labels of the tree being built, and room to partition them. */
  private pending = new Int32Array(0);
  private spare = new Int32Array(0);

  constructor(private readonly store: LabelStore) {
    this.test = new DominanceTest(store);
    this.numbers = new Groups(store);
  }

  reset(allowance: LabelRules['allowance']): void {
    this.test.allowance = allowance;
    for (let k = 0; k < this.numbers.count; k++) {
      const group = this.groups[k];
      group.size = 0;
      group.root = NONE;
      group.buildAt = LIST_SIZE;
    }
    this.numbers.clear();
    this.cells = this.slots = this.pivotCount = 0;
  }

  admit(id: number): boolean {
    const number = this.numbers.of(id);
    if (number === this.groups.length) this.groups.push(new Group());
    const group = this.groups[number];
    if (group.root === NONE ? this.test.anyDominates(group.ids, 0, group.size, id) : !this.admitToTree(group, id)) {
      return false;
    }
    if (group.size === group.ids.length) group.ids = grown(group.ids, 2 * group.size);
    group.ids[group.size++] = id;
    if (group.size === group.buildAt) this.rebuild(group);
    return true;
  }

  private admitToTree(group: Group, id: number): boolean {
    const rank = this.rankOf(group, id);
    const union = this.unionOf(id);
    if (this.isDominated(group.root, id, rank, union)) return false;
    const { children, axes, splits } = this;
    let cell = group.root;
    for (; children[cell] !== NONE; cell = children[cell] + +(this.coordinate(id, axes[cell]) > splits[cell])) {
      if (cell !== group.root) this.includeInCorner(cell, id);
    }
    if (cell !== group.root) this.includeInCorner(cell, id);
    this.append(cell, id, rank, union);
    if (this.ends[cell] - this.starts[cell] === LEAF_SIZE) {
      this.rebuildCell(group, cell, this.members, this.starts[cell], LEAF_SIZE);
    }
    return true;
  }

  /** The root's corner would seldom rule anything out, so it has none. */
  private isDominated(root: number, id: number, rank: number, union: number): boolean {
    const { stack, children, starts, ends, members, test } = this;
    let depth = 0;
    stack[depth++] = root;
    while (depth > 0) {
      const cell = stack[--depth];
      if (cell !== root && !this.cornerDominates(cell, id)) continue;
      const lower = children[cell];
      if (lower === NONE) {
        const start = starts[cell];
        let at = this.lastFit(start, ends[cell], rank, union);
        for (; at >= start; at = this.lastFit(start, at, rank, union)) {
          if (test.anyDominates(members, at, at + 1, id)) return true;
        }
      } else if (this.coordinate(id, this.axes[cell]) > this.splits[cell]) {
        // A label that dominates this one is most likely to be near it.
        stack[depth++] = lower;
        stack[depth++] = lower + 1;
      } else {
        if (this.splits[cell] === Infinity) stack[depth++] = lower + 1;
        stack[depth++] = lower;
      }
    }
    return false;
  }

  /** The last member in the range whose sketch is a subset of this one, or `start - 1`. */
  private lastFit(start: number, end: number, rank: number, union: number): number {
    const { ranks, unions } = this;
    const notRank = ~rank;
    const notUnion = ~union;
    let at = end - 1;
    while (at >= start && ((ranks[at] & notRank) | (unions[at] & notUnion)) !== 0) at--;
    return at;
  }

  private cornerDominates(cell: number, id: number): boolean {
    const { fields, bits, width, words, criteria } = this.store;
    const { corners, sharedBits } = this;
    for (let k = 0; k < criteria; k++) if (corners[cell * criteria + k] > fields[id * width + k]) return false;
    for (let k = 0; k < words; k++) if ((sharedBits[cell * words + k] & ~bits[id * words + k]) !== 0) return false;
    return true;
  }

  /** Past 32 pivots the shifts wrap around, which keeps subsets subsets. */
  private rankOf(group: Group, id: number): number {
    const { fields, width, criteria } = this.store;
    const { pivots } = this;
    let rank = 0;
    for (let k = 0, at = group.pivotsAt; k < criteria; k++, at += 2) {
      const value = fields[id * width + k];
      rank |= (+(value > pivots[at]) | (+(value > pivots[at + 1]) << 1)) << (2 * k);
    }
    return rank;
  }

  private unionOf(id: number): number {
    const { bits, words } = this.store;
    let union = 0;
    for (let k = 0; k < words; k++) union |= bits[id * words + k];
    return union;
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

  private append(leaf: number, id: number, rank: number, union: number): void {
    const at = this.ends[leaf]++;
    this.members[at] = id;
    this.ranks[at] = rank;
    this.unions[at] = union;
  }

  /** Labels arrive in order of cost or time, so old pivots go stale and the tree grows into a chain. */
  private rebuild(group: Group): void {
    const { criteria } = this.store;
    group.buildAt *= GROWTH;
    group.pivotsAt = this.pivotCount;
    const needed = this.pivotCount + 2 * criteria;
    if (needed > this.pivots.length) this.pivots = grown(this.pivots, 2 * needed);
    for (let axis = 0; axis < criteria; axis++) {
      this.drawSample(group.ids, group.size >> 1, group.size >> 1, axis);
      this.pivots[this.pivotCount++] = this.quantile(1 / 3);
      this.pivots[this.pivotCount++] = this.quantile(2 / 3);
    }
    group.root = this.allocateCells(1);
    this.rebuildCell(group, group.root, group.ids, 0, group.size);
  }

  /** Fills `sample` with evenly spaced labels' coordinates, in order. */
  private drawSample(ids: Int32Array, from: number, count: number, axis: number): void {
    const { sample } = this;
    for (let k = 0; k < SAMPLE_SIZE; k++) {
      const value = this.coordinate(ids[from + Math.floor((k * count) / SAMPLE_SIZE)], axis);
      let at = k;
      for (; at > 0 && sample[at - 1] > value; at--) sample[at] = sample[at - 1];
      sample[at] = value;
    }
  }

  /** Of the sample, but below its greatest value if it can be, since no label there exceeds that. */
  private quantile(share: number): number {
    const { sample } = this;
    let at = Math.floor(share * SAMPLE_SIZE);
    while (at > 0 && sample[at] === sample[SAMPLE_SIZE - 1]) at--;
    return sample[at];
  }

  private rebuildCell(group: Group, cell: number, ids: Int32Array, from: number, count: number): void {
    if (count > this.pending.length) [this.pending, this.spare] = [new Int32Array(count), new Int32Array(count)];
    for (let k = 0; k < count; k++) this.pending[k] = ids[from + k];
    this.build(group, cell, 0, count);
  }

  /** Makes the cell a tree of the pending labels in this range. */
  private build(group: Group, cell: number, from: number, to: number): void {
    const { criteria, words } = this.store;
    const { pending } = this;
    for (let k = 0; k < criteria; k++) this.corners[cell * criteria + k] = Infinity;
    for (let k = 0; k < words; k++) this.sharedBits[cell * words + k] = -1;
    if (cell !== group.root) for (let at = from; at < to; at++) this.includeInCorner(cell, pending[at]);
    if (to - from <= 0.75 * LEAF_SIZE) {
      this.makeLeaf(cell);
      for (let at = from; at < to; at++) {
        this.append(cell, pending[at], this.rankOf(group, pending[at]), this.unionOf(pending[at]));
      }
      return;
    }
    this.chooseSplit(cell, from, to);
    // Labels that no axis parts are halved anyhow, and then only the corners guide a query.
    const middle = this.splits[cell] === Infinity ? (from + to) >> 1 : this.partition(cell, from, to);
    const child = this.allocateCells(2);
    this.children[cell] = child;
    this.build(group, child, from, middle);
    this.build(group, child + 1, middle, to);
  }

  /**
   * A split spares a query on its lower side the labels on its upper side. Labels to come resemble the latest, so those
   * stand in for the queries. Each bit of the set is an axis too.
   */
  private chooseSplit(cell: number, from: number, to: number): void {
    const { criteria, words, bits } = this.store;
    const { pending } = this;
    const count = to - from;
    let mostSpared = 0;
    this.axes[cell] = 0;
    this.splits[cell] = Infinity;
    const consider = (axis: number, split: number): void => {
      let [above, queriesBelow] = [0, 1];
      for (let k = 0; k < SAMPLE_SIZE; k++) {
        above += +(this.coordinate(pending[from + Math.floor((k * count) / SAMPLE_SIZE)], axis) > split);
        queriesBelow += +(this.coordinate(pending[to - 1 - k], axis) <= split);
      }
      if (above === SAMPLE_SIZE || above * queriesBelow <= mostSpared) return;
      mostSpared = above * queriesBelow;
      this.axes[cell] = axis;
      this.splits[cell] = split;
    };
    for (let axis = 0; axis < criteria; axis++) {
      this.drawSample(pending, from, count, axis);
      consider(axis, this.quantile(0.45));
    }
    for (let word = 0; word < words; word++) {
      let varying = 0;
      for (let k = 1; k < SAMPLE_SIZE; k++) {
        const id = pending[from + Math.floor((k * count) / SAMPLE_SIZE)];
        varying |= bits[id * words + word] ^ bits[pending[from] * words + word];
      }
      for (; varying !== 0; varying &= varying - 1) consider(criteria + 32 * word + lowestBit(varying), 0);
    }
  }

  /** Keeps the order of arrival on each side. Returns where the upper side starts. */
  private partition(cell: number, from: number, to: number): number {
    const { pending, spare } = this;
    let [middle, above] = [from, 0];
    for (let at = from; at < to; at++) {
      if (this.coordinate(pending[at], this.axes[cell]) > this.splits[cell]) spare[above++] = pending[at];
      else pending[middle++] = pending[at];
    }
    for (let k = 0; k < above; k++) pending[middle + k] = spare[k];
    return middle;
  }

  private makeLeaf(cell: number): void {
    if (this.slots + LEAF_SIZE > this.members.length) {
      const capacity = 2 * (this.slots + LEAF_SIZE);
      this.members = grown(this.members, capacity);
      this.ranks = grown(this.ranks, capacity);
      this.unions = grown(this.unions, capacity);
    }
    this.children[cell] = NONE;
    this.starts[cell] = this.ends[cell] = this.slots;
    this.slots += LEAF_SIZE;
  }

  private allocateCells(count: number): number {
    if (this.cells + count > this.children.length) {
      const capacity = Math.max(64, 2 * this.children.length);
      this.corners = grown(this.corners, capacity * this.store.criteria);
      this.sharedBits = grown(this.sharedBits, capacity * this.store.words);
      this.children = grown(this.children, capacity);
      this.axes = grown(this.axes, capacity);
      this.splits = grown(this.splits, capacity);
      this.starts = grown(this.starts, capacity);
      this.ends = grown(this.ends, capacity);
    }
    this.cells += count;
    return this.cells - count;
  }
}
