/**
 * A column is one team type's route on one day, and each day is a block.
 *
 *     minimise Σ cost(r)·λ(r)   subject to   Σ λ(r) over the routes with the task = 1
 *                                            Σ members(r, type)·λ(r) over a day's routes ≤ headcount(type)
 *                                            Σ λ(r) over a day's routes ≤ the limit on teams
 *     reduced cost of r = cost(r) − Σ dual(task) over its tasks − Σ dual(day, type) over its members
 */
import { branchOnCount, type Formulation, type Plan } from '../../src/index.js';
import { routeRules } from './branching.js';
import { greedyRoutes } from './greedy.js';
import { neighbourhoodsOf } from './neighbourhoods.js';
import { findObstacle } from './obstacle.js';
import { DayPricer } from './pricing.js';
import { columnOf, type Route } from './routes.js';
import type { Instance, Solution } from './schema.js';
import { Teams } from './teams.js';
import { Week } from './week.js';

export function formulate(instance: Instance): Formulation<Solution, Route> {
  const { days, tasks } = instance;
  const week = new Week(instance);
  const teams = new Teams(instance);
  const rules = routeRules();
  const planOf = (routes: readonly Route[]): Plan<Route> => ({
    columns: routes.map((route) => ({ block: route.day, count: 1, column: columnOf(week, teams, route) })),
  });
  return {
    problem: {
      rows: [
        ...tasks.map(() => ({ lower: 1, upper: 1 })),
        ...days.flatMap(() => teams.types.map(({ length }) => ({ upper: length }))),
      ],
      blocks: days.map((_, day) => new DayPricer(week, teams, rules, day)),
      branching: [branchOnCount(), branchOnCount(days.map((_, day) => [day])), rules.days, rules.members, rules.arcs],
      granularity: week.granularity(),
      start: ({ shouldStop }) => planOf(greedyRoutes(week, teams, shouldStop)),
      neighbourhoods: neighbourhoodsOf(week),
    },
    obstacle: findObstacle(week, teams),
    toPlan: (solution) => planOf(routesOf(instance, teams, solution)),
    toSolution: ({ columns }) =>
      solutionOf(
        week,
        teams,
        columns.map(({ column }) => column.payload),
      ),
  };
}

function routesOf({ days, tasks, technicians }: Instance, { types }: Teams, { routes }: Solution): Route[] {
  const numberOf = new Map(tasks.map(({ id }, task) => [id, task]));
  const typeOf = new Map(types.flatMap((group, type) => group.map((member) => [technicians[member].id, type])));
  return routes
    .filter(({ visits }) => visits.length > 0)
    .map(({ day, team, visits }) => ({
      day: days.indexOf(day),
      members: team.map((id) => typeOf.get(id) as number).sort((a, b) => a - b),
      tasks: visits.map(({ task }) => numberOf.get(task) as number),
    }));
}

/** Each day, hands out the technicians of a type in the order of the instance. */
function solutionOf(week: Week, { types }: Teams, routes: readonly Route[]): Solution {
  const { days, tasks, technicians } = week.instance;
  const taken = days.map(() => types.map(() => 0));
  return {
    routes: routes
      .toSorted((a, b) => a.day - b.day || a.tasks[0] - b.tasks[0])
      .map((route) => {
        const team = route.members.map((type) => types[type][taken[route.day][type]++]).sort((a, b) => a - b);
        const { starts } = week.schedule(route.day, route.tasks);
        return {
          day: days[route.day],
          team: team.map((member) => technicians[member].id),
          visits: route.tasks.map((task, k) => ({ task: tasks[task].id, start: starts[k] })),
        };
      }),
  };
}
