import type { Column, Entries, Problem } from '../problem/problem.js';
import { validateColumn } from '../problem/validate.js';
import type { Scope } from './scope.js';

const NO_COEFFICIENTS: readonly number[] = [];
const NOTHING_SHARED = { filters: 0, rows: 0 };

/** A column as the master holds it. */
export class Entry<Payload = unknown> {
  inLp = false;
  /** When the column was last found or of use, on the pool's clock. */
  lastUsed = 0;
  private scope: Scope<Payload> | undefined;
  private allowed = true;
  private added = NO_COEFFICIENTS;

  constructor(
    readonly block: number,
    readonly column: Column<Payload>,
  ) {}

  isAllowed(scope: Scope<Payload>): boolean {
    if (this.scope !== scope) {
      // Neighbouring nodes share most decisions, and what those said of an allowed column still holds.
      const shared = this.scope && this.allowed ? scope.sharedWith(this.scope) : NOTHING_SHARED;
      this.scope = scope;
      this.allowed = scope.allows(this, shared.filters);
      if (this.allowed && scope.generalRows.length + this.added.length > 0) {
        this.added = scope.generalRows.map((row, k) =>
          k < shared.rows ? this.added[k] : row.coefficient(this.column, this.block),
        );
      }
    }
    return this.allowed;
  }

  /** Under the duals of all the scope's rows; infinite if the scope forbids the column. Past `enough`, it may be too low. */
  reducedCost(scope: Scope<Payload>, duals: Float64Array, costWeight: number, enough = Infinity): number {
    if (!this.isAllowed(scope)) return Infinity;
    let cost = costWeight * this.column.cost - dot(this.column, duals) - duals[scope.blockRow(this.block)];
    for (let k = 0; k < this.added.length; k++) cost -= this.added[k] * duals[scope.generalRowNumbers[k]];
    // Subset-row cuts only ever add to a reduced cost.
    return cost >= enough ? cost : cost - scope.subsetRows.dot(this.column, duals);
  }
}

/** The distinct columns that a master has met, in its LP or not. */
export class ColumnPool<Payload = unknown> {
  entries: Entry<Payload>[] = [];
  clock = 0;
  private readonly byHash = new Map<number, Entry<Payload>[]>();

  constructor(private readonly problem: Problem<Payload>) {}

  /** The entry for this column, which is new only if no equal column is held. */
  intern(block: number, column: Column<Payload>): Entry<Payload> {
    let entry = this.find(block, column);
    if (!entry) {
      entry = new Entry(block, column);
      this.insert(entry);
    }
    entry.lastUsed = this.clock;
    return entry;
  }

  /** The entry of an equal column, if one is held. Throws if the column is malformed. */
  find(block: number, column: Column<Payload>): Entry<Payload> | undefined {
    validateColumn(this.problem, column, block);
    return this.byHash
      .get(hashOf(block, column))
      ?.find((other) => other.block === block && isSameColumn(other.column, column));
  }

  /** When over capacity, forgets the columns outside the LP that have been useless longest. */
  trim(capacity: number): void {
    if (this.entries.length <= capacity) return;
    const ranked = this.entries.sort((a, b) => b.lastUsed - a.lastUsed);
    this.entries = [];
    this.byHash.clear();
    ranked.forEach((entry, rank) => {
      if (entry.inLp || rank < 0.7 * capacity) this.insert(entry);
    });
  }

  private insert(entry: Entry<Payload>): void {
    const hash = hashOf(entry.block, entry.column);
    const twins = this.byHash.get(hash);
    if (twins) twins.push(entry);
    else this.byHash.set(hash, [entry]);
    this.entries.push(entry);
  }
}

export function dot({ rows, coefficients }: Entries, duals: Float64Array): number {
  let sum = 0;
  if (coefficients) for (let k = 0; k < rows.length; k++) sum += coefficients[k] * duals[rows[k]];
  else for (let k = 0; k < rows.length; k++) sum += duals[rows[k]];
  return sum;
}

/** Branching may tell two columns apart by their payloads alone, so those count too. */
export function isSameColumn(a: Column, b: Column): boolean {
  return a === b || (a.cost === b.cost && contentOf(a) === contentOf(b));
}

function contentOf({ rows, coefficients, payload }: Column): string {
  return JSON.stringify([rows, coefficients, payload]);
}

export function hashOf(block: number, { rows, coefficients, cost }: Column): number {
  let hash = block ^ (cost * 1021);
  for (let k = 0; k < rows.length; k++) {
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + rows[k] + (coefficients ? coefficients[k] * 8191 : 0);
  }
  return hash & 0x3fffffff;
}
