import type { Neighbourhood, Use } from '../problem/problem.js';

/**
 * A neighbourhood of one random column and those nearest to it. Distances must not be negative; each is blurred by up
 * to a factor of two, so that the same column does not always draw the same company.
 */
export function nearestColumns<Payload>(
  distance: (a: Use<Payload>, b: Use<Payload>) => number,
): Neighbourhood<Payload> {
  return {
    choose(columns, size, random) {
      const centre = random.integer(0, columns.length - 1);
      const distances = columns.map((use, k) =>
        k === centre ? -1 : distance(columns[centre], use) * (1 + random.next()),
      );
      return random
        .shuffled([...columns.keys()])
        .sort((a, b) => distances[a] - distances[b])
        .slice(0, size);
    },
  };
}
