/** The reasons for having no roster that one employee shows, or a count of who can work. */
import type { Person } from './contract.js';
import { shortOfPeople } from './headcounts.js';
import type { Site } from './site.js';

export function findObstacle(site: Site): string | undefined {
  return site.staff.map((person) => shortOfWork(site, person)).find(Boolean) ?? shortOfPeople(site);
}

function shortOfWork({ instance }: Site, { employee, terms, maxByShift, stations }: Person): string | undefined {
  const lengths = instance.shifts.flatMap(({ length }, shift) => (maxByShift[shift] > 0 ? [length] : []));
  const longest = Math.max(stations.length > 0 ? terms.maxShift : 0, ...lengths);
  const days = longest === 0 ? 0 : Math.min(terms.maxWorkdays, instance.days - new Set(employee.daysOff).size);
  if (days < terms.minWorkdays)
    return `${employee.name} must work ${terms.minWorkdays} days, but can work ${days} at most`;
  if (days * longest >= terms.minMinutes) return undefined;
  return `${employee.name} must work ${terms.minMinutes} minutes, but ${days} days of the longest shift give ${days * longest}`;
}
