import type { Restrictions } from '../master/scope.js';

export interface Node<Payload> {
  restrictions: Restrictions<Payload>;
  /** Holds for every plan under the node. */
  bound: number;
  /** How many branchings lie above it. */
  readonly depth: number;
  /** The gap at which the pricers' graphs were last narrowed on the way to it. */
  fixedAtGap?: number;
  /** Plans that cost this much or more are another node's concern. */
  readonly ceiling: number;
}
