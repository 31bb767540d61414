/** The plans that a solve has before column generation starts. */
import type { Plan, Use } from '../problem/problem.js';
import { validateColumn } from '../problem/validate.js';
import { stopReasonOf } from '../run/control.js';
import type { Task } from './coordinator.js';

/** The share of the time limit that a model's own search may take. */
const SEARCH_SHARE = 0.4;

type Opening<Payload> = Omit<Task<Payload>, 'seeds'>;

/** Takes in the hints and the model's own plans, and returns their columns. */
export async function open<Payload>(task: Opening<Payload>, given: Plan<Payload> | undefined): Promise<Use<Payload>[]> {
  const { problem, method, settings, control, incumbent } = task;
  const { random, shouldStop } = control;
  if (given) incumbent.offer(given, 'start');
  const isWanted = !settings.without.includes('start');
  const built = isWanted ? problem.start?.({ random, shouldStop }) : undefined;
  if (built) offer(task, built);
  incumbent.raiseBound(settings.knownBound ?? -Infinity);
  const found = isWanted && method !== 'bound' ? await search(task) : undefined;
  return [given, built, found].flatMap((plan) => plan?.columns ?? []);
}

/** Returns the last plan that was an improvement. */
async function search<Payload>(task: Opening<Payload>): Promise<Plan<Payload> | undefined> {
  const { problem, control, incumbent } = task;
  let found: Plan<Payload> | undefined;
  const shouldStop = () => control.shouldStop() || control.isPast(SEARCH_SHARE);
  for (const plan of problem.search?.(incumbent.plan, { random: control.random, shouldStop }) ?? []) {
    if (plan && offer(task, plan)) found = plan;
    // The coordinator meets the same limit next, and reports it.
    await control.checkpoint().catch(stopReasonOf);
    if (shouldStop() || incumbent.prunes(incumbent.bound)) break;
  }
  return found;
}

function offer<Payload>({ problem, incumbent }: Opening<Payload>, plan: Plan<Payload>): boolean {
  for (const { block, column } of plan.columns) validateColumn(problem, column, block);
  return incumbent.offer(plan, 'start');
}
