import { EXAMPLE_SETS } from './example-sets.js';
import { measure } from './process.js';
import type { Context, Table } from './suite.js';

export async function run({ data, long, match, seconds }: Context): Promise<Table[]> {
  if (!data) return [];
  const rows = EXAMPLE_SETS.flatMap((set) => {
    const cases = set.cases(data).filter(({ name }, k) => (long || k % 20 === 0) && (match?.test(name) ?? true));
    const runs = cases.map(({ name, path, format, optimum }) => {
      const flags = { ...format, 'time-limit': seconds ?? set.seconds };
      const { stopReason, objective, wall } = measure('solve', `dist/examples/${set.example}.js`, path, flags);
      const isProved = stopReason === 'solved';
      if (isProved && Math.abs((objective ?? Infinity) - optimum) > 1e-6)
        throw new Error(`${name}: proved ${objective}, published ${optimum}`);
      return { name, isProved, wall };
    });
    const times = runs.filter(({ isProved }) => isProved).map(({ wall }) => wall);
    const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
    const open = runs.filter(({ isProved }) => !isProved).map(({ name }) => name);
    const row = [
      set.title,
      `${times.length} of ${runs.length}`,
      mean.toFixed(1),
      Math.max(...times).toFixed(1),
      open.join(', '),
    ];
    return runs.length > 0 ? [row] : [];
  });
  return [
    {
      title: 'The examples on public instances',
      header: ['Set', 'Proved', 'Mean, s', 'Longest, s', 'Left open'],
      rows,
    },
  ];
}
