/** Columns that no pricer has made are held against their blocks' `columnOf`, since a proof would take them on trust. */
import { InputError, ModelError } from './errors.js';
import { amountsOf } from './plan.js';
import type { Column, Plan, Problem, Use } from './problem.js';
import { validateColumn, validatePlan } from './validate.js';
import { warnOnce } from './warnings.js';

/** Two ways to work out one number may differ by this share. */
const AGREEMENT = 1e-9;

/** A plan from the user, with its true costs. Throws an `InputError` if a column is illegal, or is said to cost less. */
export function recostGiven<Payload>(problem: Problem<Payload>, plan: Plan<Payload>, role: string): Plan<Payload> {
  validatePlan(problem, plan);
  return recost(problem, plan, role, InputError);
}

/** The same for a plan from one of the problem's own heuristics, whose fault it then is. */
export function recostBuilt<Payload>(problem: Problem<Payload>, plan: Plan<Payload>, hook: string): Plan<Payload> {
  for (const { block, column } of plan.columns) validateColumn(problem, column, block);
  return recost(problem, plan, `the plan of ${hook}`, ModelError);
}

function recost<Payload>(
  problem: Problem<Payload>,
  plan: Plan<Payload>,
  role: string,
  Fault: new (message: string) => Error,
): Plan<Payload> {
  const recostUse = (use: Use<Payload>, position: number): Use<Payload> => {
    const { block, column, count } = use;
    const fault = (cause: string) => new Fault(`${role} is not valid: columns[${position}]: ${cause}`);
    let truth: Column<Payload> | undefined;
    try {
      truth = count === 0 ? undefined : problem.blocks[block].columnOf?.(column.payload);
    } catch (error) {
      throw fault(`columnOf refuses ${JSON.stringify(column.payload)}: ${(error as Error).message}`);
    }
    if (!truth) return use;
    const [stated, due] = [amountsOf(column), amountsOf(truth)];
    const row = [...stated.keys(), ...due.keys()].find((row) => !agree(stated.get(row) ?? 0, due.get(row) ?? 0));
    if (row !== undefined)
      throw fault(`it has ${stated.get(row) ?? 0} in row ${row}, where columnOf gives ${due.get(row) ?? 0}`);
    if (!agree(column.cost, truth.cost)) {
      if (column.cost < truth.cost) throw fault(`it costs ${column.cost}, where columnOf gives ${truth.cost}`);
      warnOnce(`${role} has columns that cost less by columnOf than it says; those costs are used`);
    }
    return column.cost === truth.cost ? use : { ...use, column: { ...column, cost: truth.cost } };
  };
  const columns = plan.columns.map(recostUse);
  return columns.every((use, position) => use === plan.columns[position]) ? plan : { ...plan, columns };
}

function agree(a: number, b: number): boolean {
  return Math.abs(a - b) <= AGREEMENT * Math.abs(b);
}
