/** Columns as the shifts of a solution, and back. */
import type { Use } from '../../src/index.js';
import type { Openings, Shift } from './openings.js';
import type { Pricer } from './pricing.js';
import { audit } from './rules.js';
import type { Solution } from './schema.js';
import { positions } from './statement.js';

export function solutionOf(
  { statement }: Openings,
  pricers: readonly Pricer[],
  columns: readonly Use<Shift>[],
): Solution {
  const { tasks, workers } = statement.instance;
  const open = tasks.map(({ demand }) => demand);
  const worked = columns.filter(({ column }) => column.payload.tasks.length > 0).sort((a, b) => a.block - b.block);
  const shifts = worked.map(({ block, column: { payload } }) => {
    const { opening, planner } = pricers[block];
    const { start, end, breaks } = planner.timetable(payload);
    for (const task of payload.tasks) open[task]--;
    const inOrder = statement.hasRoutes
      ? payload.tasks
      : payload.tasks.toSorted((a, b) => tasks[a].start - tasks[b].start);
    return {
      worker: workers[opening.worker].id,
      ...(statement.terms[opening.worker].length > 1 && { availability: opening.position }),
      start,
      end,
      tasks: inOrder.map((task) => tasks[task].id),
      ...(breaks.length > 0 && { breaks: [...breaks] }),
    };
  });
  const outsourced = tasks.flatMap(({ id, optional }, k) =>
    open[k] > 0 && !optional ? [{ task: id, count: open[k] }] : [],
  );
  return outsourced.length > 0 ? { shifts, outsourced } : { shifts };
}

/** Takes a valid solution, with its hours as the checker reads them. */
export function shiftsOf(
  { statement, list, step }: Openings,
  pricers: readonly Pricer[],
  solution: Solution,
): Use<Shift>[] {
  const taskAt = positions(statement.instance.tasks);
  const onGrid = (time: number) => (statement.hasRoutes ? time : step * Math.floor(time / step));
  return audit(statement, solution).accounts.map(({ terms, tasks, start, end }) => {
    const block = list.findIndex((opening) => opening.terms === terms);
    const held = new Set(tasks.map(({ id }) => taskAt.get(String(id))));
    const shift = { tasks: list[block].tasks.filter((task) => held.has(task)), start: onGrid(start), end: onGrid(end) };
    return { block, column: pricers[block].column(shift), count: 1 };
  });
}
