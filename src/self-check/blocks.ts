import { isError, ModelError } from '../problem/errors.js';
import { addActivity } from '../problem/plan.js';
import type { Block, Column, Pricing, PricingRequest, Problem } from '../problem/problem.js';
import type { SelfCheckCounts } from '../problem/result.js';
import { overfillTest, readPricing, validateColumn } from '../problem/validate.js';
import { type Call, shown } from './call.js';

/** A case is too large to enumerate past this many columns, or this many polls of the clock. */
const MOST_COLUMNS = 5000;
const MOST_POLLS = 2000;

/** Holds one block's answers against its `columnOf`, the decisions, its enumeration and the known solution. */
export class BlockCheck<Payload> {
  private readonly block: Block<Payload>;

  constructor(
    private readonly problem: Problem<Payload>,
    private readonly index: number,
    /** The known solution's columns in this block. */
    private readonly known: readonly Column<Payload>[],
    private readonly counts: SelfCheckCounts,
  ) {
    this.block = problem.blocks[index];
  }

  price(call: Call<Payload>): Pricing<Payload> {
    const pricing = readPricing(
      this.labeling(() => this.block.price(call.request)),
      this.index,
    );
    for (const column of pricing.columns) {
      this.recost(column, 'pricer');
      const decision = call.barring(column);
      if (decision) this.fail('pricer', `returned ${shown(column.payload)}, which the decision ${decision} forbids`);
      if (call.decisions.length > 0) this.counts.heldToDecisions++;
    }
    if (pricing.bound === -Infinity) return pricing;
    this.holdBound(call, pricing.bound, pricing.columns, 'its own column');
    this.checkDuals(call, pricing);
    this.holdBound(call, pricing.bound, this.known, "the known solution's column");
    const listed = this.enumerate(call, pricing.bound);
    this.holdBound(call, pricing.bound, listed ?? [], 'the enumerated column');
    if (listed) this.counts.heldToEnumeration++;
    if (this.known.length > 0) this.counts.followed++;
    return pricing;
  }

  recost(column: Column<Payload>, source: string): void {
    validateColumn(this.problem, column, this.index);
    if (!this.block.columnOf) return;
    const payload = shown(column.payload);
    let truth: Column<Payload>;
    try {
      truth = this.block.columnOf(column.payload);
    } catch (error) {
      this.fail(source, `returned ${payload}, which columnOf refuses: ${(error as Error).message}`);
    }
    if (Math.abs(truth.cost - column.cost) > 1e-9 * Math.abs(truth.cost)) {
      this.fail(source, `costs ${payload} at ${column.cost}, and columnOf at ${truth.cost}`);
    }
    const [stated, due] = [this.activityOf(column), this.activityOf(truth)];
    const row = stated.findIndex((value, row) => Math.abs(value - due[row]) > 1e-9);
    if (row >= 0)
      this.fail(source, `gives ${payload} coefficient ${stated[row]} in row ${row}, and columnOf ${due[row]}`);
    this.counts.recosted++;
  }

  private holdBound(call: Call<Payload>, bound: number, columns: readonly Column<Payload>[], kind: string): void {
    const overfills = overfillTest(this.problem);
    const missed = columns.find((column) => call.isUnder(column, bound) && !overfills(column));
    if (!missed) return;
    const cost = shown(call.reducedCost(missed));
    const effort = call.request.exact ? '' : ` at heuristic level ${call.request.level}`;
    const claim = `stated the bound ${shown(bound)}${effort}`;
    this.fail('pricer', `${claim}, but ${kind} ${shown(missed.payload)} has reduced cost ${cost}.${call.hint}`);
  }

  /** Leaving out a dual that raises a reduced cost gives a true bound, but so low that no proof comes of it. */
  private checkDuals(call: Call<Payload>, { columns, bound }: Required<Pricing<Payload>>): void {
    const isBound = (cost: number) => Math.abs(cost - bound) <= call.noise;
    const misjudged = columns.find((column) => isBound(call.undecidedCost(column)));
    if (!misjudged || !call.request.exact || bound >= call.request.threshold - call.noise) return;
    if (columns.some((column) => call.reducedCost(column) <= bound + 1e3 * call.noise)) return;
    const costs = `${shown(bound)}, but its reduced cost is ${shown(call.reducedCost(misjudged))}`;
    this.fail('pricer', `rates ${shown(misjudged.payload)} at ${costs}.${call.hint}`);
  }

  /** Reaches past the bound to the known columns, so that the enumeration is checked in its turn. */
  private enumerate(call: Call<Payload>, bound: number): readonly Column<Payload>[] | undefined {
    const due = this.known.filter((column) => call.isUnder(column, Infinity));
    const reach = due.reduce((most, column) => Math.max(most, call.reducedCost(column)), -Infinity);
    const threshold = Math.max(bound, reach + 1e3 * call.noise + 1e-6 * Math.abs(reach) || -Infinity);
    let polls = 0;
    const request: PricingRequest = {
      ...call.request,
      threshold,
      level: this.block.heuristicLevels ?? 0,
      exact: true,
      maxColumns: MOST_COLUMNS,
      shouldStop: () => ++polls > MOST_POLLS || call.request.shouldStop(),
    };
    const listed = this.labeling(() => this.block.enumerate?.(request));
    if (!listed) return undefined;
    for (const column of listed) this.recost(column, 'enumeration');
    const lost = due.find(
      (column) => call.isUnder(column, threshold) && !listed.some((other) => this.replaces(other, column)),
    );
    if (lost) {
      const cost = `${shown(call.reducedCost(lost))}, under the threshold ${shown(threshold)}`;
      this.fail(
        'enumeration',
        `leaves out the known solution's column ${shown(lost.payload)}, of reduced cost ${cost}`,
      );
    }
    return listed;
  }

  private replaces(other: Column<Payload>, column: Column<Payload>): boolean {
    if (other.cost > column.cost + 1e-9 * Math.abs(column.cost)) return false;
    const activity = this.activityOf(other);
    addActivity(activity, column, -1);
    return activity.every((difference) => Math.abs(difference) < 1e-9);
  }

  private activityOf(column: Column<Payload>): Float64Array {
    const activity = new Float64Array(this.problem.rows.length);
    addActivity(activity, column, 1);
    return activity;
  }

  /** A labeling search reports its own faults, and does not know whose it is. */
  private labeling<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      if (isError(error, 'LabelingError')) this.fail('labeling', `is wrong: ${error.message}`);
      throw error;
    }
  }

  private fail(source: string, fault: string): never {
    throw new ModelError(`the ${source} of block ${this.index} ${fault}`);
  }
}
