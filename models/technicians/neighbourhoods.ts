import { type Neighbourhood, nearestColumns } from '../../src/index.js';
import type { Route } from './routes.js';
import type { Week } from './week.js';

/** Freeing a route frees its technicians too, so a repair forms the teams anew. */
export function neighbourhoodsOf(week: Week): Record<string, Neighbourhood<Route>> {
  /** The mean cost of a trip to another route, over the tasks that could move to its day; infinite if none could. */
  const moveCost = (from: Route, to: Route): number => {
    const costs = from.tasks
      .filter((task) => week.allows(to.day, task))
      .map((task) => Math.min(...to.tasks.map((other) => week.travelCost(task, other) + week.travelCost(other, task))));
    return costs.length === 0 ? Infinity : costs.reduce((a, b) => a + b) / costs.length;
  };
  const nearestBy = (distance: (a: Route, b: Route) => number) =>
    nearestColumns<Route>((a, b) => Math.min(distance(a.column.payload, b.column.payload), 1e300));
  return {
    adjacentDays: nearestBy((a, b) => Math.abs(a.day - b.day)),
    nearbyRoutes: nearestBy((a, b) => Math.min(moveCost(a, b), moveCost(b, a))),
    nearbyOnOneDay: nearestBy((a, b) => (a.day === b.day ? moveCost(a, b) : Infinity)),
  };
}
