import { ModelError } from '../problem/errors.js';
import { addActivity, columnsCost } from '../problem/plan.js';
import type { BranchingRule, Column, Enforcement, Problem, Range, Use } from '../problem/problem.js';
import { canFillUp } from '../problem/validate.js';

const EMPTY = 1e-9;

export interface Decision<Payload = unknown> {
  readonly rule: BranchingRule<Payload>;
  readonly choice: unknown;
}

/** What narrows the problem at a node of the tree or a step of a dive. */
export interface Restrictions<Payload = unknown> {
  readonly decisions: readonly Decision<Payload>[];
  /** Columns that every plan holds. */
  readonly fixed: readonly Use<Payload>[];
}

export const UNRESTRICTED: Restrictions<never> = { decisions: [], fixed: [] };

export interface AddedRow<Payload = unknown> {
  /** The same row has the same source at every node. */
  readonly source: object;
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
  /** 1 for each of the problem's rows that has no room left. */
  readonly closed: Uint8Array;
  readonly fixedCost: number;
  /** The restrictions alone leave no plan. */
  readonly contradictory: boolean;
  private readonly filters: Enforcement<Payload>[] = [];

  constructor(
    readonly problem: Problem<Payload>,
    readonly restrictions: Restrictions<Payload>,
  ) {
    const { rows, blocks, variables = [] } = problem;
    this.lower = [...rows.map(({ lower = -Infinity }) => lower), ...blocks.map(({ min = 0 }) => min)];
    this.upper = [...rows.map(({ upper = Infinity }) => upper), ...blocks.map(({ max = Infinity }) => max)];
    this.variableLower = variables.map(({ lower = 0 }) => lower);
    this.variableUpper = variables.map(({ upper = Infinity }) => upper);
    this.closed = new Uint8Array(rows.length);
    this.fixedCost = columnsCost(restrictions.fixed);
    for (const decision of restrictions.decisions) this.enforce(decision);
    this.subtractFixed();
    const overfull = this.closeFullRows();
    this.contradictory =
      overfull ||
      this.lower.some((lower, row) => lower > this.upper[row]) ||
      this.variableLower.some((lower, index) => lower > this.variableUpper[index]);
  }

  blockRow(block: number): number {
    return this.problem.rows.length + block;
  }

  get firstAddedRow(): number {
    return this.blockRow(this.problem.blocks.length);
  }

  allows(column: Column<Payload>, block: number): boolean {
    if (this.upper[this.blockRow(block)] === 0) return false;
    const { rows, coefficients } = column;
    for (let k = 0; k < rows.length; k++) {
      if (this.closed[rows[k]] && coefficients?.[k] !== 0) return false;
    }
    return this.filters.every((filter) => filter.allows?.(column, block));
  }

  private enforce(decision: Decision<Payload>): void {
    const enforcement = decision.rule.enforce(decision.choice);
    const { allows, row, count, variable } = enforcement;
    if (allows) this.filters.push(enforcement);
    if (row) this.addRow(row, { source: decision, coefficient: (column, block) => row.coefficient(column, block) });
    if (variable) narrow(this.variableLower, this.variableUpper, variable.index, variable);
    if (row && count) throw new ModelError('a branching decision may have a row or a count, not both');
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
    this.addedRows.push(row);
    this.lower.push(lower);
    this.upper.push(upper);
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
    const { rows, variables = [] } = this.problem;
    for (let row = 0; row < rows.length; row++) {
      this.closed[row] = Number(this.upper[row] <= EMPTY && canFillUp(this.problem, row));
    }
    // A variable that can subtract from a row makes room in it.
    variables.forEach(({ rows, coefficients, lower = 0 }) => {
      rows.forEach((row, k) => {
        if (lower < 0 || (coefficients?.[k] ?? 1) <= 0) this.closed[row] = 0;
      });
    });
    variables.forEach(({ rows }, index) => {
      if (rows.some((row) => this.closed[row])) narrow(this.variableLower, this.variableUpper, index, { upper: 0 });
    });
    return this.closed.some((closed, row) => closed && this.upper[row] < -EMPTY);
  }
}

function narrow(lower: number[], upper: number[], index: number, range: Range): void {
  lower[index] = Math.max(lower[index], range.lower ?? -Infinity);
  upper[index] = Math.min(upper[index], range.upper ?? Infinity);
}
