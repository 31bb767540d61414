import type { Task } from './schema.js';

/** How many of the instance's own workers the task must get. */
export function leastDemand({ optional, demand, maxOutsourced }: Task): number {
  return optional ? 0 : demand - maxOutsourced;
}

/** The moment at which the tasks that must be done need the most workers. One may start just as another ends. */
export function peakOf(tasks: readonly Task[]): { time: number; demand: number } {
  const changes = tasks.flatMap((task) => [
    { time: task.start, change: leastDemand(task) },
    { time: task.end, change: -leastDemand(task) },
  ]);
  let peak = { time: 0, demand: 0 };
  let demand = 0;
  for (const { time, change } of changes.sort((a, b) => a.time - b.time || a.change - b.change)) {
    demand += change;
    if (demand > peak.demand) peak = { time, demand };
  }
  return peak;
}
