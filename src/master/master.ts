import { type LinearProgram, type LpSolution, UnboundedError } from '../lp/engine.js';
import type { Use } from '../problem/problem.js';
import { canFillUp } from '../problem/validate.js';
import { Stopped } from '../run/control.js';
import type { Run } from '../run/run.js';
import { CostScale, type Phase } from './cost-scale.js';
import { RowLayout } from './layout.js';
import { ColumnPool, Entry } from './pool.js';
import { type AddedRow, type Restrictions, Scope } from './scope.js';
import { costOf, type MasterSolution, readSolution, type Slot } from './solution.js';
import { SUBSET_ROW } from './subset-rows.js';

/**
 * The restricted master: one warm LP that follows the search from scope to scope. Penalised artificial variables
 * keep it feasible in all of them.
 */
export class Master<Payload = unknown> {
  readonly pool: ColumnPool<Payload>;
  readonly costs = new CostScale();
  readonly layout: RowLayout<Payload>;
  /** The widest restrictions that this master serves. */
  readonly root: Restrictions<Payload>;
  scope: Scope<Payload>;
  /** Duals near which the next column generation should start: those that the last one found best. */
  dualGuess: Float64Array | undefined;
  private readonly lp: LinearProgram;
  private slots: Slot<Payload>[] = [];
  private last: LpSolution | undefined;

  /** Every later scope must hold `fixed` too. */
  constructor(
    readonly run: Run<Payload>,
    fixed: readonly Use<Payload>[] = [],
  ) {
    this.pool = new ColumnPool(run.problem);
    this.root = { decisions: [], fixed };
    this.scope = new Scope(run.problem, this.root);
    this.layout = new RowLayout(this.scope);
    this.lp = run.engine.createProgram();
    this.buildPermanentPart();
  }

  get rowCount(): number {
    return this.layout.permanent.length;
  }

  get poolCapacity(): number {
    return 5000 + 25 * this.rowCount;
  }

  /** A master of its own, and so a smaller LP, for what these columns leave. It starts with this one's pool. */
  residual(fixed: readonly Use<Payload>[]): Master<Payload> {
    const small = new Master(this.run, fixed);
    for (const entry of this.pool.entries) if (small.scope.allows(entry)) small.pool.intern(entry.block, entry.column);
    return small;
  }

  restrict(restrictions: Restrictions<Payload>): void {
    const { layout } = this;
    const scope = new Scope(this.run.problem, restrictions, this.scope);
    this.scope = scope;
    this.lp.removeRows(layout.added.flatMap((source, k) => (scope.rowOf.has(source) ? [] : [this.rowCount + k])));
    this.removeSlots((slot) => 'artificial' in slot && slot.artificial !== null && !scope.rowOf.has(slot.artificial));
    const kept = new Set(layout.added.filter((source) => scope.rowOf.has(source)));
    layout.added = [...kept];
    this.addRows(scope.addedRows.filter(({ source }) => !kept.has(source)));
    if (!scope.contradictory) this.sendBounds();
  }

  /** Also sends a penalty that was raised in the other phase. */
  setPhase(phase: Phase): void {
    if (phase === this.costs.phase) return;
    this.costs.phase = phase;
    this.sendCosts();
  }

  /** Puts the plan's columns in the LP, as far as the scope allows them. */
  seed(columns: readonly Use<Payload>[]): void {
    const entries = new Set(columns.map(({ block, column }) => this.pool.intern(block, column)));
    this.add([...entries].filter((entry) => !entry.inLp && entry.isAllowed(this.scope)));
  }

  add(entries: readonly Entry<Payload>[]): void {
    if (!this.costs.isSet && this.costs.adaptTo(medianSize(entries.map(({ column }) => column.cost)))) this.sendCosts();
    this.lp.addColumns(entries.map((entry) => this.layout.columnOf(entry, this.scope, this.lpCostOf(entry))));
    for (const entry of entries) {
      entry.inLp = true;
      entry.lastUsed = this.pool.clock;
      this.slots.push(entry);
    }
  }

  /** When the LP is large, moves the columns that look least useful to the pool. Basic columns always stay. */
  shrink(): void {
    const { last, slots } = this;
    const capacity = 200 + 4 * this.rowCount + 2 * this.layout.added.length;
    if (!last || slots.length <= capacity + this.rowCount) return;
    const uselessness = slots.map((slot, k) => {
      if (!(slot instanceof Entry) || !(Math.abs(last.reducedCosts[k]) > 1e-5)) return 0;
      return slot.isAllowed(this.scope) ? last.reducedCosts[k] : Infinity;
    });
    const ranked = Float64Array.from(uselessness).sort();
    const limit = Math.min(ranked[Math.floor(0.6 * capacity) + this.rowCount], Number.MAX_VALUE);
    this.removeSlots((_, k) => uselessness[k] > Math.max(0, limit));
    this.pool.trim(this.poolCapacity);
  }

  async solve(): Promise<MasterSolution<Payload>> {
    const { control } = this.run;
    for (;;) {
      await control.checkpoint();
      this.last = await this.callEngine();
      if (!this.last) throw new Stopped('timeLimit');
      const solution = readSolution(this.last, this.slots, this);
      this.pool.clock++;
      for (const { entry } of solution.support) entry.lastUsed = this.pool.clock;
      if (!solution.feasible || this.costs.phase === 'feasibility' || !this.costs.adaptTo(solution.costSize))
        return solution;
      this.sendCosts();
    }
  }

  dispose(): void {
    this.lp.dispose();
  }

  private async callEngine(): Promise<LpSolution | undefined> {
    const { control } = this.run;
    const started = control.seconds;
    try {
      return this.slots.length === 0 ? this.emptySolution() : await this.lp.solve(control.secondsLeft);
    } catch (error) {
      // A profit above the penalty makes it pay to break a row without end.
      if (!(error instanceof UnboundedError && this.costs.raisePenalty())) throw error;
      this.sendCosts();
      return await this.callEngine();
    } finally {
      control.stats.lpSeconds += control.seconds - started;
      control.stats.lpSolves++;
    }
  }

  /** The engines refuse an LP without columns. */
  private emptySolution(): LpSolution {
    const none = new Float64Array(0);
    return { primal: none, reducedCosts: none, duals: new Float64Array(this.scope.lower.length) };
  }

  private buildPermanentPart(): void {
    const { problem } = this.run;
    const { variables = [] } = problem;
    const { permanent } = this.layout;
    this.lp.addRows(permanent.map(() => ({ lower: 0, upper: 0, indices: [], values: [] })));
    this.costs.adaptTo(medianSize(variables.map(({ cost }) => cost)));
    this.slots = variables.map((_, variable) => ({ variable }));
    this.lp.addColumns(
      variables.map((variable, k) => ({
        cost: this.lpCostOf(this.slots[k]),
        lower: 0,
        upper: 0,
        ...this.layout.vectorOf(variable),
      })),
    );
    // Leaving out all columns mends an excess, unless a variable or a negative bound causes it.
    const touched = new Set(variables.flatMap(({ rows }) => rows));
    const mayExceed = (row: number) => row < problem.rows.length && (touched.has(row) || !canFillUp(problem, row));
    this.addArtificials(
      permanent.flatMap((row, position) => [
        ...(this.scope.lower[row] > -Infinity ? [{ position, sign: 1, source: null }] : []),
        ...(this.scope.upper[row] < Infinity && mayExceed(row) ? [{ position, sign: -1, source: null }] : []),
      ]),
    );
    if (!this.scope.contradictory) this.sendBounds();
  }

  private addRows(added: readonly AddedRow<Payload>[]): void {
    const first = this.rowCount + this.layout.added.length;
    this.layout.added.push(...added.map(({ source }) => source));
    this.lp.addRows(
      added.map((row) => {
        const all = this.slots.map((slot) => (slot instanceof Entry ? row.coefficient(slot.column, slot.block) : 0));
        const indices = all.flatMap((value, k) => (value === 0 ? [] : [k]));
        return { lower: 0, upper: 0, indices, values: indices.map((k) => all[k]) };
      }),
    );
    this.addArtificials(
      added.flatMap(({ source }, k) =>
        (source.rule === SUBSET_ROW ? [] : [1, -1]).map((sign) => ({ position: first + k, sign, source })),
      ),
    );
  }

  private addArtificials(artificials: readonly { position: number; sign: number; source: object | null }[]): void {
    const cost = this.costs.artificialCost * this.costs.factor;
    this.lp.addColumns(
      artificials.map(({ position, sign }) => ({
        cost,
        lower: 0,
        upper: Infinity,
        indices: [position],
        values: [sign],
      })),
    );
    for (const { source } of artificials) this.slots.push({ artificial: source });
  }

  private removeSlots(isRemoved: (slot: Slot<Payload>, position: number) => boolean): void {
    const positions: number[] = [];
    this.slots = this.slots.filter((slot, position) => {
      if (!isRemoved(slot, position)) return true;
      if (slot instanceof Entry) slot.inLp = false;
      positions.push(position);
      return false;
    });
    this.lp.removeColumns(positions);
    this.last = undefined;
  }

  private sendBounds(): void {
    const { scope, slots } = this;
    const rows = this.layout.rowsOf(scope);
    this.lp.setRowBounds(
      rows.map((row) => scope.lower[row]),
      rows.map((row) => scope.upper[row]),
    );
    this.lp.setColumnBounds(
      slots.map((slot) => ('variable' in slot ? scope.variableLower[slot.variable] : 0)),
      slots.map((slot) => {
        if (slot instanceof Entry) return slot.isAllowed(scope) ? Infinity : 0;
        return 'variable' in slot ? scope.variableUpper[slot.variable] : Infinity;
      }),
    );
  }

  private sendCosts(): void {
    this.lp.setCosts(this.slots.map((slot) => this.lpCostOf(slot)));
    this.last = undefined;
  }

  private lpCostOf(slot: Slot<Payload>): number {
    return this.costs.factor * costOf(slot, this.scope, this.costs);
  }
}

function medianSize(costs: readonly number[]): number {
  const sizes = Float64Array.from(costs.filter((cost) => cost !== 0).map(Math.abs)).sort();
  return sizes[sizes.length >> 1] ?? 0;
}
