import { bestUnder } from '../heuristics/greedy.js';
import type { Column } from '../problem/problem.js';
import { plainRequest } from '../problem/request.js';
import { readPricing, validateColumn } from '../problem/validate.js';
import type { Run } from '../run/run.js';

/** A gain under this share of a typical dual is not worth a higher level of effort. */
const SMALL_GAIN = 0.02;

export interface Wish {
  readonly duals: Float64Array;
  /** The reduced cost to beat. */
  readonly rival: number;
  readonly maxLevel: number;
  /** The size of a typical dual. */
  readonly scale: number;
}

/** Asks a pricer for one column, level after level, while its bound leaves room for a real gain. */
export function supplyColumn<Payload>(
  { problem, control }: Run<Payload>,
  block: number,
  { duals, rival, maxLevel, scale }: Wish,
): Column<Payload> | undefined {
  const pricer = problem.blocks[block];
  const { shouldStop, stats, seconds: started } = control;
  const threshold = rival < Infinity ? rival - 1e-9 * (Math.abs(rival) + scale) : rival;
  let best: Column<Payload> | undefined;
  for (let level = 0; !best && level <= Math.min(maxLevel, pricer.heuristicLevels ?? 0); level++) {
    const request = plainRequest(pricer, { duals, threshold, level, shouldStop });
    const { columns, bound } = readPricing(pricer.price(request), block);
    stats.pricingCalls++;
    for (const column of columns) validateColumn(problem, column, block);
    best = bestUnder(threshold, columns, duals);
    if (bound > rival - SMALL_GAIN * scale) break;
  }
  stats.pricingSeconds += control.seconds - started;
  stats.columns += Number(best !== undefined);
  return best;
}
