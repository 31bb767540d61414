import type { Neighbourhood, Random, Use } from '../../src/index.js';
import type { Legs } from './pricing.js';
import { IMPOSSIBLE, type Timetable } from './timetable.js';

/** Two shifts meet if one could take over from the other within this many minutes. */
const MEETING = 40;

export function neighbourhoodsOf(timetable: Timetable): Record<string, Neighbourhood<Legs>> {
  const { tour, start, end } = timetable;
  const sharesVehicle = (a: Legs, b: Legs): number =>
    Number(a.some((leg) => b.some((other) => tour[leg] === tour[other])));
  const follows = (a: number, b: number): boolean =>
    start[b] >= end[a] && start[b] <= end[a] + MEETING && timetable.ride(a, b) !== IMPOSSIBLE;
  const meetings = (a: Legs, b: Legs): number => {
    let count = 0;
    for (const leg of a) for (const other of b) count += Number(follows(leg, other) || follows(other, leg));
    return count;
  };
  return {
    vehicles: { choose: (columns, size, random) => grow(columns, size, random, sharesVehicle) },
    meetings: {
      choose: (columns, size, random) =>
        grow(columns, size, random, (a, b) => Math.min(3, meetings(a, b)) + 6 * sharesVehicle(a, b)),
    },
  };
}

/** From a random shift, keeps adding the one with the strongest ties to those chosen, blurred by chance. */
function grow(
  columns: readonly Use<Legs>[],
  size: number,
  random: Random,
  tie: (a: Legs, b: Legs) => number,
): number[] {
  const blur = columns.map(() => 0.2 + random.next());
  const pull = blur.map((value) => 1e-3 * value);
  const chosen: number[] = [];
  while (chosen.length < size) {
    const next = pull.reduce((best, value, k) => (value > pull[best] ? k : best), 0);
    chosen.push(next);
    pull[next] = -Infinity;
    columns.forEach(({ column }, k) => {
      pull[k] += blur[k] * tie(columns[next].column.payload, column.payload);
    });
  }
  return chosen;
}
