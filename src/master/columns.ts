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
  const unmatched = new Map<number, { use: Use<Payload>; left: number }[]>();
  for (const use of before) {
    const hash = hashOf(use.block, use.column);
    if (!unmatched.has(hash)) unmatched.set(hash, []);
    unmatched.get(hash)?.push({ use, left: use.count });
  }
  const added = after.flatMap((use) => {
    const twins = unmatched.get(hashOf(use.block, use.column)) ?? [];
    let left = use.count;
    for (let k = twins.length - 1; k >= 0 && left > 0; k--) {
      const twin = twins[k];
      if (twin.use.block !== use.block || !isSameColumn(twin.use.column, use.column)) continue;
      const matched = Math.min(left, twin.left);
      left -= matched;
      twin.left -= matched;
      if (twin.left === 0) twins.splice(k, 1);
    }
    return withCount(use, left);
  });
  return { removed: [...unmatched.values()].flat().flatMap(({ use, left }) => withCount(use, left)), added };
}

function withCount<Payload>(use: Use<Payload>, count: number): Use<Payload>[] {
  return count === 0 ? [] : [count === use.count ? use : { ...use, count }];
}
