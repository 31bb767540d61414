import { z } from 'zod';
import { ENGINES, type EngineName } from '../lp/engine.js';
import { loadEngine } from '../lp/load.js';
import { InputError } from '../problem/errors.js';
import { limitSchema, parseInput } from '../problem/input.js';
import { planCost } from '../problem/plan.js';
import type { Plan, Pricing, Problem } from '../problem/problem.js';
import { Random } from '../problem/random.js';
import { recostGiven } from '../problem/recost.js';
import { plainRequest } from '../problem/request.js';
import { type Result, resultOf } from '../problem/result.js';
import { validateProblem } from '../problem/validate.js';
import { proofTolerance } from '../run/incumbent.js';
import { DIVE_NODES, repair } from './repair.js';
import { ColumnStore } from './store.js';

export interface RepairOptions {
  /** `exact`, the default, finds the best completion and proves it. `root` is quicker, and its bound may be weak. */
  readonly method?: 'exact' | 'root';
  /** In seconds; 60 by default. */
  readonly timeLimit?: number;
  readonly nodeLimit?: number;
  readonly signal?: AbortSignal;
}

export interface PriceOptions {
  /** 0 by default. */
  readonly block?: number;
  /** Only columns with a lower reduced cost are sought; 0 by default. */
  readonly threshold?: number;
  /** 100 by default. */
  readonly maxColumns?: number;
  /** A heuristic level of effort; exact by default. */
  readonly level?: number;
}

const repairSchema = z.strictObject({
  method: z.enum(['exact', 'root']).default('exact'),
  timeLimit: limitSchema.default(60),
  nodeLimit: limitSchema.default(Infinity),
});

/** Column generation as the repair step of your own search. It keeps the pricers' graphs and its columns between calls. */
export class Repairer<Payload> {
  private readonly store: ColumnStore<Payload>;
  private readonly random: Random;
  private readonly lp: EngineName;

  constructor(
    private readonly problem: Problem<Payload>,
    options: { lp?: EngineName; seed?: number } = {},
  ) {
    validateProblem(problem);
    const schema = z.strictObject({ lp: z.enum(ENGINES).default('highs'), seed: z.int().default(1) });
    const { lp, seed } = parseInput(schema, options, 'options');
    this.store = new ColumnStore(problem);
    this.random = new Random(seed);
    this.lp = lp;
  }

  /**
   * Frees the columns at these positions of `plan.columns`, and all static variables, and gives the best whole plan with
   * the other columns. The plan may be partial. The status and the bound speak of the plans with those other columns.
   */
  async repair(
    plan: Plan<Payload>,
    free: readonly number[],
    { signal, ...options }: RepairOptions = {},
  ): Promise<Result<Plan<Payload>>> {
    const { problem, store } = this;
    const { method, timeLimit, nodeLimit } = parseInput(repairSchema, options, 'options');
    const { columns } = recostGiven(problem, plan, 'the plan');
    const stray = free.find((position) => !Number.isInteger(position) || !plan.columns[position]);
    if (stray !== undefined)
      throw new InputError(`free: no position ${stray} in a plan of ${plan.columns.length} columns`);
    const isFree = new Set(free);
    const fixed = columns.filter((_, position) => !isFree.has(position));
    const freed = columns.filter((_, position) => isFree.has(position));
    const report = await repair(
      { problem, signal, without: [], engine: await loadEngine(this.lp) },
      {
        type: 'repair',
        method: method === 'root' ? 'dive' : 'exact',
        fixed,
        freed,
        variables: plan.variables,
        known: store.fitting(fixed),
        duals: store.duals,
        nodeLimit: method === 'root' ? Math.min(nodeLimit, DIVE_NODES) : nodeLimit,
        limits: { timeLimit, seed: this.random.integer(0, 2 ** 31) },
      },
    );
    const { completion, bound, stopReason, stats } = report;
    store.add([...report.columns, ...(completion?.columns ?? [])], report.duals);
    const counts = { ...stats, seconds: report.effort, repairs: 1 };
    if (!completion) return resultOf<Plan<Payload>>(null, bound, stopReason, counts);
    const solution = { ...completion, columns: [...fixed, ...completion.columns] };
    const objective = planCost(problem, solution);
    const isProved = bound >= objective - proofTolerance(problem, solution);
    return resultOf({ solution, objective }, isProved ? Infinity : bound, stopReason, counts);
  }

  /** Calls one pricer with your own duals, one for each row. */
  price(
    duals: ArrayLike<number>,
    { block = 0, threshold = 0, maxColumns = 100, level = Infinity }: PriceOptions = {},
  ): Pricing<Payload> {
    const { rows, blocks } = this.problem;
    const values = Float64Array.from(duals);
    if (values.length !== rows.length || !values.every(Number.isFinite)) {
      throw new InputError(`duals: expected ${rows.length} finite numbers, one for each row`);
    }
    if (!blocks[block]) throw new InputError(`block: expected a number from 0 to ${blocks.length - 1}, found ${block}`);
    return blocks[block].price(plainRequest(blocks[block], { duals: values, threshold, maxColumns, level }));
  }
}
