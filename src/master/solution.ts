import type { LpSolution } from '../lp/engine.js';
import type { Plan } from '../problem/problem.js';
import { Entry } from './pool.js';
import type { MasterProgram } from './program.js';

/** In the LP's units. */
const ZERO = 1e-9;
/** Artificial variables that add up to less than this are rounding noise. */
const SHORTFALL = 1e-7;

export interface MasterSolution<Payload = unknown> {
  /** With the fixed columns and the artificial variables. */
  readonly value: number;
  /** One for each of the scope's rows, with the signs that its bounds demand. */
  readonly duals: Float64Array;
  /** With the fixed columns. A solution of the LP only if `feasible`. */
  readonly point: Plan<Payload>;
  /** No artificial variable is in use. */
  readonly feasible: boolean;
  /** The mean size of the costs in use, and the highest of those whose amount could fall. */
  readonly costSize: number;
  readonly dearest: number;
  /** The columns in use that are not fixed. */
  readonly support: readonly { entry: Entry<Payload>; count: number }[];
}

/** Puts the engine's solution in the problem's terms. */
export function readSolution<Payload>(lp: LpSolution, program: MasterProgram<Payload>): MasterSolution<Payload> {
  const { scope, costs, slots, scaling } = program;
  const support: { entry: Entry<Payload>; count: number }[] = [];
  const variables = scope.variableLower.map(() => 0);
  let [value, shortfall, size, amount, dearest] = [costs.costWeight * scope.fixedCost, 0, 0, 0, 0];
  for (let k = 0; k < slots.length; k++) {
    const [slot, count] = [slots[k], lp.primal[k]];
    const isVariable = 'variable' in slot;
    if (isVariable && count > program.boundsOf(slot)[0] + ZERO) dearest = Math.max(dearest, program.costOf(slot));
    // A trace of a whole variable can carry a row, if its coefficient is large.
    if (isVariable && scope.problem.variables?.[slot.variable].integer) variables[slot.variable] = count;
    if (Math.abs(count) <= ZERO) continue;
    const cost = count * program.costOf(slot);
    value += cost;
    if ('artificial' in slot) {
      shortfall += count;
      continue;
    }
    size += Math.abs(cost);
    if (cost !== 0) amount += Math.abs(count);
    if (!(slot instanceof Entry)) variables[slot.variable] = count * scaling.variableUnits[slot.variable];
    else if (count > 0 && slot.isAllowed(scope)) {
      support.push({ entry: slot, count });
      dearest = Math.max(dearest, program.costOf(slot));
    }
  }
  const duals = new Float64Array(scope.lower.length);
  program.rows.forEach((row, position) => {
    duals[row] = scope.admissibleDual(row, lp.duals[position] / costs.factor / program.rowUnits[position]);
  });
  const uses = support.map(({ entry: { block, column }, count }) => ({ block, column, count }));
  const point = { columns: scope.restrictions.fixed.concat(uses), variables };
  return { value, duals, point, feasible: shortfall < SHORTFALL, costSize: size / amount, dearest, support };
}
