import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Measured, measure, withGenerated } from './process.js';
import type { Context, Table } from './suite.js';

const WEEKLY_REST = { 'weekly-rest': '36,24,1,4' };

/** Rotating rosters, on one thread. */
export async function run({ data, long, match, seconds = 60 }: Context): Promise<Table[]> {
  const solve = (path: string, flags = {}) =>
    measure('solve', 'rotation', path, { threads: 1, 'time-limit': seconds, ...flags });
  const onFiles = (name: string, flags = {}) => {
    const folder = join(data ?? '', 'rotating-workforce', name);
    return (data ? readdirSync(folder) : []).map((file) => solve(join(folder, file), flags));
  };
  const onDraws = (flags: string) =>
    Array.from({ length: long ? 200 : 20 }, (_, k) => withGenerated('rotation', `${flags} --seed ${k + 1}`, solve));
  const weekendDemands = Array.from({ length: 51 }, (_, k) => 25 + k).filter((demand) => demand !== 50);

  const sets: Record<string, () => Measured[]> = {
    'Standard, any roster': () => onFiles('musliu-20'),
    'Standard, most free weekends': () => onFiles('musliu-20', { objective: 'freeWeekends' }),
    'Standard, least longest gap': () => onFiles('musliu-20', { objective: 'maxWeekendGap' }),
    'Standard, least spread': () => onFiles('musliu-20', { objective: 'weekendSpread' }),
    'Standard, weekly rest': () => onFiles('musliu-20', WEEKLY_REST),
    'MiniZinc Challenge': () => onFiles('minizinc-challenge'),
    'Fresh draws': () => onDraws('--kind open'),
    'Three-day weeks, even demand': () => weekendDemands.map((demand) => withEvenDemand(demand, solve)),
    'Three-day weeks, fresh draws': () => onDraws('--kind compressed'),
  };
  const rows = Object.entries(sets).flatMap(([name, solveAll]) => {
    const results = (match?.test(name) ?? true) ? solveAll() : [];
    if (results.length === 0) return [];
    const walls = results.map(({ wall }) => wall).sort((a, b) => a - b);
    const median = (walls[(walls.length - 1) >> 1] + walls[walls.length >> 1]) / 2;
    const count = (status: string) => results.filter((result) => result.status === status).length;
    return [
      [name, results.length, count('optimal'), count('infeasible'), median.toFixed(2), Math.max(...walls).toFixed(2)],
    ];
  });
  const header = ['Set', 'Instances', 'Optimal', 'Infeasible', 'Median, s', 'Longest, s'];
  return [{ title: 'Rotating rosters on one thread', header, rows }];
}

/** Alfares's sets 11 and 12. */
function withEvenDemand(weekend: number, use: (path: string) => Measured): Measured {
  const instance = {
    shifts: [{ name: 'W' }],
    demand: [[50, 50, 50, 50, 50, weekend, weekend]],
    weekendPremium: 0.5,
    rules: {
      cover: 'atLeast',
      weekPatterns: ['compressed'],
      workBlock: { max: 4 },
      minFreeWeekendShare: 0.5,
      maxWeekendsInARow: 2,
    },
  };
  const folder = mkdtempSync(join(tmpdir(), 'bnp-bench-'));
  try {
    writeFileSync(join(folder, 'instance.json'), JSON.stringify(instance));
    return use(join(folder, 'instance.json'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
