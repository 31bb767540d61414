/**
 * The completion table lets a batch be picked again. A Lagrangian penalty on each pick, refunded once, takes the gain
 * out of that. Any penalties from 0 give a valid bound, so nothing in this file needs to be exact.
 */
import type { Candidates } from './candidates.js';
import type { Workday } from './workday.js';

const CELLS = 24;

/** Penalises each batch by what it earns over the price of the time that it takes. */
export function penaltiesFor(day: Workday, candidates: Candidates): Float64Array {
  const { count, durations, releases, lastStarts, profits } = candidates;
  const width = Math.ceil((day.end - day.start) / CELLS);
  const prices = timePrices(day, candidates, width);
  const priceUpTo = new Float64Array(day.end - day.start + 1);
  for (let minute = 1; minute < priceUpTo.length; minute++) {
    priceUpTo[minute] = priceUpTo[minute - 1] + prices[Math.floor((minute - 1) / width)];
  }
  const penalties = new Float64Array(count);
  for (let item = 0; item < count; item++) {
    if (!candidates.isRepeatable(item)) continue;
    const [last, duration] = [lastStarts[item] - day.start, durations[item]];
    let price = priceUpTo[last + duration] - priceUpTo[last];
    for (let start = releases[item] - day.start; start < last; start += width - (start % width)) {
      price = Math.min(price, priceUpTo[start + duration] - priceUpTo[start]);
    }
    if (profits[item] > price * (1 + 1e-9)) penalties[item] = profits[item] - price;
  }
  return penalties;
}

/**
 * The price of a minute in each cell, if batches could be picked in part and interrupted at will. That problem is
 * solved greedily by profit a minute, and a run of cells takes the rate of the batch that fills it.
 */
function timePrices(day: Workday, candidates: Candidates, width: number): Float64Array {
  const { durations, releases, lastStarts, profits } = candidates;
  const span = day.end - day.start;
  const cells = Math.ceil(span / width);
  const share = day.capacity / span;
  const room = new Float64Array(cells * cells);
  for (let from = 0; from < cells; from++) {
    for (let to = from; to < cells; to++) {
      room[from * cells + to] = share * (Math.min(span, (to + 1) * width) - from * width);
    }
  }
  const prices = new Float64Array(cells);
  const rates = profits.map((profit, item) => profit / durations[item]);
  for (const item of [...rates.keys()].sort((a, b) => rates[b] - rates[a])) {
    if (rates[item] <= 0 || room[cells - 1] <= 0) break;
    const first = Math.floor((releases[item] - day.start) / width);
    const last = Math.floor((lastStarts[item] + durations[item] - 1 - day.start) / width);
    let minutes = durations[item];
    for (let from = 0; from <= first && minutes > 0; from++) {
      for (let to = last; to < cells; to++) minutes = Math.min(minutes, room[from * cells + to]);
    }
    for (let from = 0; from <= first && minutes > 0; from++) {
      for (let to = last; to < cells; to++) {
        room[from * cells + to] -= minutes;
        if (room[from * cells + to] > 1e-9) continue;
        room[from * cells + to] = 0;
        for (let cell = from; cell <= to; cell++) prices[cell] ||= rates[item];
      }
    }
  }
  return prices;
}
