import type { Block } from './problem.js';

/** What the kernel's own pricers know beyond the contract. */
export interface BlockNotes {
  /** The size of a term that a column's cost may add and take away again. */
  readonly cancelled: number;
  /** Says in the block's own terms why it cannot serve a row. */
  explainUnserved(row: number): string | undefined;
}

/** By `price`, which a copy of the block shares. */
export const blockNotes = new WeakMap<Block['price'], BlockNotes>();
