import type { Use } from '../problem/problem.js';
import { hashOf, isSameColumn } from './pool.js';

/** A use of count 1 for each copy of a column. */
export function singleUses<Payload>(columns: readonly Use<Payload>[]): Use<Payload>[] {
  return columns.flatMap((use) =>
    use.count === 1 ? [use] : Array.from({ length: use.count }, () => ({ ...use, count: 1 })),
  );
}

/** What each side has that the other lacks, copy by copy. Columns are matched by content, as they may have travelled. */
export function difference<Payload>(
  before: readonly Use<Payload>[],
  after: readonly Use<Payload>[],
): { removed: Use<Payload>[]; added: Use<Payload>[] } {
  const unmatched = new Map<number, Use<Payload>[]>();
  for (const use of singleUses(before)) {
    const hash = hashOf(use.block, use.column);
    unmatched.set(hash, [...(unmatched.get(hash) ?? []), use]);
  }
  const added = singleUses(after).filter(({ block, column }) => {
    const twins = unmatched.get(hashOf(block, column)) ?? [];
    const position = twins.findIndex((twin) => twin.block === block && isSameColumn(twin.column, column));
    if (position >= 0) twins.splice(position, 1);
    return position < 0;
  });
  return { removed: [...unmatched.values()].flat(), added };
}
