import type { Master } from '../master/master.js';
import type { Entry } from '../master/pool.js';
import type { Plan } from '../problem/problem.js';

export interface IntegerMasterOptions {
  readonly maxColumns: number;
  readonly seconds: number;
  readonly nodes: number;
}

/**
 * Hands the pool's most promising columns to the MIP engine, with the best plan as its start. `lp` is the solution
 * of the master's scope.
 */
export async function solveIntegerMaster<Payload>(
  master: Master<Payload>,
  lp: { readonly value: number; readonly duals: Float64Array },
  options: IntegerMasterOptions,
): Promise<void> {
  const { scope, layout, pool, costs } = master;
  const { problem, engine, control, incumbent } = master.run;
  const { variables = [] } = problem;
  const { fixed, listed } = scope.restrictions;

  const start = new Map<Entry<Payload>, number>();
  for (const { block, column, count } of incumbent.plan?.columns ?? []) {
    const entry = pool.intern(block, column);
    if (entry.isAllowed(scope)) start.set(entry, (start.get(entry) ?? 0) + count);
  }
  // A column is in no better plan if its reduced cost alone closes the gap.
  const promising = ((listed as Entry<Payload>[] | undefined) ?? pool.entries)
    .map((entry) => ({ entry, reducedCost: entry.reducedCost(scope, lp.duals, 1) }))
    .filter(({ entry, reducedCost }) => !start.has(entry) && !incumbent.prunes(lp.value + reducedCost))
    .sort((a, b) => a.reducedCost - b.reducedCost)
    .slice(0, options.maxColumns);
  if (promising.length === 0) return;
  const entries = [...start.keys(), ...promising.map(({ entry }) => entry)];

  await control.checkpoint();
  const values = await engine.solveInteger(
    {
      rows: layout.rowsOf(scope).map((row) => ({ lower: scope.lower[row], upper: scope.upper[row] })),
      columns: [
        ...variables.map((variable, k) => ({
          ...layout.vectorOf(variable),
          cost: costs.factor * variable.cost,
          lower: scope.variableLower[k],
          upper: scope.variableUpper[k],
          integer: variable.integer ?? false,
        })),
        ...entries.map((entry) => ({
          ...layout.columnOf(entry, scope, costs.factor * entry.column.cost),
          integer: true,
        })),
      ],
      start:
        incumbent.plan && !listed
          ? [...(incumbent.plan.variables ?? []), ...entries.map((entry) => start.get(entry) ?? 0)]
          : undefined,
    },
    { seconds: Math.min(options.seconds, control.secondsLeft), nodes: options.nodes },
  );
  if (!values) return;
  const uses = entries.map(({ block, column }, k) => ({ block, column, count: values[variables.length + k] }));
  const plan: Plan<Payload> = { columns: [...fixed, ...uses], variables: [...values.subarray(0, variables.length)] };
  incumbent.offer(plan, 'integerMaster');
}
