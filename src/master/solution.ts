import type { LpSolution } from '../lp/engine.js';
import type { Plan } from '../problem/problem.js';
import type { CostScale } from './cost-scale.js';
import type { RowLayout } from './layout.js';
import { Entry } from './pool.js';
import type { Scope } from './scope.js';

const ZERO = 1e-9;
/** Artificial variables that add up to less than this are rounding noise. */
const SHORTFALL = 1e-7;

/** What stands in a column of the LP. An artificial variable names the source of its row, if that was added. */
export type Slot<Payload> = Entry<Payload> | { readonly variable: number } | { readonly artificial: object | null };

export interface MasterSolution<Payload = unknown> {
  /** With the fixed columns and the artificial variables. */
  readonly value: number;
  /** One for each of the scope's rows, with the signs that its bounds demand. */
  readonly duals: Float64Array;
  /** With the fixed columns. A solution of the LP only if `feasible`. */
  readonly point: Plan<Payload>;
  /** No artificial variable is in use. */
  readonly feasible: boolean;
  /** The mean size of the costs in use. */
  readonly costSize: number;
  /** The columns in use that are not fixed. */
  readonly support: readonly { entry: Entry<Payload>; count: number }[];
}

/** In the problem's own units, for the phase that the scale is in. */
export function costOf<Payload>(slot: Slot<Payload>, scope: Scope<Payload>, costs: CostScale): number {
  if ('artificial' in slot) return costs.artificialCost;
  return (
    costs.costWeight * (slot instanceof Entry ? slot.column.cost : (scope.problem.variables?.[slot.variable].cost ?? 0))
  );
}

/** Puts the engine's solution in the problem's terms. */
export function readSolution<Payload>(
  lp: LpSolution,
  slots: readonly Slot<Payload>[],
  { scope, costs, layout }: { scope: Scope<Payload>; costs: CostScale; layout: RowLayout<Payload> },
): MasterSolution<Payload> {
  const support: { entry: Entry<Payload>; count: number }[] = [];
  const variables = scope.variableLower.map(() => 0);
  let [value, shortfall, size, amount] = [costs.costWeight * scope.fixedCost, 0, 0, 0];
  for (let k = 0; k < slots.length; k++) {
    const [slot, count] = [slots[k], lp.primal[k]];
    if (Math.abs(count) <= ZERO) continue;
    const cost = count * costOf(slot, scope, costs);
    value += cost;
    if ('artificial' in slot) {
      shortfall += count;
      continue;
    }
    size += Math.abs(cost);
    if (cost !== 0) amount += Math.abs(count);
    if ('variable' in slot) variables[slot.variable] = count;
    else if (count > 0 && slot.isAllowed(scope)) support.push({ entry: slot, count });
  }
  const duals = new Float64Array(scope.lower.length);
  layout.rowsOf(scope).forEach((row, position) => {
    duals[row] = scope.admissibleDual(row, lp.duals[position] / costs.factor);
  });
  const uses = support.map(({ entry: { block, column }, count }) => ({ block, column, count }));
  const point = { columns: scope.restrictions.fixed.concat(uses), variables };
  return { value, duals, point, feasible: shortfall < SHORTFALL, costSize: size / amount, support };
}
