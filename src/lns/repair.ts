import { dive } from '../heuristics/diving.js';
import { tryRounding } from '../heuristics/rounding.js';
import { generateColumns, tailsOff } from '../master/column-generation.js';
import { difference } from '../master/columns.js';
import { guessDuals } from '../master/dual-guess.js';
import { Master } from '../master/master.js';
import { warmUp } from '../master/rough-generation.js';
import type { Placed } from '../master/scope.js';
import type { MasterSolution } from '../master/solution.js';
import { planCost } from '../problem/plan.js';
import type { Plan, Use } from '../problem/problem.js';
import type { Stats, StopReason } from '../problem/result.js';
import { Control, type Limits, stopReasonOf } from '../run/control.js';
import { Incumbent } from '../run/incumbent.js';
import type { Run } from '../run/run.js';
import { diveWithEndgame, isEndgame } from '../tree/endgame.js';
import { Tree } from '../tree/tree.js';

/** How many nodes a repair that seeks no proof may add to its dive. */
export const DIVE_NODES = 10;

/**
 * - `dive`: heuristic column generation, then diving.
 * - `exact`: branch-and-price.
 * - `recombine`: branch-and-cut over the known columns, with no pricing.
 */
export type RepairMethod = 'dive' | 'exact' | 'recombine';

/** All that a repair needs, as plain data. */
export interface RepairJob<Payload = unknown> {
  readonly type: 'repair';
  readonly method: RepairMethod;
  readonly fixed: readonly Use<Payload>[];
  /** The part to replace. With the fixed columns and `variables`, it may or may not be a plan. */
  readonly freed: readonly Use<Payload>[];
  readonly variables?: readonly number[];
  /** Columns that fit beside the fixed ones, and a guess at the duals. */
  readonly known: readonly Placed<Payload>[];
  readonly duals: Float64Array;
  /** Whether a plan of the same cost is welcome. */
  readonly sideways: boolean;
  readonly nodeLimit: number;
  readonly limits: Limits;
}

export interface RepairReport<Payload = unknown> {
  /** The best completion: the columns that take the freed ones' place, and all the variables. */
  readonly completion?: Plan<Payload>;
  /** Holds for every plan with the fixed columns. */
  readonly bound: number;
  readonly stopReason: StopReason;
  /** The columns that came closest to the LP's solution, and its duals. */
  readonly columns: readonly Placed<Payload>[];
  readonly duals?: Float64Array;
  readonly effort: number;
  readonly stats: Stats;
}

export type Workshop<Payload> = Pick<Run<Payload>, 'problem' | 'engine' | 'without'> & {
  readonly signal?: AbortSignal;
};

/** Solves the residual problem that the fixed columns leave. */
export async function repair<Payload>(
  workshop: Workshop<Payload>,
  job: RepairJob<Payload>,
): Promise<RepairReport<Payload>> {
  const { problem } = workshop;
  const before = { columns: [...job.fixed, ...job.freed], variables: job.variables };
  const control = new Control(job.limits, workshop.signal);
  const incumbent = new Incumbent(problem, job.sideways ? planCost(problem, before) : Infinity);
  if (!job.sideways) incumbent.offer(before, 'start');
  const master = new Master({ ...workshop, control, incumbent }, job.fixed);
  let root: MasterSolution<Payload> | undefined;
  try {
    prepare(master, job);
    const stopReason = await search(master, job, (solution) => {
      root = solution;
    }).catch(stopReasonOf);
    const { plan, bound } = incumbent;
    const completion = plan && { ...plan, columns: difference(job.fixed, plan.columns).added };
    const columns = root ? closestColumns(master, root) : [];
    return { completion, bound, stopReason, columns, duals: root?.duals, effort: control.effort, stats: control.stats };
  } finally {
    master.dispose();
  }
}

function prepare<Payload>(master: Master<Payload>, { freed, known, duals }: RepairJob<Payload>): void {
  master.seed(freed);
  for (const { block, column } of known) master.pool.intern(block, column);
  const guess = guessDuals(master.scope, freed);
  master.dualGuess = duals.map((dual, row) => (master.scope.closed[row] ? 0 : dual || (guess?.[row] ?? 0)));
}

async function search<Payload>(
  master: Master<Payload>,
  job: RepairJob<Payload>,
  onRoot: (solution: MasterSolution<Payload>) => void,
): Promise<StopReason> {
  const { incumbent } = master.run;
  const { method, nodeLimit } = job;
  const onBound = (bound: number) => incumbent.raiseBound(method === 'recombine' ? -Infinity : bound);
  const restrictions = method === 'recombine' ? { ...master.root, listed: [...master.pool.entries] } : master.root;
  const maxLevel = 1;
  master.restrict(restrictions);
  await warmUp(master, { maxLevel, onBound });
  const { solution, bound } = await generateColumns(master, {
    maxLevel,
    onBound,
    onSolution: onRoot,
    isEnough: tailsOff(master),
  });
  onBound(bound);
  const isPromising = solution && !incumbent.prunes(Math.max(bound, solution.value));
  const isSmall = isEndgame(master);
  const ceiling = incumbent.ceiling;
  if (isPromising) {
    tryRounding(master, solution.point);
    const goal = { maxLevel: 0, isEnough: (rounds: number) => rounds >= 10 };
    await (method === 'dive' ? diveWithEndgame : dive)(master, solution, { reach: 0.1, goal });
  }
  if (incumbent.prunes(incumbent.bound)) return 'solved';
  if (method === 'exact') return new Tree(master).search(nodeLimit);
  // A tree is worth its cost where the dive has left most of what the LP promised.
  if (isPromising && (isSmall || method === 'recombine') && incumbent.ceiling > (solution.value + ceiling) / 2) {
    await new Tree(master, { isProof: false, root: { restrictions, bound, depth: 0, ceiling: Infinity } }).search(
      nodeLimit,
    );
  }
  return 'rootDone';
}

function closestColumns<Payload>(master: Master<Payload>, { duals }: MasterSolution<Payload>): Placed<Payload>[] {
  master.restrict(master.root);
  const { scope, pool, rowCount } = master;
  return pool.entries
    .map((entry) => ({ entry, reducedCost: entry.reducedCost(scope, duals, 1) }))
    .sort((a, b) => a.reducedCost - b.reducedCost)
    .slice(0, 2 * rowCount)
    .map(({ entry: { block, column } }) => ({ block, column }));
}
