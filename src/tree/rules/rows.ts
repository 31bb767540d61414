import { hasRow } from '../../problem/patterns.js';
import { amountsOf, totalCount } from '../../problem/plan.js';
import type {
  Branching,
  BranchingRule,
  Column,
  Enforcement,
  Plan,
  Problem,
  RowPattern,
  Use,
} from '../../problem/problem.js';
import { isWhole } from '../../problem/tolerances.js';
import { partitionRows } from '../../problem/validate.js';
import { branchOnUsefulCount } from './counts.js';
import { branchOnColumnPairs } from './pairs.js';
import { packPair, splitRange, splitShare, tally, unpackPair } from './split.js';

export type RowDecision = Pick<Enforcement, 'count' | 'barred' | 'matching'>;

/**
 * Branches on which rows the columns have. It asks nothing of the pricers, since the kernel steers them through their
 * duals. No coefficient may lie strictly between 0 and 1. If all are 0 or 1, no other rule is needed for a proof.
 */
export function branchOnRows(): BranchingRule<unknown, RowDecision> {
  return {
    propose(point, problem) {
      // A column with 2 in a partition row can sit at a half, and be in both children of a split by blocks or pairs.
      const isPartition = partitionRows(problem);
      const isProper = point.columns.every(({ column }) =>
        [...amountsOf(column)].every(([row, amount]) => !isPartition[row] || amount <= 1),
      );
      for (const stage of isProper ? [byTotal, byBlocks, byPairs, byPatterns] : [byTotal, byPatterns]) {
        const proposals = stage(point, problem, isPartition);
        if (proposals.length > 0) return proposals;
      }
      return [];
    },
    enforce: (decision) => decision,
  };
}

function byTotal(point: Plan, problem: Problem): Branching<RowDecision>[] {
  return restate(branchOnUsefulCount().propose(point, problem), (count) => ({ count }));
}

/** Whether a partition row is in a column of some block. */
function byBlocks(point: Plan, problem: Problem, isPartition: readonly boolean[]): Branching<RowDecision>[] {
  const shares = tally(point, ({ column, block }) =>
    rowsOf(column).flatMap((row) => (isPartition[row] ? [packPair(row, block)] : [])),
  );
  return [...shares].flatMap(([key, share]) => {
    const [row, block] = unpackPair(key);
    return splitShare(share, (yes) => {
      const blocks = yes ? [...problem.blocks.keys()].filter((other) => other !== block) : [block];
      return { barred: [{ present: [row], absent: [], blocks }] };
    });
  });
}

/** Whether two partition rows share a column (Ryan and Foster). */
function byPairs(point: Plan, problem: Problem, isPartition: readonly boolean[]): Branching<RowDecision>[] {
  const pairs = branchOnColumnPairs((column) => rowsOf(column).filter((row) => isPartition[row]));
  return restate(pairs.propose(point, problem), ({ first, second, together }) => ({
    barred: together
      ? [
          { present: [first], absent: [second] },
          { present: [second], absent: [first] },
        ]
      : [{ present: [first, second], absent: [] }],
  }));
}

/** How many columns of a block have some rows and lack others (Vanderbeck and Wolsey). */
function byPatterns({ columns }: Plan, problem: Problem): Branching<RowDecision>[] {
  const proposals = problem.blocks.flatMap((_, block) =>
    refine(
      { present: [], absent: [], blocks: [block] },
      columns.filter((use) => use.block === block),
    ),
  );
  return restate(proposals, (matching) => ({ matching }));
}

/**
 * `uses` are those that match the pattern. Adding rows to the pattern parts the fractional ones further and further, so
 * some part's sum is fractional, unless two of them have the same rows.
 */
function refine(pattern: RowPattern, uses: readonly Use[]): Branching<RowPattern>[] {
  const withRow = (row: number) => ({ ...pattern, present: [...pattern.present, row] });
  const totals = tally({ columns: uses }, ({ column }) => rowsOf(column));
  const proposals = [...totals].flatMap(([row, total]) => splitRange(withRow(row), total));
  if (proposals.length > 0) return proposals;
  const fractional = uses.filter(({ count }) => !isWhole(count));
  const parts = (row: number) => new Set(fractional.map(({ column }) => hasRow(column, row))).size > 1;
  const row = [...totals.keys()].find(parts);
  if (row === undefined) return splitRange(pattern, totalCount(uses));
  const having = uses.filter(({ column }) => hasRow(column, row));
  const lacking = uses.filter(({ column }) => !hasRow(column, row));
  return [...refine(withRow(row), having), ...refine({ ...pattern, absent: [...pattern.absent, row] }, lacking)];
}

function rowsOf(column: Column): number[] {
  return [...new Set(column.rows)].filter((row) => hasRow(column, row));
}

function restate<Decision>(
  proposals: readonly Branching<Decision>[],
  decide: (decision: Decision) => RowDecision,
): Branching<RowDecision>[] {
  return proposals.map(({ children, score }) => ({ children: children.map(decide), score }));
}
