/** Ways to keep down the sets of parallel tasks. Items come in the order of their starts. */
import { heedLimits } from '../../src/index.js';
import { countUpTo } from './intervals.js';
import type { Item } from './states.js';

const SHRINKAGE = 0.8;

/** Negative: the price of a unit of bandwidth for a unit of time. */
function rateOf({ price, bandwidth, start, end }: Item): number {
  return price / (bandwidth * (end - start));
}

/**
 * An item outdoes another of its group if it lies within it, is no wider and no dearer; it can then take its place. So
 * some best choice has, with each item, all that outdo it, and an item that cannot run beside those is not needed.
 */
export function needed<Some extends Item>(items: Some[], maxLoad: number): Some[] {
  return items.filter((item, own) => {
    const better: Item[] = [];
    const first = countUpTo(own, (k) => items[k].start < item.start);
    for (let k = first; k < items.length && items[k].start < item.end; k++) {
      const { group, end, bandwidth, price } = items[k];
      const fitsIn = group === item.group && end <= item.end && bandwidth <= item.bandwidth;
      if (fitsIn && (price < item.price || (price === item.price && k < own))) better.push(items[k]);
    }
    heedLimits(items.length - first);
    const loadAt = (time: number) =>
      better.reduce(
        (sum, { start, end, bandwidth }) => (start <= time && time < end ? sum + bandwidth : sum),
        item.bandwidth,
      );
    return better.every(({ start }) => loadAt(start) <= maxLoad);
  });
}

/** The items themselves if they fit. Otherwise drops those with the most better rivals, until the rest fit. */
export function thinned<Some extends Item>(items: Some[], fit: (some: Some[]) => boolean): Some[] {
  if (fit(items)) return items;
  const rates = items.map(rateOf);
  const rivals = items.map((item, own) => {
    heedLimits(items.length);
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
    heedLimits(items.length);
    for (const item of byRate) {
      if (item.start >= times[k] || item.end < times[k]) continue;
      bound += Math.min(room, item.bandwidth) * rateOf(item) * (times[k] - times[k - 1]);
      room -= item.bandwidth;
      if (room <= 0) break;
    }
  }
  return bound;
}
