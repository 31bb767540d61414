import { InputError } from '../../src/index.js';
import type { Person } from './contract.js';
import type { Site } from './site.js';

/** Each flexible shift takes some 40 bytes on each thread. */
const MOST_SHIFTS = { daily: 100_000, all: 40_000_000 };
/** Each search of an employee's graph fills a table over all its arcs. */
const MOST_ARCS = 100_000_000;

export const LARGE_GRAPHS =
  'employees: each has a graph of their days, which grows with the shifts and the days in a row that are counted; plan ' +
  'fewer days or employees at a time, or lower maxConsecutiveDays, minConsecutiveDays, minConsecutiveDaysOff or minRest';

/** Refuses an instance whose graphs would be too large to search. */
export function checkSize(site: Site): void {
  const { periodLength, days } = site.instance;
  const daily = site.staff.map((person) => dailyShifts(site, person));
  const [most, all] = [Math.max(0, ...daily), days * daily.reduce((sum, shifts) => sum + shifts, 0)];
  if (most > MOST_SHIFTS.daily || all > MOST_SHIFTS.all) {
    throw new InputError(
      `periodLength: periods of ${periodLength} minutes leave one employee ${most} shifts to choose from in a day, and ` +
        `all employees ${all} over all days; the limits are ${MOST_SHIFTS.daily} and ${MOST_SHIFTS.all}. ` +
        'Take longer periods, or a narrower range of shift lengths',
    );
  }
  for (const [k, person] of site.staff.entries()) {
    const ends = site.duties.named + (person.stations.length > 0 ? site.duties.periods : 0);
    const runs = countedRuns(person, days);
    if (days * runs * ends ** 2 <= MOST_ARCS) continue;
    throw new InputError(
      `employees[${k}]: counting up to ${runs} days in a row, over ${days} days with ${ends} ends of a shift each, is too ` +
        'much to search. Take fewer days or longer periods, or drop a limit on consecutive days that cannot bind',
    );
  }
}

function dailyShifts({ instance: { periodLength }, duties }: Site, { terms, stations }: Person): number {
  const lengths = Math.floor(terms.maxShift / periodLength) - Math.ceil(terms.minShift / periodLength) + 1;
  return stations.length * duties.periods * Math.max(0, lengths);
}

function countedRuns({ terms }: Person, days: number): number {
  const { minConsecutiveDays: least, maxConsecutiveDays: most } = terms;
  return most < days ? most : Math.min(days, Math.max(1, least));
}
