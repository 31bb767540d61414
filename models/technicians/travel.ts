import type { Instance } from './schema.js';

export interface Trip {
  readonly time: number;
  readonly cost: number;
}

/** The trip between two locations, by id, as the instance states it. */
export function tripsOf({ locations, travel }: Instance): (from: string, to: string) => Trip {
  const numbers = new Map(locations.map(({ id }, number) => [id, number]));
  const { time, cost, speed = 1, costPerDistance = 0, truncateDecimals } = travel;
  return (fromId, toId) => {
    const from = numbers.get(fromId) as number;
    const to = numbers.get(toId) as number;
    if (time && cost) return { time: time[from][to], cost: cost[from][to] };
    const { x: fromX = 0, y: fromY = 0 } = locations[from];
    const { x: toX = 0, y: toY = 0 } = locations[to];
    const distance = truncated(Math.sqrt((toX - fromX) ** 2 + (toY - fromY) ** 2), truncateDecimals);
    return { time: distance / speed, cost: distance * costPerDistance };
  };
}

function truncated(distance: number, decimals: number | undefined): number {
  // Without the nudge, a distance of 0.3 that is computed as 0.29999999999999993 would become 0.2.
  return decimals === undefined ? distance : Math.floor(distance * 10 ** decimals + 1e-9) / 10 ** decimals;
}
