import type { Plan } from './problem.js';

/**
 * - `solved`: optimality or infeasibility is proved.
 * - `rootDone`: the method has no tree, and did all it does.
 * - `cutoff`: no plan is as cheap as the cutoff.
 * - `incomplete`: the search ended without a proof, since the pricers' bounds or the branching rules ran out.
 */
export type StopReason =
  'solved' | 'rootDone' | 'cutoff' | 'incomplete' | 'timeLimit' | 'gapLimit' | 'nodeLimit' | 'repairLimit' | 'aborted';

/** Times and counts are summed over all threads, apart from `seconds`. */
export interface Stats {
  seconds: number;
  lpSeconds: number;
  pricingSeconds: number;
  lpSolves: number;
  pricingCalls: number;
  columns: number;
  nodes: number;
  repairs: number;
  /** The best bound from the root's column generation, before rounding. */
  rootBound: number | null;
}

const SUMMED = ['lpSeconds', 'pricingSeconds', 'lpSolves', 'pricingCalls', 'columns', 'nodes', 'repairs'] as const;

export function emptyStats(): Stats {
  return {
    seconds: 0,
    lpSeconds: 0,
    pricingSeconds: 0,
    lpSolves: 0,
    pricingCalls: 0,
    columns: 0,
    nodes: 0,
    repairs: 0,
    rootBound: null,
  };
}

export function addStats(total: Stats, more: Stats): void {
  for (const name of SUMMED) total[name] += more[name];
  raiseRootBound(total, more.rootBound ?? -Infinity);
}

export function raiseRootBound(stats: Stats, bound: number): void {
  if (Number.isFinite(bound)) stats.rootBound = Math.max(stats.rootBound ?? -Infinity, bound);
}

export function statsSince(earlier: Stats, later: Stats): Stats {
  const change = { ...later };
  for (const name of SUMMED) change[name] -= earlier[name];
  return change;
}

/** How often each check of a self-check was made. A fault would have ended the solve with an error. */
export interface SelfCheckCounts {
  /** Columns that were held against `columnOf`. */
  recosted: number;
  /** Stated bounds that were held against `enumerate`. */
  heldToEnumeration: number;
  /** Columns that were priced under decisions which the pricer must heed. */
  heldToDecisions: number;
  /** Bounds, branchings and cuts that were held against the known solution. */
  followed: number;
}

interface Outcome {
  stopReason: StopReason;
  stats: Stats;
  /** Only for a model that maximises. It then takes the place of `lowerBound`, which is `null` short of the optimum. */
  upperBound?: number | null;
  selfCheck?: SelfCheckCounts;
}

/** What is not known is `null`. A bound always holds for the whole problem. */
export type Result<Solution> = Outcome &
  (
    | { status: 'optimal'; solution: Solution; objective: number; lowerBound: number; gap: 0 }
    | { status: 'feasible'; solution: Solution; objective: number; lowerBound: number | null; gap: number | null }
    | { status: 'infeasible'; solution: null; objective: null; lowerBound: null; gap: null; cause?: string }
    | { status: 'unknown'; solution: null; objective: null; lowerBound: number | null; gap: null }
  );

/** The restricted master at the root, as column generation left it. */
export interface Relaxation<Payload = unknown> extends Plan<Payload> {
  readonly value: number;
  /** One for each row. */
  readonly duals: readonly number[];
  /** Only then is `value` that of the full LP. */
  readonly converged: boolean;
}

/** The duals behind a root bound, from which `certifiedBound` derives it again. */
export interface Certificate {
  /** 0 if it shows that there is no plan. */
  readonly costWeight: 0 | 1;
  /** One for each row. */
  readonly duals: readonly number[];
  /** For each block, the threshold to price it at. */
  readonly blockDuals: readonly number[];
}

export type BoundResult<Solution, Payload = unknown> = Result<Solution> & {
  relaxation: Relaxation<Payload> | null;
  certificate: Certificate | null;
};

export type PlanSource = 'start' | 'lp' | 'rounding' | 'dive' | 'integerMaster' | 'lns';

export interface Progress {
  readonly seconds: number;
  readonly objective: number | null;
  readonly lowerBound: number | null;
  /** In the place of `lowerBound`, for a model that maximises. */
  readonly upperBound?: number | null;
  readonly gap: number | null;
  readonly nodes: number;
  readonly columns: number;
}

export type SolveEvent<Solution> = Progress &
  ({ type: 'solution'; solution: Solution; source: PlanSource } | { type: 'bound' } | { type: 'tick' });

/** An error ended the solve. It is the `cause`; nothing about the problem follows from it. */
export class SolveError<Solution = unknown> extends Error {
  override readonly name = 'SolveError';

  constructor(
    cause: unknown,
    /** The best solution found before the error. */
    readonly best: { solution: Solution; objective: number } | null,
  ) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

/** How far the objective may lie above the optimum, as a fraction of the larger of objective and bound in size. */
export function relativeGap(objective: number | null, lowerBound: number | null): number | null {
  if (objective === null || lowerBound === null) return null;
  if (lowerBound >= objective) return 0;
  return (objective - lowerBound) / Math.max(Math.abs(objective), Math.abs(lowerBound));
}

/** A bound as a user sees it: never above the objective, and `null` unless it is a finite number. */
export function reportedBound(objective: number | null, bound: number): number | null {
  const capped = Math.min(bound, objective ?? Infinity);
  return Number.isFinite(capped) ? capped : null;
}

/** `bound` is infinite if nothing better than `best` exists. */
export function resultOf<Solution>(
  best: { solution: Solution; objective: number } | null,
  bound: number,
  stopReason: StopReason,
  stats: Stats,
): Result<Solution> {
  const lowerBound = reportedBound(best?.objective ?? null, bound);
  if (!best) {
    const none = { solution: null, objective: null, gap: null, stats };
    if (bound === Infinity) return { status: 'infeasible', stopReason: 'solved', lowerBound: null, ...none };
    return { status: 'unknown', stopReason, lowerBound, ...none };
  }
  const gap = relativeGap(best.objective, lowerBound);
  if (gap === 0) return { status: 'optimal', stopReason: 'solved', ...best, lowerBound: best.objective, gap, stats };
  return { status: 'feasible', stopReason, ...best, lowerBound, gap, stats };
}
