import type { Master } from '../master/master.js';
import type { Entry } from '../master/pool.js';
import type { Plan } from '../problem/problem.js';

/** A few nodes of a small MIP do not take this many seconds, unless the engine hangs. */
const LONGEST = 120;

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
  const { scope, pool, program } = master;
  const { problem, engine, control, incumbent } = master.run;
  const { variables = [] } = problem;
  const { fixed, listed } = scope.restrictions;
  // A run that is to be repeated must be ended by its nodes. The clock then only guards the time limit.
  if (control.limits.counted && !engine.countsNodes) return;
  const seconds = control.limits.counted ? Math.min(LONGEST, control.secondsLeft / 2) : options.seconds;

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
  const { variableUnits } = program.scaling;
  const amounts = incumbent.plan?.variables?.map((value, k) => value / variableUnits[k]) ?? [];
  const values = await engine.solveInteger(
    {
      ...program.integerProgram(entries),
      start: incumbent.plan && !listed ? [...amounts, ...entries.map((entry) => start.get(entry) ?? 0)] : undefined,
    },
    { seconds: Math.min(seconds, control.secondsLeft), nodes: options.nodes },
  );
  if (!values) return;
  const uses = entries.map(({ block, column }, k) => ({ block, column, count: values[variables.length + k] }));
  const plan: Plan<Payload> = {
    columns: [...fixed, ...uses],
    variables: variableUnits.map((unit, k) => unit * values[k]),
  };
  incumbent.offer(plan, 'integerMaster');
}
