import { generateColumns, type Outcome, tailsOff } from '../master/column-generation.js';
import type { Master } from '../master/master.js';
import { type Decision, withDecisions } from '../master/scope.js';
import type { MasterSolution } from '../master/solution.js';
import { SUBSET_ROW, separateSubsetRows, unitRows } from '../master/subset-rows.js';
import { wholePlan } from '../problem/feasibility.js';
import { shrinkList } from './enumeration.js';
import type { Node } from './node.js';

/** Cutting ends after this many rounds in a row that each close less than this share of the node's gap. */
const IDLE_ROUNDS = 2;
const LEAST_PROGRESS = 0.02;

/** Solves the node's LP, and adds cuts to its restrictions for as long as they pay. A list of columns shrinks on the way. */
export async function solveAndCut<Payload>(
  master: Master<Payload>,
  node: Node<Payload>,
  { onBound, isProof }: { onBound: (bound: number) => void; isProof: boolean },
): Promise<Outcome<Payload>> {
  const { problem, incumbent } = master.run;
  for (let previous = -Infinity, idle = 0; ; ) {
    master.restrict(node.restrictions);
    const outcome = await generateColumns(master, {
      onBound,
      ceiling: node.ceiling,
      isEnough: isProof ? undefined : tailsOff(master, 16),
    });
    onBound(outcome.bound);
    const { solution, priced } = outcome;
    const ceiling = Math.min(node.ceiling, incumbent.ceiling);
    if (!solution || incumbent.prunes(node.bound) || node.bound >= ceiling) return outcome;
    if (node.restrictions.listed && priced) {
      const decisions = node.restrictions.decisions.filter((decision) => !isSlackCut(master, solution, decision));
      node.restrictions = { ...node.restrictions, decisions, listed: shrinkList(master, priced, ceiling) };
    }

    const gap = Math.min(ceiling - solution.value, Math.abs(solution.value) + master.costs.unit);
    idle = gap > 0 && solution.value - previous > LEAST_PROGRESS * gap ? 0 : idle + 1;
    previous = Math.max(previous, solution.value);
    // A whole point that breaks a lazy row leaves nothing to branch on, so it must be cut.
    const isDone = idle >= IDLE_ROUNDS && !wholePlan(problem, solution.point);
    const cuts = isDone ? [] : separate(master, solution);
    if (cuts.length === 0) return outcome;
    node.restrictions = withDecisions(node.restrictions, cuts);
  }
}

function separate<Payload>(master: Master<Payload>, { point }: MasterSolution<Payload>): Decision<Payload>[] {
  const { problem, without } = master.run;
  const { decisions, listed } = master.scope.restrictions;
  const own = (problem.cuts ?? []).flatMap((rule) => {
    const held = new Set(
      decisions.filter((decision) => decision.rule === rule).map(({ choice }) => JSON.stringify(choice)),
    );
    return rule.separate(point).flatMap((choice) => (held.has(JSON.stringify(choice)) ? [] : [{ rule, choice }]));
  });
  // Subset-row cuts would burden a labeler, and cost a scan of a list next to nothing.
  if (!listed || without.includes('subsetRowCuts')) return own;
  const triples = separateSubsetRows(unitRows(problem), point, 10 + Math.floor(master.rowCount / 4));
  return [...own, ...triples.map((choice) => ({ rule: SUBSET_ROW, choice }))];
}

function isSlackCut<Payload>(
  { scope }: Master<Payload>,
  { duals }: MasterSolution<Payload>,
  decision: Decision<Payload>,
): boolean {
  return decision.rule === SUBSET_ROW && duals[scope.rowOf.get(decision) as number] === 0;
}
