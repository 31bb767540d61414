/** The plans that a solve has before column generation starts. */
import type { Plan, Use } from '../problem/problem.js';
import { recostBuilt } from '../problem/recost.js';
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
  const first = isWanted ? problem.start?.({ random, shouldStop }) : undefined;
  const built = first && recostBuilt(problem, first, 'start');
  if (built) incumbent.offer(built, 'start');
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
    const built = plan && recostBuilt(problem, plan, 'search');
    if (built && incumbent.offer(built, 'start')) found = built;
    // The coordinator meets the same limit next, and reports it.
    await control.checkpoint().catch(stopReasonOf);
    if (shouldStop() || incumbent.prunes(incumbent.bound)) break;
  }
  return found;
}
