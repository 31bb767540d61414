import { type Plan, type Problem, type Use, unlessStopped } from '../../src/index.js';
import { Bidding } from './bidding.js';
import { quickCrew, Staffing, smallerCrews, suitsCrews } from './crew.js';
import type { Openings, Shift } from './openings.js';
import type { Pricer } from './pricing.js';

/** The model's own ways to a plan. Neither gives a bound. `isPlain` says that all shifts are mere rows of intervals. */
export function heuristicsOf(
  openings: Openings,
  pricers: readonly Pricer[],
  isPlain: boolean,
  planOf: (columns: readonly Use<Shift>[]) => Plan<Shift>,
): Pick<Problem<Shift>, 'start' | 'search'> {
  const wantsCrew = isPlain && suitsCrews(openings);
  return {
    start({ shouldStop }) {
      const crew = wantsCrew
        ? unlessStopped(shouldStop, () => quickCrew(new Staffing(openings, pricers), shouldStop))
        : undefined;
      return planOf(crew ?? new Bidding(openings, pricers).settled(shouldStop));
    },
    *search(best, { random, shouldStop }) {
      const found = unlessStopped(shouldStop, () =>
        wantsCrew
          ? smallerCrews(new Staffing(openings, pricers), best?.columns.length ?? pricers.length + 1, random)
          : new Bidding(openings, pricers).search(random),
      );
      const nextTurn = () => unlessStopped(shouldStop, () => found?.next());
      for (let turn = nextTurn(); turn && !turn.done; turn = nextTurn()) yield turn.value && planOf(turn.value);
    },
  };
}
