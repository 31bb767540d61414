import type { IntegerProgram, LinearProgram, LpColumn, LpEngine, LpSolution } from '../lp/engine.js';
import { canFillUp } from '../problem/validate.js';
import { CostScale } from './cost-scale.js';
import { RowLayout } from './layout.js';
import { Entry } from './pool.js';
import { Scaling } from './scaling.js';
import type { AddedRow, Scope } from './scope.js';
import { SUBSET_ROW } from './subset-rows.js';

/** An artificial variable has the position of its permanent row, or the source of its added one. */
type Artificial = { readonly artificial: number | object; readonly sign: number };

/** What stands in a column of the LP. */
export type Slot<Payload> = Entry<Payload> | { readonly variable: number } | Artificial;

/** A scope's master as the engine holds it, in scaled units. Penalised artificial variables keep it feasible. */
export class MasterProgram<Payload> {
  readonly costs = new CostScale();
  readonly scaling: Scaling;
  readonly layout: RowLayout<Payload>;
  slots: Slot<Payload>[];
  /** By position: the scope's row, and its unit. */
  rows: number[] = [];
  rowUnits: number[] = [];
  private lp: LinearProgram;

  constructor(
    private readonly engine: LpEngine,
    public scope: Scope<Payload>,
  ) {
    const { problem } = scope;
    const { variables = [] } = problem;
    this.layout = new RowLayout(scope);
    this.scaling = new Scaling(problem);
    this.scaling.settle(scope);
    this.costs.adaptTo(medianSize(variables.map(({ cost }, k) => cost * this.scaling.variableUnits[k])));
    // Leaving out all columns mends an excess, unless a variable or a negative bound causes it.
    const touched = new Set(variables.flatMap(({ rows }) => rows));
    const mayExceed = (row: number) => row < problem.rows.length && (touched.has(row) || !canFillUp(problem, row));
    const artificials = this.layout.permanent.flatMap((row, position) => [
      ...(scope.lower[row] > -Infinity ? [{ artificial: position, sign: 1 }] : []),
      ...(scope.upper[row] < Infinity && mayExceed(row) ? [{ artificial: position, sign: -1 }] : []),
    ]);
    this.slots = [...variables.map((_, variable) => ({ variable })), ...artificials];
    this.lp = engine.createProgram();
    this.fill();
  }

  /** Starts afresh, without a basis, in the units that suit the coefficients seen so far. */
  rebuild(): void {
    this.lp.dispose();
    this.lp = this.engine.createProgram();
    this.scaling.settle(this.scope);
    this.fill();
  }

  moveTo(scope: Scope<Payload>): void {
    const { layout } = this;
    const isGone = (source: number | object) => typeof source === 'object' && !scope.rowOf.has(source);
    this.scope = scope;
    this.costs.enterScope();
    this.lp.removeRows(layout.added.flatMap((source, k) => (isGone(source) ? [layout.permanent.length + k] : [])));
    this.remove((slot) => 'artificial' in slot && isGone(slot.artificial));
    const kept = new Set(layout.added.filter((source) => !isGone(source)));
    layout.added = [...kept];
    this.addRows(scope.addedRows.filter(({ source }) => !kept.has(source)));
    this.sendBounds();
  }

  add(entries: readonly Entry<Payload>[]): void {
    if (!this.costs.isSet && this.costs.adaptTo(medianSize(entries.map(({ column }) => column.cost)))) this.sendCosts();
    const columns = entries.map((entry) => this.layout.columnOf(entry, this.scope, entry.column.cost));
    for (const { indices, values } of columns)
      this.scaling.observe(this.scope, { rows: indices.map((position) => this.rows[position]), coefficients: values });
    for (const entry of entries) {
      entry.inLp = true;
      this.slots.push(entry);
    }
    if (this.scaling.isStale) this.rebuild();
    else this.lp.addColumns(columns.map((column) => this.scaled(column)));
  }

  remove(isRemoved: (slot: Slot<Payload>, position: number) => boolean): void {
    const positions: number[] = [];
    this.slots = this.slots.filter((slot, position) => {
      if (!isRemoved(slot, position)) return true;
      if (slot instanceof Entry) slot.inLp = false;
      positions.push(position);
      return false;
    });
    this.lp.removeColumns(positions);
  }

  sendCosts(): void {
    this.lp.setCosts(this.slots.map((slot) => this.costs.lpCostOf(this.costOf(slot))));
  }

  async solve(seconds: number): Promise<LpSolution | undefined> {
    if (this.scaling.isStale) this.rebuild();
    if (this.slots.length > 0) return this.lp.solve(seconds);
    // The engines refuse an LP without columns.
    const none = new Float64Array(0);
    return { primal: none, reducedCosts: none, duals: new Float64Array(this.rows.length) };
  }

  /**
   * The greatest profit on a direction in which the cost falls without end; 0 if there is none. An engine may also call an
   * LP unbounded whose bounds are merely large, so this solves the same LP with all its bounds at 0.
   */
  async profitOnRay(seconds: number): Promise<number> {
    const [lower, upper] = this.rowBounds().map((bounds) =>
      bounds.map((bound) => (Number.isFinite(bound) ? 0 : bound)),
    );
    const steps = this.slots.map((slot) =>
      this.boundsOf(slot).map((end) => (Number.isFinite(end) ? 0 : Math.sign(end))),
    );
    this.lp.setRowBounds(lower, upper);
    this.lp.setColumnBounds(
      steps.map(([down]) => down),
      steps.map(([, up]) => up),
    );
    const ray = await this.lp.solve(seconds).finally(() => this.sendBounds());
    let [slope, greatest] = [0, 0];
    for (const [k, slot] of this.slots.entries()) {
      const [step, cost] = [ray?.primal[k] ?? 0, this.costOf(slot)];
      slope += step * this.costs.lpCostOf(cost);
      greatest = Math.max(greatest, -step * cost);
    }
    return slope < -this.costs.tolerance * this.costs.factor ? greatest : 0;
  }

  /** The static variables, each in its unit, and then these columns. */
  integerProgram(entries: readonly Entry<Payload>[]): IntegerProgram {
    const { variables = [] } = this.scope.problem;
    const [lower, upper] = this.rowBounds();
    const column = (slot: Slot<Payload>, integer: boolean) => {
      const [lower, upper] = this.boundsOf(slot);
      return { ...this.columnOf(slot), lower, upper, integer };
    };
    return {
      rows: lower.map((_, position) => ({ lower: lower[position], upper: upper[position] })),
      columns: [
        ...variables.map(({ integer = false }, variable) => column({ variable }, integer)),
        ...entries.map((entry) => column(entry, true)),
      ],
    };
  }

  /** The true cost of 1 in the LP, in the phase that the scale is in. */
  costOf(slot: Slot<Payload>): number {
    const { costWeight, artificialCost } = this.costs;
    if (slot instanceof Entry) return costWeight * slot.column.cost;
    if ('artificial' in slot) return artificialCost;
    const cost = this.scope.problem.variables?.[slot.variable].cost ?? 0;
    return costWeight * cost * this.scaling.variableUnits[slot.variable];
  }

  /** In the LP's units. */
  boundsOf(slot: Slot<Payload>): [number, number] {
    const { scope } = this;
    if (slot instanceof Entry) return [0, slot.isAllowed(scope) ? Infinity : 0];
    if ('artificial' in slot) return [0, Infinity];
    const unit = this.scaling.variableUnits[slot.variable];
    return [scope.variableLower[slot.variable] / unit, scope.variableUpper[slot.variable] / unit];
  }

  dispose(): void {
    this.lp.dispose();
  }

  private fill(): void {
    this.readLayout();
    this.lp.addRows(this.rows.map(() => ({ lower: 0, upper: 0, indices: [], values: [] })));
    this.lp.addColumns(this.slots.map((slot) => this.columnOf(slot)));
    this.sendBounds();
  }

  private readLayout(): void {
    this.rows = this.layout.rowsOf(this.scope);
    this.rowUnits = this.rows.map((row) => this.scaling.scaleOf(this.scope, row).unit);
  }

  private addRows(added: readonly AddedRow<Payload>[]): void {
    const { scope, slots } = this;
    const rows = added.map(({ source, coefficient }) => {
      const all = slots.map((slot) => (slot instanceof Entry ? coefficient(slot.column, slot.block) : 0));
      const indices = all.flatMap((value, k) => (value === 0 ? [] : [k]));
      const scale = this.scaling.scaleOf(scope, scope.rowOf.get(source) as number);
      for (const k of indices) scale.observe(all[k]);
      scale.unit = scale.wanted;
      return { lower: 0, upper: 0, indices, values: indices.map((k) => all[k] / scale.unit) };
    });
    this.layout.added.push(...added.map(({ source }) => source));
    this.readLayout();
    this.lp.addRows(rows);
    const artificials = added.flatMap(({ source }) =>
      (source.rule === SUBSET_ROW ? [] : [1, -1]).map((sign) => ({ artificial: source, sign })),
    );
    this.lp.addColumns(artificials.map((slot) => this.columnOf(slot)));
    slots.push(...artificials);
  }

  /** Without its bounds, which `sendBounds` sets. */
  private columnOf(slot: Slot<Payload>): LpColumn {
    const { layout, scope } = this;
    if (slot instanceof Entry) return this.scaled(layout.columnOf(slot, scope, slot.column.cost));
    if ('variable' in slot) {
      const variable = scope.problem.variables?.[slot.variable] ?? { cost: 0, rows: [] };
      const column = { ...layout.vectorOf(variable), cost: variable.cost, lower: 0, upper: 0 };
      return this.scaled(column, this.scaling.variableUnits[slot.variable]);
    }
    const { artificial, sign } = slot;
    const position =
      typeof artificial === 'number' ? artificial : layout.permanent.length + layout.added.indexOf(artificial);
    const cost = this.costs.lpCostOf(this.costs.artificialCost);
    return { cost, lower: 0, upper: Infinity, indices: [position], values: [sign] };
  }

  private scaled({ cost, lower, upper, indices, values }: LpColumn, unit = 1): LpColumn {
    const { costs, rowUnits } = this;
    const scaledValues = values.map((value, k) => (value * unit) / rowUnits[indices[k]]);
    return { cost: costs.lpCostOf(costs.costWeight * cost * unit), lower, upper, indices, values: scaledValues };
  }

  private rowBounds(): [number[], number[]] {
    const scaled = (bounds: readonly number[]) => this.rows.map((row, k) => bounds[row] / this.rowUnits[k]);
    return [scaled(this.scope.lower), scaled(this.scope.upper)];
  }

  private sendBounds(): void {
    if (this.scope.contradictory) return;
    const bounds = this.slots.map((slot) => this.boundsOf(slot));
    this.lp.setRowBounds(...this.rowBounds());
    this.lp.setColumnBounds(
      bounds.map(([lower]) => lower),
      bounds.map(([, upper]) => upper),
    );
  }
}

function medianSize(costs: readonly number[]): number {
  const sizes = Float64Array.from(costs.filter((cost) => cost !== 0).map(Math.abs)).sort();
  return sizes[sizes.length >> 1] ?? 0;
}
