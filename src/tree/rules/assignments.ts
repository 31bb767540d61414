import type { BranchingRule } from '../../problem/problem.js';
import { packPair, splitShare, tally, unpackPair } from './split.js';

export interface AssignmentDecision {
  readonly item: number;
  readonly group: number;
  /** If true, only columns of the group have the item. If false, none of them has. */
  readonly assigned: boolean;
}

/**
 * Branches on whether an item goes to a group of columns; by default each block is a group. Items and groups are whole
 * numbers from 0, and each item must be in exactly one column of any plan. The pricer must heed `assignmentFilter`.
 */
export function branchOnAssignments<Payload>(
  itemsOf: (payload: Payload, block: number) => readonly number[],
  groupOf: (payload: Payload, block: number) => number = (_, block) => block,
): BranchingRule<Payload, AssignmentDecision> {
  return {
    propose: (point) => {
      const shares = tally(point, ({ column: { payload }, block }) => {
        const group = groupOf(payload, block);
        return itemsOf(payload, block).map((item) => packPair(item, group));
      });
      return [...shares].flatMap(([assignment, share]) => {
        const [item, group] = unpackPair(assignment);
        return splitShare(share, (assigned) => ({ item, group, assigned }));
      });
    },
    enforce: ({ item, group, assigned }) => ({
      allows: ({ payload }, block) =>
        (groupOf(payload, block) === group) === assigned || !itemsOf(payload, block).includes(item),
    }),
  };
}

/** Tells whether the decisions let a column of the group have the item. */
export function assignmentFilter(
  decisions: readonly { decision: AssignmentDecision }[],
): (item: number, group: number) => boolean {
  const byItem = new Map<number, AssignmentDecision[]>();
  for (const { decision } of decisions) byItem.set(decision.item, [...(byItem.get(decision.item) ?? []), decision]);
  return (item, group) =>
    byItem.get(item)?.every((decision) => (decision.group === group) === decision.assigned) ?? true;
}
