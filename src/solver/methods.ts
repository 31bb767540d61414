import type { Master, MasterSolution } from '../master/master.js';
import type { Relaxation, StopReason } from '../problem/result.js';
import { Tree } from '../tree/tree.js';
import type { Settings } from './options.js';
import { searchRoot, solveRoot } from './root.js';
import type { Method } from './session.js';

export async function optimise<Payload>(master: Master<Payload>, settings: Settings): Promise<StopReason> {
  const { incumbent, control } = master.run;
  const finished = await searchRoot(master);
  if (settings.method === 'root') {
    if (!finished) await solveRoot(master, {});
    return incumbent.prunes(incumbent.bound) ? 'cutoff' : 'rootDone';
  }
  const tree = new Tree(master);
  while (!tree.isExhausted && !incumbent.prunes(incumbent.bound)) {
    if (control.stats.nodes >= settings.nodeLimit) return 'nodeLimit';
    await tree.step();
  }
  // A proof needs no reason from here: the session sees that the gap is closed.
  return incumbent.prunes(incumbent.bound) ? 'cutoff' : 'incomplete';
}

/** Solves the root LP alone, and hands over its latest solution however the solve ends. */
export function relax<Payload>(keep: (relaxation: Relaxation<Payload>) => void): Method<Payload> {
  return async (master) => {
    const describe = ({ value, duals, point }: MasterSolution, converged: boolean): Relaxation<Payload> => ({
      ...(point as Relaxation<Payload>),
      value,
      duals: [...duals.subarray(0, master.run.problem.rows.length)],
      converged,
    });
    const onSolution = (lp: MasterSolution) => keep(describe(lp, false));
    const { solution, bound } = await solveRoot(master, { toOptimum: true, onSolution });
    if (solution)
      keep(describe(solution, bound >= solution.value - 1e-6 * (Math.abs(solution.value) + master.costs.unit)));
    return 'rootDone';
  };
}
