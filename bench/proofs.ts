import { busDays, measure, rounded } from './process.js';
import type { Context, Table } from './suite.js';

export async function run(context: Context): Promise<Table[]> {
  const rows = busDays(context, context.long ? /_[123]0_/ : /_10_/).flatMap(({ name, path, best }) =>
    (name.includes('_10_') ? [1, 2] : [2]).map((threads) => {
      const result = measure('solve', 'bus-drivers', path, { threads, 'time-limit': context.seconds ?? 600 });
      return [
        name,
        threads,
        result.status,
        rounded(result.objective),
        rounded(result.lowerBound),
        best,
        result.wall.toFixed(1),
        result.megabytes,
      ];
    }),
  );
  return [
    {
      title: 'Bus drivers: proofs',
      header: ['Instance', 'Threads', 'Status', 'Plan', 'Bound', 'Best known', 'Seconds', 'MB'],
      rows,
    },
  ];
}
