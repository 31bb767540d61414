import type { Label, LabelLayout } from './types.js';

export const NONE = -1;

/** A larger copy. */
export function grown<Numbers extends Float64Array | Int32Array>(array: Numbers, length: number): Numbers {
  const larger = new (array.constructor as new (length: number) => Numbers)(length);
  larger.set(array);
  return larger;
}

/** Labels in flat typed arrays, named by their index. */
export class LabelStore {
  readonly criteria: number;
  readonly width: number;
  readonly words: number;
  fields = new Float64Array(0);
  bits = new Int32Array(0);
  keys = new Float64Array(0);
  estimates = new Float64Array(0);
  nodes = new Int32Array(0);
  steps = new Int32Array(0);
  /** For a released label, the next released one. */
  parents = new Int32Array(0);
  /** How many slots have been in use at once. */
  size = 0;
  private released = NONE;

  constructor({ criteria, extras = 0, words = 0 }: LabelLayout) {
    this.criteria = criteria;
    this.width = criteria + extras;
    this.words = words;
  }

  get bytesPerLabel(): number {
    return 8 * (this.width + 2) + 4 * (this.words + 3);
  }

  blankLabel(): Label {
    const [fields, bits] = [new Float64Array(this.width), new Int32Array(this.words)];
    return { fields, bits, node: 0, key: 0, step: 0, stage: 0, estimate: 0.5 };
  }

  clear(): void {
    this.size = 0;
    this.released = NONE;
  }

  /** A slot for the end of a path, which has no fields. */
  allocate(parent: number, step: number, estimate: number): number {
    let id = this.released;
    if (id === NONE) {
      if (this.size === this.parents.length) this.grow();
      id = this.size++;
    } else {
      this.released = this.parents[id];
    }
    this.parents[id] = parent;
    this.steps[id] = step;
    this.estimates[id] = estimate;
    return id;
  }

  write(label: Label, parent: number): number {
    const id = this.allocate(parent, label.step, label.estimate);
    const { fields, bits, width, words } = this;
    for (let k = 0; k < width; k++) fields[id * width + k] = label.fields[k];
    for (let k = 0; k < words; k++) bits[id * words + k] = label.bits[k];
    this.nodes[id] = label.node;
    this.keys[id] = label.key;
    return id;
  }

  read(id: number, label: Label): void {
    const { fields, bits, width, words } = this;
    for (let k = 0; k < width; k++) label.fields[k] = fields[id * width + k];
    for (let k = 0; k < words; k++) label.bits[k] = bits[id * words + k];
    label.node = this.nodes[id];
    label.key = this.keys[id];
    label.step = this.steps[id];
    label.estimate = this.estimates[id];
  }

  /** Only for a label that was never extended: no descendant may point to a slot that is reused. */
  release(id: number): void {
    this.parents[id] = this.released;
    this.released = id;
  }

  private grow(): void {
    const capacity = Math.max(1024, 2 * this.size);
    this.fields = grown(this.fields, capacity * this.width);
    this.bits = grown(this.bits, capacity * this.words);
    this.keys = grown(this.keys, capacity);
    this.estimates = grown(this.estimates, capacity);
    this.nodes = grown(this.nodes, capacity);
    this.steps = grown(this.steps, capacity);
    this.parents = grown(this.parents, capacity);
  }
}
