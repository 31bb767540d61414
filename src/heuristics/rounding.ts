import type { Plan } from '../problem/problem.js';
import { validateColumn } from '../problem/validate.js';
import type { Run } from '../run/run.js';

/** Lets the model make a plan of the fractional point, if it has a way to. */
export function tryRounding<Payload>({ problem, control, incumbent }: Run<Payload>, point: Plan<Payload>): void {
  const plan = problem.round?.(point, control);
  for (const { block, column } of plan?.columns ?? []) validateColumn(problem, column, block);
  if (plan) incumbent.offer(plan, 'rounding');
}
