/** What the schema cannot see: fields of an instance that contradict each other. */
import { InputError, requireDistinct, unknownName } from '../../src/index.js';
import { checkEach } from '../../src/tables/contract.js';
import type { Instance, Task } from './schema.js';
import { countTeamTypes, technicianTypes } from './teams.js';

const MOST_WINDOWS = 10_000;
/** The pricer lists the team types, and holds a bit for each of them and each window. */
const MOST_TEAM_TYPES = 100_000;
const MOST_TEAM_WINDOWS = 2e8;

export function checkConsistency(instance: Instance): void {
  const { depot, locations, technicians, tasks } = instance;
  const days = new Set(instance.days);
  const places = new Set(locations.map(({ id }) => id));
  checkEach([
    () => requireDistinct(instance.days, 'days'),
    () => requireDistinct(locations, 'locations', 'id'),
    () => requireDistinct(technicians, 'technicians', 'id'),
    () => requireDistinct(tasks, 'tasks', 'id'),
    () => checkDepot(depot, places),
    () => checkEach(tasks, ({ location }, k) => requireKnown(location, places, `tasks[${k}].location`)),
    () => checkEach(tasks, (task, k) => checkWindows(task, days, `tasks[${k}].windows`)),
    () => checkTravel(instance),
  ]);
  checkSize(instance);
}

function checkDepot({ location, open, close }: Instance['depot'], places: ReadonlySet<string>): void {
  requireKnown(location, places, 'depot.location');
  if (close < open) throw new InputError(`depot: close ${close} is before open ${open}`);
}

function checkWindows({ windows }: Task, days: ReadonlySet<string>, place: string): void {
  requireDistinct(windows, place, 'day');
  checkEach(windows, ({ day, earliest, latest }, k) => {
    requireKnown(day, days, `${place}[${k}].day`);
    if (latest < earliest) throw new InputError(`${place}[${k}]: latest ${latest} is before earliest ${earliest}`);
  });
}

function checkTravel({ travel, locations }: Instance): void {
  const given = Object.entries(travel).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  const form = given.sort().join(', ');
  if (form === 'cost, time') {
    for (const name of ['time', 'cost'] as const) {
      const matrix = travel[name] ?? [];
      const expected = `expected ${locations.length}, one for each location`;
      if (matrix.length !== locations.length) {
        throw new InputError(`travel.${name}: found ${matrix.length} rows; ${expected}`);
      }
      const row = matrix.findIndex(({ length }) => length !== locations.length);
      if (row >= 0) throw new InputError(`travel.${name}[${row}]: found ${matrix[row].length} entries; ${expected}`);
    }
  } else if (form === 'costPerDistance, speed' || form === 'costPerDistance, speed, truncateDecimals') {
    const k = locations.findIndex(({ x, y }) => x === undefined || y === undefined);
    if (k >= 0) throw new InputError(`locations[${k}]: x and y are needed, unless travel has time and cost matrices`);
  } else {
    throw new InputError(
      `travel: expected either speed and costPerDistance, or time and cost; found ${form || 'none'}`,
    );
  }
}

function checkSize(instance: Instance): void {
  const windows = instance.tasks.reduce((sum, task) => sum + task.windows.length, 0);
  if (windows > MOST_WINDOWS) throw new InputError(`tasks: found ${windows} windows in all; at most ${MOST_WINDOWS}`);
  const most = Math.min(MOST_TEAM_TYPES, Math.floor(MOST_TEAM_WINDOWS / windows));
  const count = countTeamTypes(technicianTypes(instance), instance.teamSize);
  if (count > most) {
    throw new InputError(
      `technicians: they form ${count} differently skilled teams of ${instance.teamSize}; at most ${most} can be ` +
        'handled, so use fewer skill levels or plan for part of the staff at a time',
    );
  }
}

function requireKnown(name: string, known: ReadonlySet<string>, place: string): void {
  if (!known.has(name)) throw new InputError(`${place}: ${unknownName(name, [...known])}`);
}
