import { audit, outsourcedOf } from './rules.js';
import type { Instance, Solution } from './schema.js';
import { Statement } from './statement.js';

/** A line for each shift, and then what the shifts leave. Times are shown in the instance's own unit. */
export function describe(instance: Instance, solution: Solution): string[] {
  const { accounts, missing } = audit(new Statement(instance), solution);
  const lines = accounts.map(({ worker, start, end, tasks, lateness, breaks, overtime }) =>
    [
      `worker ${worker.id}`,
      `${start}-${end}`,
      `tasks ${tasks.map(({ id }, k) => (lateness[k] > 0 ? `${id} (late by ${lateness[k]})` : id)).join(', ')}`,
      ...breaks.map((pause) => `break ${pause.start}-${pause.end}`),
      ...(overtime > 0 ? [`overtime ${overtime}`] : []),
    ].join('  '),
  );
  const outsourced = instance.tasks.filter((task) => outsourcedOf(task, missing) > 0);
  const open = instance.tasks.filter((task) => task.optional && missing.get(task));
  if (outsourced.length > 0)
    lines.push(`outsourced: ${outsourced.map((task) => `${outsourcedOf(task, missing)} at ${task.id}`).join(', ')}`);
  if (open.length > 0) lines.push(`left open: ${open.length} of ${instance.tasks.length} tasks`);
  return lines;
}
