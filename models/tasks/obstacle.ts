import type { Openings } from './openings.js';
import { leastDemand, peakOf } from './peak.js';

/** Names a task, or a moment, that needs more workers than there are for it. */
export function findObstacle({ statement, list }: Openings, isOneAtATime: boolean): string | undefined {
  const { tasks, workers } = statement.instance;
  const takers = new Int32Array(tasks.length);
  for (const opening of list) for (const task of opening.tasks) takers[task]++;
  const short = tasks.findIndex((task, k) => takers[k] < leastDemand(task));
  if (short >= 0) {
    const found = takers[short] === 0 ? 'nobody is' : `only ${takers[short]} can be`;
    return `task ${tasks[short].id} must get ${leastDemand(tasks[short])} of the workers, and ${found} both qualified and available`;
  }
  const { time, demand } = peakOf(tasks);
  if (!isOneAtATime || demand <= workers.length) return undefined;
  return `the tasks at time ${time} need ${demand} workers at once, and there are ${workers.length}`;
}
