import { busDays, measure, percent, rounded } from './process.js';
import type { Context, Table } from './suite.js';

/** The first instance of each size, with default settings. */
export async function run(context: Context): Promise<Table[]> {
  const seconds = context.seconds ?? (context.long ? 600 : 60);
  const days = busDays(context, /./);
  const sizeOf = (name: string) => name.split('_')[1];
  const rows = days
    .filter(({ name }, k) => k === 0 || sizeOf(name) !== sizeOf(days[k - 1].name))
    .map(({ name, path, best }) => {
      const { objective, lowerBound, progress, wall, megabytes } = measure('solve', 'bus-drivers', path, {
        'time-limit': seconds,
      });
      const excess = percent(objective === null ? null : objective / best - 1);
      return [
        name,
        rounded(objective),
        excess,
        rounded(lowerBound),
        progress[0]?.seconds ?? '-',
        wall.toFixed(0),
        megabytes,
      ];
    });
  const header = ['Instance', 'Plan', 'Above best known', 'Bound', 'First plan, s', 'Seconds', 'MB'];
  return [{ title: `Bus drivers: plans within ${seconds} s`, header, rows }];
}
