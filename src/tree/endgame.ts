/** A dive loses most in its last few steps, where little is left to absorb a wrong choice. A small tree does those better. */
import { type DiveOptions, dive } from '../heuristics/diving.js';
import type { Master } from '../master/master.js';
import type { MasterSolution } from '../master/solution.js';
import type { Use } from '../problem/problem.js';
import { Tree } from './tree.js';

const MOST_ROWS = 130;
const MOST_NODES = 25;

interface Endgame<Payload> {
  readonly fixed: readonly Use<Payload>[];
  readonly solution: MasterSolution<Payload>;
}

/** Whether few enough rows are open in the master's scope for a tree to be quick. */
export function isEndgame<Payload>({ scope }: Master<Payload>): boolean {
  return scope.openRows <= MOST_ROWS;
}

/** Dives, then goes back to where the endgame began and searches that, if the dive did not start there. */
export async function diveWithEndgame<Payload>(
  master: Master<Payload>,
  root: MasterSolution<Payload>,
  options: DiveOptions<Payload>,
): Promise<void> {
  const isLarge = !isEndgame(master);
  let endgame: Endgame<Payload> | undefined;
  const onStep = (solution: MasterSolution<Payload>): void => {
    if (isLarge && !endgame && isEndgame(master)) endgame = { fixed: master.scope.restrictions.fixed, solution };
  };
  await dive(master, root, { ...options, onStep });
  if (endgame && !master.run.incumbent.prunes(endgame.solution.value)) await play(master, endgame);
}

/** A few nodes of a tree on a master of the endgame alone. It gives plans, and no bound. */
export async function searchEndgame<Payload>(small: Master<Payload>): Promise<void> {
  await new Tree(small, { isProof: false }).search(MOST_NODES, 1 + 0.1 * small.run.control.effort);
}

async function play<Payload>(master: Master<Payload>, { fixed, solution }: Endgame<Payload>): Promise<void> {
  const small = master.residual(fixed);
  try {
    small.seed(solution.point.columns.slice(fixed.length));
    small.dualGuess = solution.duals.subarray(0, small.scope.firstAddedRow);
    await searchEndgame(small);
  } finally {
    small.dispose();
  }
}
