/** Runs the built command as a user would, start-up included. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { Result } from '../src/index.js';
import type { Context } from './suite.js';

const COMMAND = 'dist/bin/bnp.js';
const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`;

export type Measured = Result<unknown> & {
  readonly wall: number;
  readonly megabytes: number;
  /** The lines of the progress table that have a plan. */
  readonly progress: { seconds: number; objective: number }[];
};

export function measure(
  command: 'solve' | 'bound',
  model: string,
  path: string,
  flags: Record<string, string | number>,
): Measured {
  const options = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const started = performance.now();
  const args = ['--import', REPORT_MEMORY, COMMAND, command, model, path, '--json', ...options];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  const wall = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${path}: ${stderr}`);
  const progress = [...stderr.matchAll(/^ *([\d.]+)s +([\d.]+) /gm)].map((line) => ({
    seconds: Number(line[1]),
    objective: Number(line[2]),
  }));
  return {
    ...JSON.parse(stdout),
    wall,
    megabytes: Math.round(Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024),
    progress,
  };
}

/** Calls `use` with the path of a generated instance. */
export function withGenerated<Value>(model: string, flags: string, use: (path: string) => Value): Value {
  const folder = mkdtempSync(join(tmpdir(), 'bnp-bench-'));
  try {
    const path = join(folder, 'instance.json');
    execFileSync(process.execPath, [COMMAND, 'generate', model, ...flags.split(' '), '--out', path]);
    return use(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export interface Listed {
  readonly name: string;
  readonly path: string;
  readonly best: number;
  readonly bound: number;
}

/** The instances of a `best-known.csv` whose names match both patterns. */
export function listed({ data, match }: Context, table: string, folder: string, pattern: RegExp): Listed[] {
  if (!data) return [];
  const records: Record<string, string>[] = parse(readFileSync(join(data, table, 'best-known.csv')), { columns: true });
  return records
    .filter(({ instance }) => pattern.test(instance) && (match?.test(instance) ?? true))
    .map(({ instance, best_value, lower_bound }) => ({
      name: instance,
      path: join(data, folder, `${instance}.json`),
      best: Number(best_value),
      bound: Number(lower_bound),
    }));
}

export function busDays(context: Context, pattern: RegExp): Listed[] {
  return listed(context, 'bus-drivers', 'bus-drivers/instances', pattern);
}

export function percent(fraction: number | null): string {
  return fraction === null ? '-' : `${(100 * fraction).toFixed(2)}%`;
}

export function rounded(value: number | null, decimals = 2): number | string {
  return value === null ? '-' : Number(value.toFixed(decimals));
}
