import { busDays, measure, percent, rounded, withGenerated } from './process.js';
import type { Context, Table } from './suite.js';

const COMMON = ['columnReuse', 'uniform', 'costWeighted'];

/** What LNS loses without each of its parts. Each cell is the cost of its plan, over that of the run with all parts. */
export async function run(context: Context): Promise<Table[]> {
  const ablate = (model: string, name: string, path: string, parts: string[], method = 'lns'): Table => {
    const solve = (flags: Record<string, string>) =>
      measure('solve', model, path, { method, 'time-limit': context.seconds ?? 30, ...flags });
    const all = solve({});
    const rows = parts.map((without) => {
      const { objective, stats } = solve({ without });
      return [
        without,
        rounded(objective),
        percent(objective && all.objective && objective / all.objective - 1),
        stats.repairs,
      ];
    });
    return {
      title: `Method ${method} on ${name}`,
      header: ['Without', 'Plan', 'Change', 'Repairs'],
      rows: [['nothing', rounded(all.objective), '', all.stats.repairs], ...rows],
    };
  };
  const tables = busDays(context, /_60_26/).map(({ name, path }) =>
    ablate('bus-drivers', name, path, [...COMMON, 'vehicles', 'meetings']),
  );
  for (const { name, path } of busDays(context, /_40_16/))
    tables.push(ablate('bus-drivers', name, path, ['guided'], 'auto'));
  if (!(context.match?.test('technicians') ?? true)) return tables;
  const week = withGenerated('technicians', '--tasks 300', (path) =>
    ablate('technicians', '300 generated tasks', path, COMMON),
  );
  return [...tables, week];
}
