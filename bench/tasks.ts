import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkInDays } from './check-in-days.js';
import { listed, type Measured, measure, percent, withGenerated } from './process.js';
import type { Context, Table } from './suite.js';

const SIZES = {
  8: ['--workers 2 --tasks 72', '--workers 4 --tasks 120', '--workers 6 --tasks 172'],
  24: ['--workers 38 --tasks 610', '--workers 45 --tasks 1000', '--workers 52 --tasks 1441'],
};

/** The tasks model, on one thread. */
export async function run(context: Context): Promise<Table[]> {
  const { data, long, match, seconds } = context;
  const solve = (path: string, limit: number, flags = {}) =>
    measure('solve', 'tasks', path, { threads: 1, 'time-limit': seconds ?? limit, ...flags });
  const onFiles = (set: string, pattern: RegExp, limit: number, flags = {}) =>
    listed(context, 'shift-minimisation', '', pattern)
      .map(({ name }) => join(data as string, 'shift-minimisation', set, `${name}.dat`))
      .filter(existsSync)
      .map((path) => solve(path, limit, flags));
  const onDraws = (hours: 8 | 24, seeds: number[], limit: number, flags = {}) =>
    SIZES[hours]
      .flatMap((size) => seeds.map((seed) => `--kind selection --hours ${hours} ${size} --seed ${seed}`))
      .filter((draw) => match?.test(draw) ?? true)
      .map((draw) => withGenerated('tasks', draw, (path) => solve(path, limit, flags)));
  const days = checkInDays(data).filter(({ name }) => match?.test(name) ?? true);

  const sets: [string, Measured[]][] = [
    ['Fewest workers, Data_137', onFiles('Data_137', /./, 10)],
    ['Fewest workers, Data_010', onFiles('Data_010', /./, 120)],
    [
      'Data_137, 1 to 25, column generation alone',
      onFiles('Data_137', /^data_(1?\d|2[0-5])_/, 10, { without: 'start' }),
    ],
    ['Selection, 8 hours', onDraws(8, [1, 2, 3], 60)],
    ['Selection, 24 hours, to a gap of 3%', onDraws(24, long ? [1] : [], 300, { gap: 0.03 })],
    ['Check-in, A1 to A4', days.map(({ instance }) => withFile(instance, (path) => solve(path, 60)))],
  ];
  const rows = sets
    .filter(([, results]) => results.length > 0)
    .map(([name, results]) => [
      name,
      `${results.filter(({ status }) => status === 'optimal').length} of ${results.length}`,
      results
        .map(({ wall }) => wall)
        .reduce((a, b) => Math.max(a, b))
        .toFixed(1),
      results.some(({ gap }) => gap === null)
        ? 'no plan or bound'
        : percent(Math.max(...results.map(({ gap }) => gap ?? 0))),
    ]);
  return [{ title: 'Tasks on one thread', header: ['Set', 'Proved', 'Longest, s', 'Widest gap'], rows }];
}

function withFile(instance: object, use: (path: string) => Measured): Measured {
  const folder = mkdtempSync(join(tmpdir(), 'bnp-bench-'));
  try {
    writeFileSync(join(folder, 'day.json'), JSON.stringify(instance));
    return use(join(folder, 'day.json'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
