import { type Files, planTable, type Tables } from '../../src/tables/contract.js';
import { doubts, NO_DEGREES } from './doubts.js';
import type { Instance, Solution } from './schema.js';

const axes = ['locations', 'locations'] as const;

const tables: Tables = {
  timeUnit: 'stated',
  settings: {
    name: 'name',
    timeUnit: 'name',
    days: 'name list',
    depot: { location: 'name', open: 'clock', close: 'clock' },
    teamSize: 'number',
    maxTeamsPerDay: 'number',
    lateness: { cost: 'number', max: 'duration' },
    overtime: { cost: 'number', max: 'duration' },
    travel: { speed: 'number', costPerDistance: 'number', truncateDecimals: 'number' },
  },
  sheets: {
    locations: {
      columns: { id: 'name', x: 'number?', y: 'number?' },
      aliases: { id: ['location', 'name'] },
      advice: NO_DEGREES,
    },
    technicians: { columns: { id: 'name', skills: 'number by name?' }, aliases: { id: ['technician', 'name'] } },
    tasks: {
      columns: { id: 'name', location: 'name', serviceTime: 'duration', requires: 'number by name?' },
      aliases: { id: ['task', 'name'], serviceTime: ['duration'], requires: ['skills'] },
    },
    windows: {
      within: { list: 'tasks', column: 'task' },
      columns: { task: 'name', day: 'name', earliest: 'clock', latest: 'clock' },
    },
    travelTimes: { at: 'travel.time', matrix: 'duration', axes, optional: true },
    travelCosts: { at: 'travel.cost', matrix: 'number', axes, optional: true },
  },
};

/** The rows with one day and one team make a route, in the order of their starts. */
const plan = planTable({
  columns: { day: 'name', team: 'name list', start: 'clock', task: 'name', location: 'note' },
  known: ({ days, technicians, tasks }) => [
    ...days.map((day) => ({ day })),
    ...technicians.map(({ id }) => ({ team: [id] })),
    ...tasks.map(({ id }) => ({ task: id })),
  ],
  write({ routes }: Solution, { days, tasks }: Instance) {
    const locations = new Map(tasks.map(({ id, location }) => [id, location]));
    return routes
      .toSorted((a, b) => days.indexOf(a.day) - days.indexOf(b.day))
      .flatMap(({ day, team, visits }) =>
        visits.map(({ task, start }) => ({ day, team, start, task, location: locations.get(task) })),
      );
  },
  read(rows) {
    const routes = new Map<string, Solution['routes'][number]>();
    for (const { day, team, task, start } of rows.map(({ values }) => values)) {
      const key = JSON.stringify([day, team.toSorted()]);
      if (!routes.has(key)) routes.set(key, { day, team, visits: [] });
      routes.get(key)?.visits.push({ task, start });
    }
    // Starts that differ by rounding alone keep the order of their rows.
    for (const { visits } of routes.values())
      visits.sort((a, b) => (Math.abs(a.start - b.start) < 1e-9 ? 0 : a.start - b.start));
    return { routes: [...routes.values()] };
  },
});

export const files: Files<Instance, Solution> = { tables, plan, doubts };
