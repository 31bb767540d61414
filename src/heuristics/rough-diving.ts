import type { Goal } from '../master/column-generation.js';
import type { Master } from '../master/master.js';
import type { RoughGeneration } from '../master/rough-generation.js';
import type { Scope } from '../master/scope.js';
import { addActivity, totalCount } from '../problem/plan.js';
import type { Use } from '../problem/problem.js';
import { fillableRows } from '../problem/validate.js';

/** A step fixes every column that is this near 1, and at least this share of the columns that are left. */
const SURE = 0.9;
const LEAST_SHARE = 0.03;
const MOST_SHARE = 0.3;
const ROUNDS_PER_STEP = 2;

export interface RoughDiveOptions {
  /** The dive ends once no more than this many rows are open. */
  readonly rows: number;
  /** It takes longer steps if it would otherwise end after this time on the solve's clock. */
  readonly until: number;
  readonly goal: Goal;
}

/**
 * Fixes columns of an approximate solution, pricing again after each step, until the rest is small enough for the simplex
 * method. It leaves the master in that scope, and returns the solution there; nothing if it got stuck.
 */
export async function diveRoughly<Payload>(
  master: Master<Payload>,
  start: RoughGeneration<Payload>,
  { rows, until, goal }: RoughDiveOptions,
): Promise<RoughGeneration<Payload> | undefined> {
  const { control } = master.run;
  let rough = start;
  for (let share = LEAST_SHARE; master.scope.openRows > rows; ) {
    const { scope } = master;
    const stepStart = control.pacedSeconds;
    const chosen = chooseColumns(scope, rough.guide.columns, share);
    if (chosen.length === 0) return undefined;
    master.restrict({ ...scope.restrictions, fixed: [...scope.restrictions.fixed, ...chosen] });
    if (master.scope.contradictory) return undefined;
    rough = rough.fork();
    for (let round = 0; round < ROUNDS_PER_STEP; round++) await rough.round(goal);
    await rough.improve();
    // Steps get quicker in proportion as the rows close.
    const needed =
      ((control.pacedSeconds - stepStart) * (1 - rows / master.scope.openRows)) /
      Math.max(1e-9, until - control.pacedSeconds);
    share = Math.min(MOST_SHARE, Math.max(LEAST_SHARE, needed));
  }
  return rough;
}

/** One copy each of the columns with the highest values, as far as they fit together. */
function chooseColumns<Payload>(
  scope: Scope<Payload>,
  columns: readonly Use<Payload>[],
  share: number,
): Use<Payload>[] {
  const fillable = fillableRows(scope.problem);
  const activity = new Float64Array(scope.lower.length);
  const wanted = share * totalCount(columns);
  const chosen: Use<Payload>[] = [];
  for (const { block, column, count } of columns.toSorted((a, b) => b.count - a.count)) {
    if (count < SURE && chosen.length >= wanted) break;
    addActivity(activity, column, 1);
    const blockRow = scope.blockRow(block);
    if (
      activity[blockRow] < scope.upper[blockRow] &&
      column.rows.every((row) => !fillable[row] || activity[row] <= scope.upper[row])
    ) {
      activity[blockRow]++;
      chosen.push({ block, column, count: 1 });
    } else addActivity(activity, column, -1);
  }
  return chosen;
}
