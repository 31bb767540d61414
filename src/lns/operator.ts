import type { Neighbourhood } from '../problem/problem.js';
import type { Random } from '../problem/random.js';
import { drawWeighted } from './neighbourhoods.js';

/** How much of an operator's record survives each of its repairs. */
const MEMORY = 0.9;
/** The least weight of an operator, as a share of the best one's. */
const EXPLORATION = 0.1;
/** The size settles where about one repair in three improves the plan. */
const GROWTH = 1.03;
const SHRINKAGE = 0.94;

/** A way to choose a part of the plan, with its record and the size that suits it. */
export class Operator<Payload> {
  private gain = 0;
  private effort = 0;

  constructor(
    readonly name: string,
    public neighbourhood: Neighbourhood<Payload>,
    public size: number,
  ) {}

  /** Recent cost saved for each second. */
  get yield(): number {
    return this.effort === 0 ? Infinity : this.gain / this.effort;
  }

  /** A repair is `slow` if the time limit leaves room for only a few like it. */
  record({ gain, effort, slow, largest }: { gain: number; effort: number; slow: boolean; largest: number }): void {
    this.gain = MEMORY * this.gain + gain;
    this.effort = MEMORY * this.effort + effort + 1e-6;
    const factor = slow ? 0.8 : gain > 0 ? SHRINKAGE : GROWTH;
    this.size = Math.max(6, Math.min(largest, this.size * factor));
  }

  /** The effort of a recent repair. */
  get pace(): number {
    return (1 - MEMORY) * this.effort;
  }
}

/** Gives each operator time in proportion to its yield, and some to all. */
export function chooseOperator<Payload>(operators: readonly Operator<Payload>[], random: Random): Operator<Payload> {
  const untried = operators.filter((operator) => operator.yield === Infinity);
  if (untried.length > 0) return random.pick(untried);
  const best = Math.max(...operators.map((operator) => operator.yield)) || 1;
  const weights = operators.map((operator) => (EXPLORATION + (operator.yield / best) ** 2) / operator.pace);
  return operators[drawWeighted(weights, 1, random)[0]];
}
