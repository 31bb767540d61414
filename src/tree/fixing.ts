import { countedBound, type PricedDuals } from '../master/lagrangian.js';
import type { Master } from '../master/master.js';
import { withDecisions } from '../master/scope.js';
import { requestWithinGap } from './enumeration.js';
import type { Node } from './node.js';

/** Fixing is tried once the gap is under this share of a typical cost, and again each time that it shrinks by the next. */
const WIDEST_GAP = 0.4;
const SHRINKAGE = 0.7;
/** Where many columns tie, a search within the gap is vast. One try may take this share of the effort so far. */
const EFFORT_SHARE = 0.1;
const LEAST_EFFORT = 0.2;

/**
 * Reduced-cost fixing. A column whose reduced cost exceeds the gap is in no plan of interest, so the model may bar
 * whatever only such columns use. The node must be the master's scope.
 */
export function fixByReducedCost<Payload>(master: Master<Payload>, node: Node<Payload>, priced: PricedDuals): void {
  const { problem, incumbent, control, without } = master.run;
  const rule = problem.fixing;
  const gap = incumbent.ceiling - countedBound(master.scope, priced);
  if (
    !rule ||
    without.includes('arcFixing') ||
    !(gap < SHRINKAGE * (node.fixedAtGap ?? (WIDEST_GAP / SHRINKAGE) * master.costs.unit))
  )
    return;
  node.fixedAtGap = gap;
  const started = control.seconds;
  const until = control.effort + Math.max(LEAST_EFFORT, EFFORT_SHARE * control.effort);
  const shouldStop = () => control.shouldStop() || control.effort > until;
  const decisions = problem.blocks.flatMap((_, block) => {
    if (priced.leastReducedCosts[block] === Infinity) return [];
    const choice = rule.fix({ ...requestWithinGap(master, priced, block, gap), shouldStop }, block);
    return choice === undefined ? [] : [{ rule, choice }];
  });
  control.stats.pricingSeconds += control.seconds - started;
  node.restrictions = withDecisions(node.restrictions, decisions);
}
