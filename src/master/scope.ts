import { ModelError } from '../problem/errors.js';
import { isWithin, unitOf } from '../problem/feasibility.js';
import { admits, matches } from '../problem/patterns.js';
import { addActivity, costTerms } from '../problem/plan.js';
import type { Column, Enforcement, Problem, Range, RowPattern, Rule, Use } from '../problem/problem.js';
import { fillableRows } from '../problem/validate.js';
import { SUBSET_ROW, SubsetRows } from './subset-rows.js';

/** A row is full when no more than this share of its unit is left. */
const EMPTY = 1e-9;

export interface Decision<Payload = unknown> {
  readonly rule: Rule<Payload>;
  readonly choice: unknown;
}

/** What narrows the problem at a node of the tree or a step of a dive. */
export interface Restrictions<Payload = unknown> {
  readonly decisions: readonly Decision<Payload>[];
  /** Columns that every plan holds. */
  readonly fixed: readonly Use<Payload>[];
  /** If set, plans are made of these columns alone, and no pricer is asked. */
  readonly listed?: readonly Placed<Payload>[];
}

export function withDecisions<Payload>(
  restrictions: Restrictions<Payload>,
  decisions: readonly Decision<Payload>[],
): Restrictions<Payload> {
  return { ...restrictions, decisions: [...restrictions.decisions, ...decisions] };
}

export interface Placed<Payload = unknown> {
  readonly block: number;
  readonly column: Column<Payload>;
}

export interface AddedRow<Payload = unknown> {
  /** The same row has the same source at every node. */
  readonly source: Decision<Payload>;
  /** Set if the row counts these blocks' columns; the pricers then never see its dual. */
  readonly countedBlocks?: readonly boolean[];
  coefficient(column: Column<Payload>, block: number): number;
}

/**
 * The problem that is left under some restrictions: the fixed columns have moved to the right-hand side.
 * Row numbers run over the problem's rows, then a count row for each block, then the added rows.
 */
export class Scope<Payload = unknown> {
  readonly lower: number[];
  readonly upper: number[];
  readonly variableLower: number[];
  readonly variableUpper: number[];
  readonly addedRows: AddedRow<Payload>[] = [];
  /** The added rows' numbers, by source. */
  readonly rowOf = new Map<object, number>();
  /** The added rows that are subset-row cuts, which can be priced together. */
  readonly subsetRows = new SubsetRows();
  /** The other added rows. */
  readonly generalRows: AddedRow<Payload>[] = [];
  readonly generalRowNumbers: number[] = [];
  /** The decisions that the kernel makes the pricers heed. One without a row bars its pattern. */
  readonly patterns: { pattern: RowPattern; row?: number }[] = [];
  /** 1 for each of the problem's rows that has no room left. */
  readonly closed: Uint8Array;
  readonly fixedCost: number;
  /** The sum of the sizes of its terms. */
  readonly fixedCostSize: number;
  /** For each block, no column costs less. */
  readonly minCosts: readonly number[];
  /** The restrictions alone leave no plan. */
  readonly contradictory: boolean;
  private readonly filters: { source: Decision<Payload>; enforcement: Enforcement<Payload> }[] = [];
  private readonly shared = new WeakMap<Scope<Payload>, { filters: number; rows: number }>();
  private readonly members: ReadonlySet<Placed<Payload>> | undefined;

  constructor(
    readonly problem: Problem<Payload>,
    readonly restrictions: Restrictions<Payload>,
    previous?: Scope<Payload>,
  ) {
    const { listed } = restrictions;
    const twin = listed === previous?.restrictions.listed ? previous : undefined;
    this.members = listed && (twin?.members ?? new Set(listed));
    this.minCosts = twin?.minCosts ?? leastCosts(problem, listed);
    const { rows, blocks, variables = [] } = problem;
    this.lower = [...rows.map(({ lower = -Infinity }) => lower), ...blocks.map(({ min = 0 }) => min)];
    this.upper = [...rows.map(({ upper = Infinity }) => upper), ...blocks.map(({ max = Infinity }) => max)];
    this.variableLower = variables.map(({ lower = 0 }) => lower);
    this.variableUpper = variables.map(({ upper = Infinity }) => upper);
    this.closed = new Uint8Array(rows.length);
    ({ value: this.fixedCost, size: this.fixedCostSize } = costTerms({}, { columns: restrictions.fixed }));
    for (const decision of restrictions.decisions) this.enforce(decision);
    this.subtractFixed();
    const overfull = this.closeFullRows();
    this.contradictory =
      overfull ||
      this.barsFixed() ||
      this.lower.some((lower, row) => lower > this.upper[row]) ||
      this.variableLower.some((lower, index) => lower > this.variableUpper[index]);
  }

  blockRow(block: number): number {
    return this.problem.rows.length + block;
  }

  /** How many of the problem's rows are not closed. */
  get openRows(): number {
    return this.closed.reduce((open, closed) => open + 1 - closed, 0);
  }

  get firstAddedRow(): number {
    return this.blockRow(this.problem.blocks.length);
  }

  /** How many leading filters and general rows are the same in the other scope. */
  sharedWith(other: Scope<Payload>): { filters: number; rows: number } {
    let shared = this.shared.get(other);
    if (!shared) {
      shared = {
        filters: commonPrefix(this.filters, other.filters),
        rows: commonPrefix(this.generalRows, other.generalRows),
      };
      this.shared.set(other, shared);
    }
    return shared;
  }

  /** The first `passed` filters are known to allow the column. */
  allows(placed: Placed<Payload>, passed = 0): boolean {
    const { column, block } = placed;
    if (this.upper[this.blockRow(block)] === 0 || this.members?.has(placed) === false) return false;
    const { rows, coefficients } = column;
    for (let k = 0; k < rows.length; k++) {
      if (this.closed[rows[k]] && coefficients?.[k] !== 0) return false;
    }
    for (let k = passed; k < this.filters.length; k++) {
      if (!admits(this.filters[k].enforcement, column, block)) return false;
    }
    return true;
  }

  /** The dual, or 0 if the row has no bound on the side that its sign stands for. */
  admissibleDual(row: number, dual: number): number {
    return Number.isFinite(dual > 0 ? this.lower[row] : this.upper[row]) && !this.closed[row] ? dual : 0;
  }

  private enforce(decision: Decision<Payload>): void {
    const enforcement = decision.rule.enforce(decision.choice);
    const { row, count, variable, barred, matching } = enforcement;
    if ([row, count, matching].filter(Boolean).length > 1) {
      throw new ModelError('a decision may have only one of row, count and matching');
    }
    if (enforcement.allows || barred) this.filters.push({ source: decision, enforcement });
    for (const pattern of barred ?? []) this.patterns.push({ pattern });
    if (matching) {
      this.patterns.push({ pattern: matching, row: this.lower.length });
      const coefficient = (column: Column, block: number) => Number(matches(matching, column, block));
      this.addRow(matching, { source: decision, coefficient });
    }
    if (row) this.addRow(row, { source: decision, coefficient: (column, block) => row.coefficient(column, block) });
    if (variable) narrow(this.variableLower, this.variableUpper, variable.index, variable);
    if (count) {
      const counted = count.blocks ?? this.problem.blocks.map((_, block) => block);
      if (counted.length === 1) {
        narrow(this.lower, this.upper, this.blockRow(counted[0]), count);
      } else {
        const countedBlocks = this.problem.blocks.map((_, block) => counted.includes(block));
        this.addRow(count, {
          source: decision,
          countedBlocks,
          coefficient: (_, block) => Number(countedBlocks[block]),
        });
      }
    }
  }

  private addRow({ lower = -Infinity, upper = Infinity }: Range, row: AddedRow<Payload>): void {
    const number = this.lower.length;
    this.addedRows.push(row);
    this.rowOf.set(row.source, number);
    if (row.source.rule === SUBSET_ROW) this.subsetRows.add(row.source.choice as number[], number);
    else {
      this.generalRows.push(row);
      this.generalRowNumbers.push(number);
    }
    this.lower.push(lower);
    this.upper.push(upper);
  }

  /** A decision speaks of the whole plan, and cannot hold beside a fixed column that it bars. Fixing speaks of the rest. */
  private barsFixed(): boolean {
    return this.filters.some(
      ({ source, enforcement }) =>
        source.rule !== this.problem.fixing &&
        this.restrictions.fixed.some(({ column, block }) => !admits(enforcement, column, block)),
    );
  }

  private subtractFixed(): void {
    const activity = new Float64Array(this.lower.length);
    for (const { block, column, count } of this.restrictions.fixed) {
      addActivity(activity, column, count);
      activity[this.blockRow(block)] += count;
      this.addedRows.forEach((row, k) => {
        activity[this.firstAddedRow + k] += count * row.coefficient(column, block);
      });
    }
    for (let row = 0; row < activity.length; row++) {
      this.lower[row] -= activity[row];
      this.upper[row] -= activity[row];
    }
    for (let row = this.blockRow(0); row < this.firstAddedRow; row++) this.lower[row] = Math.max(0, this.lower[row]);
  }

  /** Returns whether some row is more than full. */
  private closeFullRows(): boolean {
    if (this.restrictions.fixed.length === 0) return false;
    const { variables = [] } = this.problem;
    const fillable = fillableRows(this.problem);
    let isOverfull = false;
    for (const [row, range] of this.problem.rows.entries()) {
      const room = this.upper[row];
      if (!fillable[row] || room > EMPTY * unitOf(range)) continue;
      const limit = range.upper as number;
      isOverfull ||= !isWithin(limit - room, -Infinity, limit);
      this.closed[row] = 1;
      // What is left is rounding error, which the LP could not meet.
      [this.lower[row], this.upper[row]] = [Math.min(this.lower[row], 0), 0];
    }
    variables.forEach(({ rows }, index) => {
      if (rows.some((row) => this.closed[row])) narrow(this.variableLower, this.variableUpper, index, { upper: 0 });
    });
    return isOverfull;
  }
}

function leastCosts({ blocks }: Problem, listed: readonly Placed[] | undefined): number[] {
  const least = blocks.map(({ minCost = -Infinity }) => (listed ? Infinity : minCost));
  for (const { block, column } of listed ?? []) least[block] = Math.min(least[block], column.cost);
  return least;
}

function commonPrefix(a: readonly { source: object }[], b: readonly { source: object }[]): number {
  let length = 0;
  while (length < a.length && a[length].source === b[length]?.source) length++;
  return length;
}

function narrow(lower: number[], upper: number[], index: number, range: Range): void {
  lower[index] = Math.max(lower[index], range.lower ?? -Infinity);
  upper[index] = Math.min(upper[index], range.upper ?? Infinity);
}
