import { columnsCost } from '../problem/plan.js';
import type { Column, Problem, Use } from '../problem/problem.js';
import type { Run } from '../run/run.js';
import { Ledger } from './ledger.js';
import { reducedCostOf, Scratch, Slot } from './slot.js';
import { supplyColumn } from './supply.js';

/** The first sweep of a pass prices, and the others only move weight between the columns held. */
const SWEEPS = 4;
/** One pass in so many may price at the second level of effort. */
const HARDER_EVERY = 3;
/** How often in a sweep the variables in several rows move. */
const VARIABLE_TURNS = 4;
/** A block that may grow keeps about this much room in its slots. */
const ROOM = 0.5;
/** A dual this many times the dearest column or variable suggests that its row cannot be met. */
const RUNAWAY = 1e4;

export interface Ingredients<Payload> {
  readonly fixed: readonly Use<Payload>[];
  /** Whole columns to start from. They need not make a plan. */
  readonly start: readonly Use<Payload>[];
  readonly duals?: ArrayLike<number>;
}

/**
 * A fractional plan, and a first-order method that takes it towards the optimum of the LP: pairwise Frank-Wolfe steps on
 * the augmented Lagrangian, a slot at a time. Each slot prices at duals that already know the others' moves, so slots of
 * one kind spread out where the simplex method's duals would send them all to the same place.
 */
export class Mixture<Payload> {
  readonly ledger: Ledger;
  private slots: Slot<Payload>[] = [];
  private readonly scratch: Scratch;
  /** For each block, how many columns it needs and may have beside the fixed ones. */
  private readonly limits: { min: number; max: number }[];
  private dearest: number;
  private passes = 0;
  private readonly dualSums: Float64Array;
  private sweeps = 0;

  constructor(
    readonly run: Run<Payload>,
    readonly ingredients: Ingredients<Payload>,
  ) {
    const { problem } = run;
    const { fixed, start, duals = problem.dualGuess ?? [] } = ingredients;
    this.ledger = new Ledger(problem, duals, firstScale(problem, [...fixed, ...start]));
    this.dearest = [...(problem.variables ?? []), ...[...fixed, ...start].map(({ column }) => column)].reduce(
      (most, { cost }) => Math.max(most, Math.abs(cost)),
      this.ledger.scale,
    );
    this.scratch = new Scratch(problem.rows.length);
    this.dualSums = new Float64Array(problem.rows.length);
    this.limits = problem.blocks.map(({ min = 0, max = Infinity }) => ({ min, max }));
    for (const { block, column, count } of fixed) {
      this.ledger.add(column, count);
      this.limits[block].min -= count;
      this.limits[block].max -= count;
    }
    const given = problem.blocks.map((): Column<Payload>[] => []);
    for (const { block, column, count } of start) given[block].push(...new Array(count).fill(column));
    for (const [block, { min, max }] of this.limits.entries()) {
      for (let k = 0; k < Math.max(min, Math.min(max, given[block].length)); k++)
        this.open(block, given[block][k], k >= min);
    }
  }

  fork(): Mixture<Payload> {
    const copy = new Mixture(this.run, { ...this.ingredients, start: [] });
    copy.ledger.copyFrom(this.ledger);
    copy.dearest = this.dearest;
    copy.slots = this.slots.map(({ block, shares }) => {
      const slot = new Slot<Payload>(block, copy.ledger, copy.scratch);
      slot.shares = shares.map((share) => ({ ...share }));
      return slot;
    });
    return copy;
  }

  /** Without the fixed columns. */
  get columns(): Use<Payload>[] {
    return this.slots.flatMap(({ block, shares }) =>
      shares.flatMap(({ column, weight }) => (column && weight > 0 ? [{ block, column, count: weight }] : [])),
    );
  }

  /** Each slot's heaviest column. */
  get rounded(): Use<Payload>[] {
    return this.slots.flatMap(({ block, heaviest: { column } }) => (column ? [{ block, column, count: 1 }] : []));
  }

  get isWhole(): boolean {
    return this.slots.every(({ heaviest }) => heaviest.weight > 0.99);
  }

  /** The Lagrangian of this point, which tends to the LP's value. It bounds nothing. */
  get value(): number {
    return columnsCost(this.ingredients.fixed) + columnsCost(this.columns) + this.ledger.value;
  }

  /** The mean of the duals since the last call, which is steadier than the latest; then each block's least reduced cost. */
  takeDuals(): Float64Array {
    const { dualSums, sweeps, limits } = this;
    const duals = new Float64Array(dualSums.length + limits.length).fill(Infinity);
    duals.set(sweeps === 0 ? this.ledger.duals : dualSums.map((sum) => sum / sweeps));
    for (const { block, shares } of this.slots) {
      const row = dualSums.length + block;
      for (const share of shares) duals[row] = Math.min(duals[row], reducedCostOf(share, duals));
    }
    dualSums.fill(0);
    this.sweeps = 0;
    return duals.map((dual) => (Number.isFinite(dual) ? dual : 0));
  }

  /**
   * Prices each slot once, then sweeps a few more times over the columns held. Returns false if there seems to be no plan,
   * which is for the simplex method to prove.
   */
  async pass(hardness: number): Promise<boolean> {
    const { control } = this.run;
    const maxLevel = ++this.passes % HARDER_EVERY === 0 ? 1 : 0;
    this.makeRoom();
    if (!(await this.fillEmptySlots())) return false;
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const turn = Math.ceil(this.slots.length / VARIABLE_TURNS);
      const queue = control.random.shuffled(this.slots);
      for (let slot = queue.pop(); slot; slot = queue.pop()) {
        if (sweep > 0) slot.improve(hardness);
        else {
          await control.checkpoint();
          const { block, vacancy } = slot;
          slot.improve(hardness, (duals, threshold) => this.price(block, duals, threshold, maxLevel));
          // A block that needs many more columns gets them at once, before its rows' duals run away.
          if (vacancy - slot.vacancy > ROOM && this.mayGrow(block)) queue.push(this.open(block, undefined, true));
        }
        if (queue.length % turn === 0) this.ledger.moveVariables();
      }
      for (let row = 0; row < this.dualSums.length; row++) this.dualSums[row] += this.ledger.duals[row];
      this.sweeps++;
      this.ledger.recentre(hardness === 0);
    }
    await control.checkpoint();
    return this.ledger.duals.every((dual) => Math.abs(dual) < RUNAWAY * this.dearest);
  }

  private open(block: number, column: Column<Payload> | undefined, isOptional: boolean): Slot<Payload> {
    const slot = new Slot<Payload>(block, this.ledger, this.scratch);
    if (isOptional) slot.hold(undefined, column ? 0 : 1);
    if (column) slot.hold(column, 1);
    if (column) this.ledger.add(column, 1);
    this.slots.push(slot);
    return slot;
  }

  private mayGrow(block: number): boolean {
    return this.slots.filter((slot) => slot.block === block).length < this.limits[block].max;
  }

  /** Closes the slots that are empty, and opens one in each block that is short of room. */
  private makeRoom(): void {
    this.slots = this.slots.filter((slot) => slot.vacancy < 1 - 1e-12);
    const blocks = this.limits.map(({ max }) => ({ left: max, room: 0 }));
    for (const { block, vacancy } of this.slots) {
      blocks[block].left--;
      blocks[block].room += vacancy;
    }
    for (const [block, { left, room }] of blocks.entries())
      if (left > 0 && room < ROOM) this.open(block, undefined, true);
  }

  private async fillEmptySlots(): Promise<boolean> {
    for (const slot of this.slots.filter(({ shares }) => shares.length === 0)) {
      await this.run.control.checkpoint();
      const column = this.price(slot.block, this.ledger.duals, Infinity, Infinity);
      if (!column) return false;
      slot.hold(column, 1);
      this.ledger.add(column, 1);
    }
    return true;
  }

  private price(block: number, duals: Float64Array, rival: number, maxLevel: number): Column<Payload> | undefined {
    const column = supplyColumn(this.run, block, { duals, rival, maxLevel, scale: this.ledger.scale });
    this.dearest = Math.max(this.dearest, Math.abs(column?.cost ?? 0));
    return column;
  }
}

/**
 * What the columns cost for each row that they are in, or the cheapest variable if that costs somewhat more. A scale that
 * is too low soon rises, and one that is far too high never comes down, so a price that may be prohibitive is passed over.
 */
function firstScale({ variables = [] }: Problem, columns: readonly Use[]): number {
  const entries = columns.reduce((sum, { column, count }) => sum + count * column.rows.length, 0);
  const least = variables.reduce((size, { cost }) => (cost === 0 ? size : Math.min(size, Math.abs(cost))), Infinity);
  if (entries === 0) return Math.min(least, 1);
  const perRow = Math.abs(columnsCost(columns)) / entries;
  if (perRow === 0) return least < Infinity ? least : 1;
  return least > 100 * perRow ? perRow : Math.max(perRow, least);
}
