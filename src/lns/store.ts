import { ColumnPool, type Entry } from '../master/pool.js';
import { type Placed, Scope } from '../master/scope.js';
import type { Problem, Use } from '../problem/problem.js';

/** How many columns go to one repair. */
const MOST_KNOWN = 3000;

/** What repairs leave to later ones: their best columns, up to a cap, and the last dual of each row. */
export class ColumnStore<Payload> {
  /** 0 where none is known. */
  readonly duals: Float64Array;
  private readonly pool: ColumnPool<Payload>;
  /** Each entry is filed under one of its rows, or under -1. Fixed columns close most rows, and those files are skipped. */
  private readonly byRow = new Map<number, Entry<Payload>[]>();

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
    const { pool, capacity } = this;
    let filed = this.size;
    pool.clock++;
    for (const { block, column } of columns) pool.intern(block, column);
    if (this.size > capacity) {
      pool.trim(capacity);
      this.byRow.clear();
      filed = 0;
    }
    for (const entry of pool.entries.slice(filed)) this.file(entry);
    for (let row = 0; row < Math.min(duals.length, this.duals.length); row++) {
      if (duals[row] !== 0 && Number.isFinite(duals[row])) this.duals[row] = duals[row];
    }
  }

  /** The most recently useful columns that fit beside the fixed ones. */
  fitting(fixed: readonly Use<Payload>[], most = MOST_KNOWN): Placed<Payload>[] {
    const scope = new Scope(this.problem, { decisions: [], fixed });
    const fitting: Entry<Payload>[] = [];
    for (const [row, entries] of this.byRow) {
      if (row >= 0 && scope.closed[row]) continue;
      for (const entry of entries) if (scope.allows(entry)) fitting.push(entry);
    }
    return fitting
      .sort((a, b) => b.lastUsed - a.lastUsed)
      .slice(0, most)
      .map(({ block, column }) => ({ block, column }));
  }

  private file(entry: Entry<Payload>): void {
    const { rows, coefficients } = entry.column;
    const row = rows.find((_, k) => coefficients?.[k] !== 0) ?? -1;
    const entries = this.byRow.get(row);
    if (entries) entries.push(entry);
    else this.byRow.set(row, [entry]);
  }
}
