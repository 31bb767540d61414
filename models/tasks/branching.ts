import type { BranchingRule, Column } from '../../src/index.js';
import type { Shift } from './openings.js';
import type { Task } from './schema.js';

const FRACTIONAL = 1e-6;

/** Whether the block's column has the row. */
export interface RowChoice {
  readonly row: number;
  readonly block: number;
  readonly has: boolean;
}

/** Whether one column fills the row. Rest rows come after those of the tasks. */
function isExclusive(tasks: readonly Task[], row: number): boolean {
  return (tasks[row]?.demand ?? 1) === 1;
}

/** Whether the decision keeps its row out of the block's columns. */
export function bars(tasks: readonly Task[], choice: RowChoice, block: number): boolean {
  return choice.block === block ? !choice.has : choice.has && isExclusive(tasks, choice.row);
}

/**
 * Branches on whether an opening takes a task, and when all those are whole, on whether it covers a rest row. "No" bars
 * the row. "Yes" is a row of the master, so a pricer sees only a changed price, and never has to force a task in.
 */
export function branchOnChoices(tasks: readonly Task[]): BranchingRule<Shift, RowChoice> {
  return {
    propose({ columns }, { rows }) {
      const shares = new Map<number, number>();
      for (const { block, column, count } of columns) {
        for (const key of column.rows.map((row) => block * rows.length + row))
          shares.set(key, count + (shares.get(key) ?? 0));
      }
      const proposals = [...shares]
        .map(([key, share]) => ({ row: key % rows.length, block: Math.floor(key / rows.length), share }))
        .filter(({ share }) => share > FRACTIONAL && share < 1 - FRACTIONAL);
      const onTasks = proposals.filter(({ row }) => row < tasks.length);
      return (onTasks.length > 0 ? onTasks : proposals).map(({ row, block, share }) => ({
        children: [true, false].map((has) => ({ row, block, has })),
        score: Math.min(share, 1 - share),
      }));
    },
    enforce(choice) {
      const allows = ({ rows }: Column<Shift>, block: number) =>
        !bars(tasks, choice, block) || !rows.includes(choice.row);
      const task: Task | undefined = tasks[choice.row];
      // A task that must be done, and that no other opening may take, needs no further row.
      if (!choice.has || (task?.demand === 1 && !task.optional && task.maxOutsourced === 0)) return { allows };
      const coefficient = ({ rows }: Column<Shift>, block: number) =>
        Number(block === choice.block && rows.includes(choice.row));
      return { allows, row: { lower: 1, coefficient } };
    },
  };
}
