import { anneals } from '../annealing/annealing.js';
import { difference, singleUses } from '../master/columns.js';
import type { Guide } from '../master/rough-generation.js';
import { ModelError } from '../problem/errors.js';
import { totalCount } from '../problem/plan.js';
import type { Plan, Problem, Use } from '../problem/problem.js';
import type { Control } from '../run/control.js';
import type { Incumbent } from '../run/incumbent.js';
import { costWeighted, guidedBy, uniform } from './neighbourhoods.js';
import { chooseOperator, Operator } from './operator.js';
import { DIVE_NODES, type RepairJob, type RepairReport } from './repair.js';
import { ColumnStore } from './store.js';

const FIRST_SIZE = 8;
const MOST_COPIES = 50_000;

export interface Proposal<Payload> {
  readonly job: RepairJob<Payload>;
  readonly operator: Operator<Payload>;
}

/** Large neighbourhood search. It proposes repairs and merges their results, in any order; others run them. */
export class Lns<Payload> {
  /** Repairs since the last one that lowered the cost. */
  failures = 0;
  private readonly operators: Operator<Payload>[];
  private readonly store: ColumnStore<Payload>;
  /** The incumbent's plan, with a use for each copy of a column. */
  private current: Plan<Payload> = { columns: [] };
  private cost = Infinity;

  constructor(
    private readonly problem: Problem<Payload>,
    private readonly control: Control,
    private readonly incumbent: Incumbent<Payload>,
    private readonly without: readonly string[],
    /** With no proof running beside it, LNS may grow to the whole problem, and then solves that exactly. */
    private readonly isAlone: boolean,
  ) {
    this.store = new ColumnStore(problem);
    const neighbourhoods = Object.entries({ uniform, costWeighted, ...problem.neighbourhoods });
    const allowed = neighbourhoods.filter(([name]) => !without.includes(name));
    this.operators = allowed.map(([name, neighbourhood]) => new Operator(name, neighbourhood, FIRST_SIZE));
  }

  /** Takes in a fractional solution of the whole problem. */
  follow(guide: Guide<Payload>): void {
    this.store.add(guide.columns, guide.duals);
    if (this.without.includes('guided')) return;
    const guided = this.operators.find(({ name }) => name === 'guided');
    if (guided) guided.neighbourhood = guidedBy(guide);
    else this.operators.push(new Operator('guided', guidedBy(guide), 2 * FIRST_SIZE));
  }

  /** LNS handles each copy of a column by itself, so a plan may have too many. */
  get canPropose(): boolean {
    const copies = this.incumbent.plan ? totalCount(this.incumbent.plan.columns) : Infinity;
    return copies <= MOST_COPIES && this.operators.length > 0;
  }

  /** Only if `canPropose`. */
  propose(): Proposal<Payload> {
    const { problem, control, incumbent, without, store } = this;
    this.catchUp();
    const operator = chooseOperator(this.operators, control.random);
    const { fixed, freed } = this.destroy(operator);
    const isWhole = this.isAlone && fixed.length === 0;
    // Annealing starts from the freed columns alone.
    const reuses = !without.includes('columnReuse') && (isWhole || !anneals({ problem, incumbent, without }));
    const job: RepairJob<Payload> = {
      type: 'repair',
      method: isWhole ? 'exact' : 'dive',
      fixed,
      freed,
      variables: this.current.variables,
      known: reuses ? store.fitting(fixed) : [],
      duals: store.duals,
      nodeLimit: isWhole ? 20 + this.failures : DIVE_NODES,
      limits: {
        ...control.limits,
        startedAt: control.startedAt,
        seed: control.random.integer(0, 2 ** 31),
        budget: 4 * this.slowEffort,
      },
    };
    return { job, operator };
  }

  merge({ job, operator }: Proposal<Payload>, report: RepairReport<Payload>): void {
    this.catchUp();
    const costBefore = this.cost;
    this.store.add([...report.columns, ...(report.completion?.columns ?? [])], report.duals);
    if (report.completion) this.apply(job, report.completion);
    if (job.fixed.length === 0) this.incumbent.raiseBound(report.bound);
    const gain = costBefore - this.cost;
    this.failures = gain > 0 ? 0 : this.failures + 1;
    operator.record({
      gain,
      effort: report.effort,
      slow: report.effort > this.slowEffort,
      largest: (this.isAlone ? 1 : 0.7) * this.current.columns.length,
    });
  }

  private get slowEffort(): number {
    return Math.min(10, Math.max(0.5, this.control.limits.timeLimit / 100));
  }

  private catchUp(): void {
    const { plan, cost } = this.incumbent;
    if (!plan || cost >= this.cost || !this.canPropose) return;
    this.current = { ...plan, columns: singleUses(plan.columns) };
    this.cost = cost;
    this.store.add(plan.columns);
  }

  private destroy({ name, neighbourhood, size }: Operator<Payload>): { fixed: Use<Payload>[]; freed: Use<Payload>[] } {
    const isDependent = ({ block }: Use<Payload>) => this.problem.blocks[block].dependent === true;
    const columns = this.current.columns.filter((use) => !isDependent(use));
    const count = Math.round(size);
    const chosen = new Set(
      count >= columns.length ? columns.keys() : neighbourhood.choose(columns, count, this.control.random),
    );
    const stray = [...chosen].find((position) => !(position in columns));
    if (stray !== undefined) throw new ModelError(`neighbourhood ${name} chose position ${stray} of ${columns.length}`);
    return {
      fixed: columns.filter((_, position) => !chosen.has(position)),
      freed: [...columns.filter((_, position) => chosen.has(position)), ...this.current.columns.filter(isDependent)],
    };
  }

  /** The plan may have changed since the job was made, so the repair's change is carried over. The incumbent checks it again. */
  private apply(job: RepairJob<Payload>, completion: Plan<Payload>): void {
    const { current } = this;
    const { removed, added } = difference(job.freed, completion.columns);
    const carried = {
      columns: [...difference(removed, current.columns).added, ...added],
      variables: completion.variables?.map(
        (value, k) => value - (job.variables?.[k] ?? 0) + (current.variables?.[k] ?? 0),
      ),
    };
    const asMade = { ...completion, columns: [...job.fixed, ...completion.columns] };
    if (this.incumbent.offer(carried, 'lns') || this.incumbent.offer(asMade, 'lns')) this.catchUp();
  }
}
