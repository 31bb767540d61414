import { isWithin } from '../problem/feasibility.js';
import { admits, matches } from '../problem/patterns.js';
import type { Enforcement, Plan, Range, Use } from '../problem/problem.js';

/** Whether a plan, or a fractional point, obeys a decision. */
export function obeys<Payload>(enforcement: Enforcement<Payload>, { columns, variables }: Plan<Payload>): boolean {
  const { row, count, matching, variable } = enforcement;
  const holds = (range: Range | undefined, weight: (use: Use<Payload>) => number | boolean | undefined) =>
    !range ||
    isWithin(
      columns.reduce((sum, use) => sum + use.count * Number(weight(use)), 0),
      range.lower,
      range.upper,
    );
  return (
    columns.every((use) => use.count === 0 || admits(enforcement, use.column, use.block)) &&
    holds(row, ({ column, block }) => row?.coefficient(column, block)) &&
    holds(count, ({ block }) => count?.blocks?.includes(block) ?? true) &&
    holds(matching, ({ column, block }) => matching && matches(matching, column, block)) &&
    (!variable || isWithin(variables?.[variable.index] ?? 0, variable.lower, variable.upper))
  );
}
