/** The bound that a result file claims, held against its certificate. */
import { certifiedBound } from '../certificate/verify.js';
import { InputError } from '../problem/errors.js';
import type { Model, Violation } from '../problem/model.js';
import type { Problem } from '../problem/problem.js';
import { negated } from '../problem/sense.js';
import { findUnservedRow } from '../problem/unserved.js';
import { formatCost } from './terminal.js';

/** A claim may pass the derived bound by this share, which covers safe rounding. An unlimited amount magnifies that. */
const MARGIN = { limited: 1e-7, unlimited: 1e-5 };
const NEAR_ZERO = 1e-6;

export type CertifiedResult = Readonly<Record<string, unknown>>;

export interface Claim {
  /** In the model's own sense. It is infinite if there is no plan, and infinite the other way if nothing is proved. */
  readonly bound: number;
  /** The objective is 0, and the bound is short of it by no more than rounding explains. */
  readonly isTight: boolean;
  readonly violations: Violation[];
}

/** `objective` is the checker's, for the result's solution. To call that optimal is to claim it as the bound. */
export function checkClaim(model: Model, instance: unknown, result: CertifiedResult, objective: number | null): Claim {
  const maximises = model.maximises?.(instance) ?? false;
  const inSense = (value: number) => (maximises ? negated(value) : value);
  const field = maximises ? 'upperBound' : 'lowerBound';
  const stated = result[field] ?? inSense(-Infinity);
  if (typeof stated !== 'number') throw new InputError(`${field}: expected a number or null`);
  const byStatus = result.status === 'optimal' && objective !== null ? inSense(objective) : -Infinity;
  const claimed = result.status === 'infeasible' ? Infinity : Math.max(inSense(stated), byStatus);

  const { problem, obstacle } = model.formulate(instance);
  const byCause = () => ((obstacle ?? findUnservedRow(problem)) === undefined ? -Infinity : Infinity);
  const proved = result.certificate == null ? byCause() : certifiedBound(problem, result.certificate);
  const bound = inSense(proved);
  const margin = marginFor(problem, proved);
  // Next to an objective of 0, any shortfall would be a gap of 100%.
  const isTight = objective === 0 && -proved <= Math.min(Math.max(margin, NEAR_ZERO), (problem.granularity ?? 1) / 2);
  if (proved > -Infinity && claimed <= proved + margin) return { bound, isTight, violations: [] };
  const claim = claimed === Infinity ? 'that there is no plan' : `the bound ${inSense(claimed)}`;
  const proof = `its certificate proves ${proved === -Infinity ? 'no bound' : `only ${formatCost(bound, 8)}`}`;
  const message = claimed === -Infinity ? proof : `the result claims ${claim}, but ${proof}`;
  return { bound, isTight, violations: [{ rule: 'certificate', message }] };
}

function marginFor({ blocks, variables = [], granularity = Infinity }: Problem, proved: number): number {
  const isUnlimited =
    blocks.some(({ max = Infinity, minCost = 0 }) => max === Infinity && minCost <= 0) ||
    variables.some(({ lower = 0, upper = Infinity }) => upper - lower === Infinity);
  const margin = isUnlimited
    ? MARGIN.unlimited * Math.max(1, Math.abs(proved))
    : MARGIN.limited * Math.abs(proved) + 1e-9;
  return Math.min(margin, granularity / 2);
}
