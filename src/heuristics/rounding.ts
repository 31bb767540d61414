import { difference } from '../master/columns.js';
import type { Master } from '../master/master.js';
import type { Plan } from '../problem/problem.js';
import { recostBuilt } from '../problem/recost.js';
import { validateColumn } from '../problem/validate.js';

/** Lets the model make a plan of the fractional point, if it has a way to. */
export function tryRounding<Payload>(master: Master<Payload>, point: Plan<Payload>): void {
  const { problem, control, incumbent } = master.run;
  const plan = problem.round?.(point, control);
  for (const { block, column } of plan?.columns ?? []) validateColumn(problem, column, block);
  // In a repair, a plan without the fixed columns answers another question.
  if (!plan || difference(master.root.fixed, plan.columns).removed.length > 0) return;
  // A point may hold relaxed columns that fit no plan, so only a true gain is held against the blocks.
  const gain = incumbent.gainIn(plan);
  if (gain) incumbent.offer(recostBuilt(problem, gain, 'round'), 'rounding');
}
