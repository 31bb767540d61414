import type { Span } from './statement.js';

export interface Item extends Span {
  /** Negative. */
  readonly price: number;
  readonly bandwidth: number;
  readonly group: number;
}

export interface Limits {
  readonly maxLoad: number;
  readonly maxGroups: number;
}

/** The state with no item. */
export const IDLE = 0;
const NEVER = 2 ** 31 - 1;

/** The sets of items that may run together, in flat arrays. */
export class States {
  count = 0;
  mergedCount = 0;
  /** The item that starts last, and the state without it. */
  readonly item: Int32Array;
  readonly parent: Int32Array;
  /** The state without the item that ends first. */
  readonly rest: Int32Array;
  /** States in the order in which they are over. */
  readonly merged: Int32Array;
  /** For sweeps. A choice of items is a chain of the states that they made: `latest` is its head, `earlier` its links. */
  readonly price: Float64Array;
  readonly latest: Int32Array;
  readonly earlier: Int32Array;
  private readonly firstEnd: Int32Array;
  private readonly load: Float64Array;
  private readonly group: Int32Array;
  private readonly groupCount: Int32Array;
  /** The states whose items are all running now, in the order in which they were made. */
  private readonly running: Int32Array;
  private runningCount = 0;
  /** While an item is added: the state with it, and whether a state has its group already. */
  private readonly child: Int32Array;
  private readonly hasGroup: Uint8Array;

  constructor(readonly size: number) {
    const integers = () => new Int32Array(size);
    [this.item, this.parent, this.rest, this.merged] = [integers(), integers(), integers(), integers()];
    [this.latest, this.earlier, this.firstEnd, this.group] = [integers(), integers(), integers(), integers()];
    [this.groupCount, this.running, this.child] = [integers(), integers(), integers()];
    [this.price, this.load] = [new Float64Array(size), new Float64Array(size)];
    this.hasGroup = new Uint8Array(size);
  }

  clear(): void {
    [this.count, this.runningCount, this.mergedCount] = [1, 1, 0];
    this.firstEnd[IDLE] = NEVER;
  }

  /** Adds the item to each running state that has room. Subsets come first, so `child` and `hasGroup` are ready in time. */
  add({ end, bandwidth, group: own }: Item, index: number, { maxLoad, maxGroups }: Limits, most: number): boolean {
    const { item, parent, rest, firstEnd, load, group, groupCount, running, child, hasGroup } = this;
    const sources = this.runningCount;
    for (let k = 0; k < sources; k++) {
      const source = running[k];
      if (load[source] + bandwidth > maxLoad) continue;
      hasGroup[source] = source !== IDLE && group[source] === own ? 1 : hasGroup[parent[source]];
      const groups = groupCount[source] + 1 - hasGroup[source];
      if (groups > maxGroups) continue;
      if (this.count === most) return false;
      const state = this.count++;
      child[source] = state;
      item[state] = index;
      parent[state] = source;
      rest[state] = end <= firstEnd[source] ? source : child[rest[source]];
      firstEnd[state] = Math.min(end, firstEnd[source]);
      load[state] = load[source] + bandwidth;
      group[state] = own;
      groupCount[state] = groups;
      running[this.runningCount++] = state;
    }
    return true;
  }

  expire(time: number): void {
    const { running, firstEnd, merged } = this;
    let kept = 0;
    for (let k = 0; k < this.runningCount; k++) {
      const state = running[k];
      if (firstEnd[state] > time) running[kept++] = state;
      else merged[this.mergedCount++] = state;
    }
    this.runningCount = kept;
  }
}
