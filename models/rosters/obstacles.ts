/** The reasons for having no roster that one employee or one cell shows by itself. */
import { clockTime } from '../../src/report/picture.js';
import type { Person } from './contract.js';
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

function shortOfPeople(site: Site): string | undefined {
  const { instance, duties, needs } = site;
  const qualified = [...instance.shifts, ...instance.jobs].map(() => 0);
  for (const employee of site.staff.keys()) for (const post of site.postsOf(employee)) qualified[post]++;
  for (const [cell, { people, shortage }] of needs.entries()) {
    const { post, day, period } = duties.placeOf(cell);
    const least = people - (shortage.max ?? Infinity);
    const job = instance.jobs[post - duties.named];
    if (least <= qualified[post] || (job && instance.rules.unassigned)) continue;
    const place = job
      ? `job ${job.name} at ${clockTime(instance.opens + period * instance.periodLength)}`
      : `shift ${instance.shifts[post].name}`;
    return `on day ${day}, ${place} needs at least ${least}, but only ${qualified[post]} of the employees may work it`;
  }
  return undefined;
}
