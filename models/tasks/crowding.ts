/** For openings with too many sets of parallel tasks to list. */
import type { Item } from './states.js';

const SHRINKAGE = 0.8;

/** Negative: the price of a unit of bandwidth for a unit of time. */
function rateOf({ price, bandwidth, start, end }: Item): number {
  return price / (bandwidth * (end - start));
}

/** The items themselves if they fit. Otherwise drops those with the most better rivals, until the rest fit. */
export function thinned<Some extends Item>(items: Some[], fit: (some: Some[]) => boolean): Some[] {
  if (fit(items)) return items;
  const rates = items.map(rateOf);
  const rivals = items.map((item, own) => {
    const middle = (item.start + item.end) / 2;
    const isBetter = (k: number) => rates[k] < rates[own] || (rates[k] === rates[own] && k < own);
    return items.reduce(
      (count, { start, end }, k) => count + Number(start <= middle && middle < end && isBetter(k)),
      0,
    );
  });
  for (let most = Math.max(...rivals); ; ) {
    most = Math.floor(SHRINKAGE * most);
    const kept = items.filter((_, k) => rivals[k] < most);
    if (fit(kept)) return kept;
  }
}

/** No choice of items has a lower price, since here each moment is filled by itself, with any part of any item. */
export function fluidBound(items: readonly Item[], maxLoad: number): number {
  const times = [...new Set(items.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const byRate = items.toSorted((a, b) => rateOf(a) - rateOf(b));
  let bound = 0;
  for (let k = 1; k < times.length; k++) {
    let room = maxLoad;
    for (const item of byRate) {
      if (item.start >= times[k] || item.end < times[k]) continue;
      bound += Math.min(room, item.bandwidth) * rateOf(item) * (times[k] - times[k - 1]);
      room -= item.bandwidth;
      if (room <= 0) break;
    }
  }
  return bound;
}
