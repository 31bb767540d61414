import { busDays, measure, rounded } from './process.js';
import type { Context, Table } from './suite.js';

export async function run(context: Context): Promise<Table[]> {
  const rows = busDays(context, context.long ? /_(40_16|100_47|150_51|250_61)$/ : /_40_16/).map(
    ({ name, path, bound }) => {
      const { stats, stopReason, wall, megabytes } = measure('bound', 'bus-drivers', path, {
        threads: 1,
        'time-limit': context.seconds ?? 900,
      });
      const split = [stats.lpSeconds, stats.pricingSeconds].map((seconds) => seconds.toFixed(1));
      return [
        name,
        rounded(stats.rootBound),
        stopReason === 'timeLimit' ? 'no' : 'yes',
        bound,
        wall.toFixed(1),
        ...split,
        megabytes,
      ];
    },
  );
  const header = ['Instance', 'Root bound', 'Finished', 'Published bound', 'Seconds', 'In the LP', 'In pricing', 'MB'];
  return [{ title: 'Bus drivers: root bounds on one thread', header, rows }];
}
