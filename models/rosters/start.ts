import { type Block, greedyColumn } from '../../src/index.js';
import { OFF, type Roster } from './duties.js';
import type { Schedule, Site } from './site.js';
import { Staffing } from './staffing.js';

/** A forbidden shortage or surplus counts as this many times the dearest wage. */
const FORBIDDEN = 20;

/** Gives each employee in turn the roster that suits what is still needed, and fills the rest with unassigned shifts. */
export function greedySchedule(
  site: Site,
  blocks: readonly Block<Roster>[],
  shouldStop: () => boolean,
): Schedule | undefined {
  const present = new Int32Array(site.cells);
  const rosters: Roster[] = site.staff.map(() => []);
  const order = [...site.staff.keys()].sort((a, b) => breadthOf(site, a) - breadthOf(site, b));
  for (const employee of order) {
    const column = greedyColumn(blocks[employee], worthOfCells(site, present), { threshold: Infinity, shouldStop });
    if (!column) return undefined;
    rosters[employee] = column.payload;
    for (const [day, duty] of column.payload.entries()) if (duty !== OFF) site.count(present, day, duty, 1);
  }
  const unassigned = site.reserves.map(({ day, most }, k) => {
    const duties: number[] = [];
    while (duties.length < most) {
      const column = greedyColumn(blocks[site.staff.length + k], worthOfCells(site, present), { shouldStop });
      if (!column) break;
      duties.push(column.payload[0]);
      site.count(present, day, column.payload[0], 1);
    }
    return duties;
  });
  return { rosters, unassigned };
}

function breadthOf({ staff, stations }: Site, employee: number): number {
  return staff[employee].stations.reduce((jobs, station) => jobs + stations[station].length, 0);
}

/** What one more person would save in each cell. Of two shortages at one price, the larger goes first. */
function worthOfCells(site: Site, present: Int32Array): Float64Array {
  const { needs, stations, duties, instance, staff } = site;
  const wages = [(instance.rules.unassigned?.perHour ?? 0) / 60, ...staff.map(({ wage }) => wage)];
  const longest = Math.max(instance.rules.unassigned?.minShift ?? 0, site.unit);
  const limit = FORBIDDEN * Math.max(1, ...wages.map((wage) => wage * longest));
  const finite = (marginal: number) => (Number.isFinite(marginal) ? marginal : Math.sign(marginal) * limit);
  const worth = new Float64Array(site.cells);
  for (const [cell, need] of needs.entries()) {
    const missing = Math.max(0, need.people - present[cell]) / (1 + need.people);
    worth[cell] = -finite(need.marginal(present[cell])) * (1 + missing);
  }
  for (let moment = 0; stations.length > instance.jobs.length && moment < site.moments; moment++) {
    const staffing = new Staffing(site, moment, present);
    for (const [station, jobs] of stations.entries())
      worth[duties.cellAt(station, moment)] = -finite(staffing.marginal(jobs));
  }
  return worth;
}
