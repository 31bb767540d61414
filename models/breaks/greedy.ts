import { greedyColumn, type Use, unlessStopped } from '../../src/index.js';
import type { Placement } from './pools.js';
import type { PoolPricer } from './pricing.js';
import type { Instance } from './schema.js';
import { inPeriod } from './statement.js';

const PASSES = 8;
/** In the dearest price: what a person counts for past a cap, and for each one by which a period is off its demand. */
const [PAST_CAP, LEVELLING] = [100, 0.01];

/**
 * Adds the best shift for the demand that is left, for as long as one is needed or pays. Later passes take each out and
 * place it again. The result may break a cap.
 */
export function greedyShifts(
  instance: Instance,
  pricers: readonly PoolPricer[],
  shouldStop: () => boolean,
): Use<Placement>[] {
  const { demand, shortage, surplus } = instance;
  const dearest = [shortage.cost, surplus.cost].flat().reduce((most, price) => Math.max(most, price)) || 1;
  const missing = [...demand];
  const worthIn = (period: number): number => {
    const [side, sign, people] =
      missing[period] > 0 ? [shortage, 1, missing[period]] : [surplus, -1, 1 - missing[period]];
    const excess = people > inPeriod(side.max, period) ? PAST_CAP : 0;
    return sign * (inPeriod(side.cost, period) + dearest * (excess + LEVELLING * (people - 1)));
  };
  const duals = Float64Array.from(demand, (_, period) => worthIn(period));
  const counts = pricers.map(() => 0);
  const count = ({ block, column }: Use<Placement>, people: number): void => {
    counts[block] += people;
    for (const row of column.rows) {
      missing[row] -= people;
      duals[row] = worthIn(row);
    }
  };
  let uses: Use<Placement>[] = [];
  const add = (block: number): boolean => {
    const { min, max = Infinity } = pricers[block];
    const isNeeded = counts[block] < min;
    if (!isNeeded && (counts[block] >= max || shouldStop())) return false;
    const column = greedyColumn(pricers[block], duals, { threshold: isNeeded ? Infinity : -1e-9 * dearest });
    if (!column) return false;
    uses.push({ block, column, count: 1 });
    count(uses[uses.length - 1], 1);
    return true;
  };

  unlessStopped(shouldStop, () => {
    for (let open = [...pricers.keys()]; open.length > 0 && !shouldStop(); ) open = open.filter(add);
  });
  for (let pass = 1; pass < PASSES && !shouldStop(); pass++) {
    const placed = uses;
    uses = [];
    for (const use of placed) {
      if (shouldStop()) uses.push(use);
      else {
        count(use, -1);
        if (unlessStopped(shouldStop, () => add(use.block)) === undefined) uses.push(use);
      }
    }
  }
  return uses;
}
