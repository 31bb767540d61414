/**
 * Vehicle routing with time windows, at least total distance. Reads Solomon's files. As in the published optima, a
 * distance is cut off after one decimal.
 *
 *     minimise Σ distance(r)·λ(r)   subject to   Σ λ(r) over the routes with the customer = 1,   Σ λ(r) ≤ vehicles
 */
import { capacity, defineModel, pathProblem, timeWindows } from 'branch-and-price';

export const model = defineModel({
  name: 'vehicle-routing',
  readText(text) {
    const [[vehicles, load], ...lines] = text
      .split(/[\r\n]+/)
      .filter((line) => /^\s*\d+\s+-?\d/.test(line))
      .map((line) => line.trim().split(/\s+/).map(Number));
    const places = lines.map(([, x, y, demand, ready, due, service]) => ({ x, y, demand, ready, due, service }));
    return { vehicles, load, places };
  },
  problem({ vehicles, load, places }) {
    // Times are in tenths, so that they add up exactly. Place 0 is the depot.
    const tenths = places.map((from) =>
      places.map((to) => Math.floor(10 * Math.hypot(from.x - to.x, from.y - to.y) + 1e-9)),
    );
    return pathProblem({
      rows: places.slice(1).map(() => ({ lower: 1, upper: 1 })),
      graphs: [
        {
          nodes: places.length,
          cost: (from, to) => tenths[from][to] / 10,
          resources: [
            timeWindows({
              duration: (from, to) => 10 * places[from].service + tenths[from][to],
              earliest: (node) => 10 * places[node].ready,
              latest: (node) => 10 * places[node].due,
            }),
            capacity({ demand: (node) => places[node].demand, limit: load }),
          ],
          max: vehicles,
        },
      ],
    });
  },
});
