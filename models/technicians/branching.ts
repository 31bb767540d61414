import {
  type ArcDecision,
  type AssignmentDecision,
  type BranchingRule,
  branchOnArcs,
  branchOnAssignments,
} from '../../src/index.js';
import type { Route } from './routes.js';

const FRACTIONAL = 1e-6;

/** Whether the task's team has at least `count` technicians of the type. */
export interface MemberDecision {
  readonly task: number;
  readonly type: number;
  readonly count: number;
  readonly holds: boolean;
}

/**
 * Once days and arcs are whole, the columns with a task share their day and sequence. Once members are whole they
 * share their team too, so they are one column, and its value is 1.
 */
export interface RouteRules {
  readonly days: BranchingRule<Route, AssignmentDecision>;
  readonly arcs: BranchingRule<Route, ArcDecision>;
  readonly members: BranchingRule<Route, MemberDecision>;
}

export function routeRules(): RouteRules {
  const tasksOf = ({ tasks }: Route) => tasks;
  return { days: branchOnAssignments(tasksOf), arcs: branchOnArcs(tasksOf), members: branchOnMembers() };
}

export function obeys(members: readonly number[], { type, count, holds }: MemberDecision): boolean {
  return (members[members.indexOf(type) + count - 1] === type) === holds;
}

/** Splits the team types more evenly than a decision on one of them would. */
function branchOnMembers(): BranchingRule<Route, MemberDecision> {
  return {
    propose({ columns }) {
      const shares = new Map<string, { task: number; type: number; count: number; share: number }>();
      for (const { column, count: value } of columns) {
        const { tasks, members } = column.payload;
        members.forEach((type, position) => {
          const count = position - members.indexOf(type) + 1;
          for (const task of tasks) {
            const key = `${task} ${type} ${count}`;
            shares.set(key, { task, type, count, share: value + (shares.get(key)?.share ?? 0) });
          }
        });
      }
      return [...shares.values()]
        .map(({ share, ...subject }) => ({
          children: [true, false].map((holds) => ({ ...subject, holds })),
          score: Math.min(share, 1 - share),
        }))
        .filter(({ score }) => score > FRACTIONAL);
    },
    enforce: (decision) => ({
      allows: ({ payload }) => !payload.tasks.includes(decision.task) || obeys(payload.members, decision),
    }),
  };
}
