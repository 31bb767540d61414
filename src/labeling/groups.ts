import { type LabelStore, NONE } from './store.js';

const FEWEST_SLOTS = 256;

/** Numbers the pairs of node and key from 0, in the order that they are met. A hash table with linear probing. */
export class Groups {
  count = 0;
  private slots = new Int32Array(FEWEST_SLOTS).fill(NONE);
  private readonly nodes: number[] = [];
  private readonly keys: number[] = [];

  constructor(private readonly store: LabelStore) {}

  /** The number of the label's group. A new group gets the count so far. */
  of(id: number): number {
    const node = this.store.nodes[id];
    const key = this.store.keys[id];
    const slot = this.find(node, key);
    if (this.slots[slot] !== NONE) return this.slots[slot];
    const group = this.count++;
    this.slots[slot] = group;
    this.nodes[group] = node;
    this.keys[group] = key;
    if (4 * this.count > this.slots.length) this.rehash();
    return group;
  }

  clear(): void {
    // One large search must not leave every later one a large table to wipe.
    if (this.slots.length > Math.max(FEWEST_SLOTS, 64 * this.count)) this.slots = new Int32Array(FEWEST_SLOTS);
    this.slots.fill(NONE);
    this.count = 0;
  }

  private find(node: number, key: number): number {
    const { slots, nodes, keys } = this;
    const mask = slots.length - 1;
    const mixed = Math.imul(key | 0, 0x85ebca6b) + Math.imul((key * 2 ** -32) | 0, 0x27d4eb2f) + node;
    let slot = Math.imul(mixed, 0x9e3779b1) >>> Math.clz32(mask);
    while (slots[slot] !== NONE && (nodes[slots[slot]] !== node || keys[slots[slot]] !== key)) slot = (slot + 1) & mask;
    return slot;
  }

  private rehash(): void {
    this.slots = new Int32Array(2 * this.slots.length).fill(NONE);
    for (let group = 0; group < this.count; group++) this.slots[this.find(this.nodes[group], this.keys[group])] = group;
  }
}
