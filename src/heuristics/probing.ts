import type { Master } from '../master/master.js';
import { requestFor } from '../master/pricing.js';
import { readPricing } from '../problem/validate.js';

const RANDOM_PROBES = 30;
const COLUMNS_PER_PROBE = 3;

/**
 * Fills the pool with columns that no LP asks for. An LP can take half of a large column, where a plan needs a small one.
 * So each row is priced for the least that a column can put in it, and then all of them at random.
 */
export async function probePricers<Payload>(master: Master<Payload>): Promise<void> {
  const { scope, costs, program } = master;
  const { problem, control } = master.run;
  const probe = async (worthOf: (row: number) => number): Promise<void> => {
    await control.checkpoint();
    const duals = new Float64Array(scope.lower.length);
    for (const row of problem.rows.keys())
      duals[row] = scope.admissibleDual(row, (worthOf(row) * costs.unit) / program.scaling.scaleOf(scope, row).unit);
    for (const [block, pricer] of problem.blocks.entries()) {
      const request = { ...requestFor(master, block, duals, 0), maxColumns: COLUMNS_PER_PROBE };
      const { columns } = readPricing(pricer.price({ ...request, threshold: 64 * costs.artificialCost }), block);
      for (const column of columns) master.pool.intern(block, column);
      control.stats.pricingCalls++;
    }
  };
  for (const row of problem.rows.keys()) {
    if (scope.closed[row] || !(scope.lower[row] > 0)) continue;
    await probe((other) => (other === row ? -1 / 64 : -4));
    await probe((other) => (other === row ? 1 : -4));
  }
  for (let k = 0; k < RANDOM_PROBES; k++) await probe(() => 2 * control.random.next() - 1);
}
