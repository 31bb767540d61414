import { ColumnPool } from '../master/pool.js';
import { type Placed, Scope } from '../master/scope.js';
import type { Problem, Use } from '../problem/problem.js';

/** How many columns go to one repair. */
const MOST_KNOWN = 3000;

/** What repairs leave to later ones: their best columns, up to a cap, and the last dual of each row. */
export class ColumnStore<Payload> {
  /** 0 where none is known. */
  readonly duals: Float64Array;
  private readonly pool: ColumnPool<Payload>;

  constructor(
    private readonly problem: Problem<Payload>,
    private readonly capacity = Math.min(150_000, 5000 + 30 * problem.rows.length),
  ) {
    this.pool = new ColumnPool(problem);
    this.duals = new Float64Array(problem.rows.length);
  }

  get size(): number {
    return this.pool.entries.length;
  }

  /** A dual of 0 leaves the known one in place. */
  add(columns: readonly Placed<Payload>[], duals: ArrayLike<number> = []): void {
    this.pool.clock++;
    for (const { block, column } of columns) this.pool.intern(block, column);
    this.pool.trim(this.capacity);
    for (let row = 0; row < Math.min(duals.length, this.duals.length); row++) {
      if (duals[row] !== 0 && Number.isFinite(duals[row])) this.duals[row] = duals[row];
    }
  }

  /** The most recently useful columns that fit beside the fixed ones. */
  fitting(fixed: readonly Use<Payload>[], most = MOST_KNOWN): Placed<Payload>[] {
    const scope = new Scope(this.problem, { decisions: [], fixed });
    return this.pool.entries
      .filter((entry) => scope.allows(entry))
      .sort((a, b) => b.lastUsed - a.lastUsed)
      .slice(0, most)
      .map(({ block, column }) => ({ block, column }));
  }
}
