import { busDays, measure, percent, rounded, withGenerated } from './process.js';
import type { Context, Table } from './suite.js';

const COMMON = ['columnReuse', 'uniform', 'costWeighted'];

/** What LNS loses without each of its parts: the cost of its plan, over that of the run with all parts and the same seed. */
export async function run(context: Context): Promise<Table[]> {
  const seeds = context.long ? [1, 2, 3] : [1];
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const ablate = (model: string, name: string, path: string, parts: string[], method = 'lns'): Table => {
    const plans = (flags: Record<string, string>) =>
      seeds.map((seed) => {
        const { objective } = measure('solve', model, path, {
          method,
          seed,
          'time-limit': context.seconds ?? 30,
          ...flags,
        });
        return objective ?? Infinity;
      });
    const all = plans({});
    const rows = parts.map((without) => {
      const costs = plans({ without });
      const changes = costs.map((cost, k) => cost / all[k] - 1);
      return [without, rounded(mean(costs)), percent(mean(changes)), changes.map(percent).join(', ')];
    });
    return {
      title: `Method ${method} on ${name}`,
      header: ['Without', 'Mean plan', 'Mean change', 'By seed'],
      rows: [['nothing', rounded(mean(all)), '', ''], ...rows],
    };
  };
  const tables = busDays(context, /_60_26/).map(({ name, path }) =>
    ablate('bus-drivers', name, path, [...COMMON, 'vehicles', 'meetings']),
  );
  // Only a root gives this neighbourhood its guide.
  for (const { name, path } of busDays(context, /_40_16|_100_46/))
    tables.push(ablate('bus-drivers', name, path, ['guided'], 'auto'));
  if (!(context.match?.test('technicians') ?? true)) return tables;
  const week = withGenerated('technicians', '--tasks 300', (path) =>
    ablate('technicians', '300 generated tasks', path, COMMON),
  );
  return [...tables, week];
}
