import type { Branching, Plan, Range, Use } from '../../problem/problem.js';
import { isWhole } from '../../problem/tolerances.js';

/** "At most" and "at least" around a fractional value, the nearer first; nothing for a whole value. */
export function splitRange<Subject extends object>(subject: Subject, value: number): Branching<Subject & Range>[] {
  if (isWhole(value)) return [];
  const fraction = value - Math.floor(value);
  const down = { ...subject, upper: Math.floor(value) };
  const up = { ...subject, lower: Math.ceil(value) };
  return [{ children: fraction < 0.5 ? [down, up] : [up, down], score: Math.min(fraction, 1 - fraction) }];
}

/** "Yes" and "no" for a share strictly between 0 and 1. "Yes" comes first, as it leads to a plan sooner. */
export function splitShare<Decision>(share: number, decide: (yes: boolean) => Decision): Branching<Decision>[] {
  if (share > 1 || isWhole(share)) return [];
  return [{ children: [decide(true), decide(false)], score: Math.min(share, 1 - share) }];
}

/** For each key, the total count of the columns that have it. */
export function tally<Payload, Key>(
  point: Plan<Payload>,
  keysOf: (use: Use<Payload>) => Iterable<Key>,
): Map<Key, number> {
  const totals = new Map<Key, number>();
  for (const use of point.columns) {
    for (const key of keysOf(use)) totals.set(key, (totals.get(key) ?? 0) + use.count);
  }
  return totals;
}

const PAIR_BASE = 2 ** 26;

/** Two whole numbers from 0 as one map key. */
export function packPair(first: number, second: number): number {
  return first * PAIR_BASE + second;
}

export function unpackPair(key: number): [number, number] {
  return [Math.floor(key / PAIR_BASE), key % PAIR_BASE];
}
