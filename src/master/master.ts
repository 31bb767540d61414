import { type LpSolution, NumericalError, UnboundedError } from '../lp/engine.js';
import type { Use } from '../problem/problem.js';
import { Stopped } from '../run/control.js';
import type { Run } from '../run/run.js';
import type { CostScale, Phase } from './cost-scale.js';
import { ColumnPool, Entry } from './pool.js';
import { MasterProgram } from './program.js';
import { type Restrictions, Scope } from './scope.js';
import { type MasterSolution, readSolution } from './solution.js';

/** An LP that is unbounded at a penalty of this many times its greatest profit is so at any. */
const MOST_PROFITS = 2 ** 30;

/** The restricted master: one warm LP that follows the search from scope to scope. */
export class Master<Payload = unknown> {
  readonly pool: ColumnPool<Payload>;
  readonly program: MasterProgram<Payload>;
  readonly costs: CostScale;
  /** The widest restrictions that this master serves. */
  readonly root: Restrictions<Payload>;
  /** Duals near which the next column generation should start: those that the last one found best. */
  dualGuess: Float64Array | undefined;
  private last: LpSolution | undefined;

  /** Every later scope must hold `fixed` too. */
  constructor(
    readonly run: Run<Payload>,
    fixed: readonly Use<Payload>[] = [],
  ) {
    this.pool = new ColumnPool(run.problem);
    this.root = { decisions: [], fixed };
    this.program = new MasterProgram(run.engine, new Scope(run.problem, this.root));
    this.costs = this.program.costs;
  }

  get scope(): Scope<Payload> {
    return this.program.scope;
  }

  get rowCount(): number {
    return this.program.layout.permanent.length;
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
    this.program.moveTo(new Scope(this.run.problem, restrictions, this.scope));
    this.last = undefined;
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
    this.program.add(entries);
    for (const entry of entries) entry.lastUsed = this.pool.clock;
  }

  /** When the LP is large, moves the columns that look least useful to the pool. Basic columns always stay. */
  shrink(): void {
    const { last, program } = this;
    const capacity = 200 + 4 * this.rowCount + 2 * program.layout.added.length;
    if (!last || program.slots.length <= capacity + this.rowCount) return;
    const uselessness = program.slots.map((slot, k) => {
      if (!(slot instanceof Entry) || !(Math.abs(last.reducedCosts[k]) > 1e-5)) return 0;
      return slot.isAllowed(this.scope) ? last.reducedCosts[k] : Infinity;
    });
    const ranked = Float64Array.from(uselessness).sort();
    const limit = Math.min(ranked[Math.floor(0.6 * capacity) + this.rowCount], Number.MAX_VALUE);
    program.remove((_, k) => uselessness[k] > Math.max(0, limit));
    this.last = undefined;
    this.pool.trim(this.poolCapacity);
  }

  /** Throws a `NumericalError` if the engine cannot solve this LP, even from scratch. */
  async solve(): Promise<MasterSolution<Payload>> {
    const { costs, pool } = this;
    for (;;) {
      await this.run.control.checkpoint();
      this.last = await this.callEngine();
      if (!this.last) throw new Stopped('timeLimit');
      const solution = readSolution(this.last, this.program);
      pool.clock++;
      for (const { entry } of solution.support) entry.lastUsed = pool.clock;
      const isCosted = solution.feasible && costs.phase === 'optimality';
      if (!((isCosted && costs.adaptTo(solution.costSize)) || costs.uncap(solution.dearest))) return solution;
      this.sendCosts();
    }
  }

  /** Makes the next LP more exact. `costSize` is that of the costs at stake. Returns false if there is no way to. */
  refine(costSize: number): boolean {
    if (this.program.scaling.isStale) return true;
    if (!this.costs.adaptTo(costSize) && !this.costs.sharpen()) return false;
    this.sendCosts();
    return true;
  }

  dispose(): void {
    this.program.dispose();
  }

  private async callEngine(): Promise<LpSolution | undefined> {
    const { control } = this.run;
    for (let isFresh = false; ; ) {
      const started = control.seconds;
      try {
        return await this.program.solve(control.secondsLeft);
      } catch (error) {
        const claimsRay = error instanceof UnboundedError;
        const profit = claimsRay ? await this.program.profitOnRay(control.secondsLeft) : 0;
        // A profit above the penalty makes it pay to break a row without end.
        if (this.costs.artificialCost < MOST_PROFITS * profit && this.costs.raisePenalty()) this.sendCosts();
        else if (isFresh) throw claimsRay && profit === 0 ? new NumericalError() : error;
        else {
          this.costs.blunt();
          this.program.rebuild();
          isFresh = true;
        }
      } finally {
        control.stats.lpSeconds += control.seconds - started;
        control.stats.lpSolves++;
      }
    }
  }

  private sendCosts(): void {
    this.program.sendCosts();
    this.last = undefined;
  }
}
