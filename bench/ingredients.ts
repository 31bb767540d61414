import { busDays, measure, percent, withGenerated } from './process.js';
import type { Context, Table } from './suite.js';

const COMMON = ['columnReuse', 'recombination', 'sideways', 'uniform', 'costWeighted'];

/** What LNS loses without each of its parts. Each cell is the cost of its plan, over that of the run with all parts. */
export async function run(context: Context): Promise<Table[]> {
  const ablate = (model: string, name: string, path: string, parts: string[]): Table => {
    const solve = (flags: Record<string, string>) =>
      measure('solve', model, path, { method: 'lns', 'time-limit': context.seconds ?? 30, ...flags });
    const all = solve({});
    const rows = parts.map((without) => {
      const { objective, stats } = solve({ without });
      return [
        without,
        objective ?? '-',
        percent(objective && all.objective && objective / all.objective - 1),
        stats.repairs,
      ];
    });
    return {
      title: `LNS on ${name}`,
      header: ['Without', 'Plan', 'Change', 'Repairs'],
      rows: [['nothing', all.objective ?? '-', '', all.stats.repairs], ...rows],
    };
  };
  const tables = busDays(context, /_60_26/).map(({ name, path }) =>
    ablate('bus-drivers', name, path, [...COMMON, 'vehicles', 'meetings']),
  );
  if (!(context.match?.test('technicians') ?? true)) return tables;
  const week = withGenerated('technicians', '--tasks 300', (path) =>
    ablate('technicians', '300 generated tasks', path, COMMON),
  );
  return [...tables, week];
}
