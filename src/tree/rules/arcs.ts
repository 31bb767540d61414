import type { BranchingRule } from '../../problem/problem.js';
import { packPair, splitShare, tally, unpackPair } from './split.js';

export interface ArcDecision {
  readonly from: number;
  readonly to: number;
  /** If true, a path with either item has `to` right after `from`. If false, no path has. */
  readonly used: boolean;
}

/** Stands for the source before a path's first item and the sink after its last. */
export const TERMINAL = -1;

/**
 * Branches on whether one item directly follows another. Items are whole numbers from 0, and each must be in exactly
 * one column of any plan. The pricer must keep to the arcs that `arcFilter` allows.
 */
export function branchOnArcs<Payload>(
  pathOf: (payload: Payload, block: number) => readonly number[],
): BranchingRule<Payload, ArcDecision> {
  return {
    propose: (point) => {
      const flows = tally(point, ({ column, block }) => {
        const path = pathOf(column.payload, block);
        return path.slice(1).map((to, k) => packPair(path[k], to));
      });
      return [...flows].flatMap(([arc, flow]) => {
        const [from, to] = unpackPair(arc);
        return splitShare(flow, (used) => ({ from, to, used }));
      });
    },
    enforce: ({ from, to, used }) => ({
      allows: ({ payload }, block) => {
        const path = pathOf(payload, block);
        for (let k = 0; k < path.length; k++) {
          if (path[k] === from && (path[k + 1] === to) !== used) return false;
          if (used && path[k] === to && path[k - 1] !== from) return false;
        }
        return true;
      },
    }),
  };
}

/** Tells whether the decisions leave an arc open. Use `TERMINAL` for the arcs that start and end a path. */
export function arcFilter(decisions: readonly { decision: ArcDecision }[]): (from: number, to: number) => boolean {
  const successors = new Map<number, number>();
  const predecessors = new Map<number, number>();
  const barred = new Set<number>();
  for (const { from, to, used } of decisions.map(({ decision }) => decision)) {
    if (!used) {
      barred.add(packPair(from, to));
      continue;
    }
    // An item that two decisions send different ways can go nowhere.
    successors.set(from, (successors.get(from) ?? to) === to ? to : Number.NaN);
    predecessors.set(to, (predecessors.get(to) ?? from) === from ? from : Number.NaN);
  }
  if (decisions.length === 0) return () => true;
  return (from, to) =>
    (successors.get(from) ?? to) === to && (predecessors.get(to) ?? from) === from && !barred.has(packPair(from, to));
}
