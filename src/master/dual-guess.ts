import { addActivity, columnsCost } from '../problem/plan.js';
import type { Use } from '../problem/problem.js';
import type { Scope } from './scope.js';

/** The model's guess. For want of one, each unit of a demanded row is worth the same share of these columns' cost. */
export function guessDuals(scope: Scope, columns: readonly Use[]): Float64Array | undefined {
  const { rows, dualGuess } = scope.problem;
  if (dualGuess) return Float64Array.from(scope.lower, (_, row) => scope.admissibleDual(row, dualGuess[row] ?? 0));
  const activity = new Float64Array(rows.length);
  for (const { column, count } of columns) addActivity(activity, column, count);
  const demanded = activity.map((amount, row) => (scope.lower[row] > 0 ? Math.max(0, amount) : 0));
  const share = columnsCost(columns) / demanded.reduce((sum, amount) => sum + amount, 0);
  // The columns of a first plan cost more than the best ones.
  return Number.isFinite(share) ? demanded.map((amount) => (amount > 0 ? 0.9 * share : 0)) : undefined;
}
