import type { Master } from './master.js';

/** A round is poor if it gives fewer columns than this share of the rows. */
const POOR_YIELD = 0.1;

/** Chooses how hard to price: harder when a level gives little, and cheaply again once a harder one has given much. */
export class Effort<Payload> {
  level = 0;
  private readonly exactLevel: number;
  private readonly maxLevel: number;

  constructor(
    private readonly master: Master<Payload>,
    maxLevel = Infinity,
  ) {
    const { problem, restrictions } = master.scope;
    const levels = restrictions.listed ? [] : problem.blocks.map((block) => block.heuristicLevels ?? 0);
    this.exactLevel = levels.reduce((most, level) => Math.max(most, level), 0);
    this.maxLevel = Math.min(maxLevel, this.exactLevel);
  }

  /** Returns false if there is no higher level. */
  raise(): boolean {
    if (this.level === this.maxLevel) return false;
    this.level++;
    return true;
  }

  /** After a round that gave this many improving columns. */
  adjust(columns: number): void {
    if (columns >= POOR_YIELD * this.master.rowCount) this.level = 0;
    // Exact pricing is dear, so it waits until the heuristics find nothing.
    else if (this.level + 1 < this.exactLevel) this.raise();
    else if (this.level === this.exactLevel) this.level = Math.max(0, this.level - 2);
  }
}
