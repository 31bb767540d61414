/** Counts of who can work that show that a demand without room for a shortage cannot be met. */
import { heedLimits } from '../../src/index.js';
import { clockTime } from '../../src/report/picture.js';
import { overdrawn } from './matching.js';
import type { Site } from './site.js';
import { type Place, Workday } from './workdays.js';

const MOST_NAMED = 6;

export function shortOfPeople(site: Site): string | undefined {
  const posts = site.staff.map((_, employee) => site.postsOf(employee));
  const workdaysOn = (day: number) => site.staff.map((person, k) => new Workday(site, person, posts[k], day));
  const tally = new ShiftTally(site);
  for (const [day, places] of hardPlaces(site).entries()) {
    if (places.length === 0) continue;
    heedLimits(site.staff.length);
    const [today, eve] = [workdaysOn(day), day > 0 && site.duties.roundTheClock ? workdaysOn(day - 1) : []];
    const cause = shortOfHeads(site, places, today, eve) ?? shortOfMinutes(site, places, [...today, ...eve]);
    if (cause) return `on day ${day}, ${cause}`;
    tally.add(places, today);
  }
  return tally.shortOfShifts();
}

/** By day. Unassigned shifts can stand in on any job. */
function hardPlaces({ instance, duties, needs }: Site): Place[][] {
  const places = Array.from({ length: instance.days }, (): Place[] => []);
  for (const [cell, { people, shortage }] of needs.entries()) {
    const least = people - (shortage.max ?? Infinity);
    if (least <= 0) continue;
    const { post, day, period } = duties.placeOf(cell);
    if (post < duties.named || !instance.rules.unassigned) places[day].push({ post, day, period, least });
  }
  return places;
}

/** Tries sets of places of which one employee, or one shift, can fill only one. The simplest come first. */
function shortOfHeads(site: Site, places: Place[], today: Workday[], eve: Workday[]): string | undefined {
  const named = places.filter(({ post }) => post < site.duties.named);
  const periods = places.slice(named.length);
  const moments = groupsOf(periods, 'period');
  // Whichever day their shift belongs to, an employee is in one place at a time.
  const byEmployee = today.map((workday, k) => (eve[k] ? [workday, eve[k]] : [workday]));
  const byShift = [...today, ...eve].map((workday) => [workday]);
  const shortIn = (some: Place[], suppliers: Workday[][]) =>
    overdrawn(some, suppliers, (workdays, place) => {
      heedLimits(1);
      return workdays.some((workday) => workday.mayFill(place));
    });

  for (const place of places) {
    const short = shortIn([place], byEmployee);
    if (!short) continue;
    return `${nameOf(site, place)} needs at least ${place.least}, but only ${short.suppliers} of the employees may work it`;
  }
  const longest = today.reduce((most, workday) => Math.max(most, workday.longest), 1);
  const pools = site.instance.rules.switchJobs ? [periods] : groupsOf(periods, 'post');
  const trials = [
    ...[named, ...moments].map((some) => [some, byEmployee]),
    ...(named.length > 0 ? moments : []).map((some) => [[...named, ...some], byShift]),
    [[...named, ...pools.flatMap((pool) => peaksApart(pool, longest))], byShift],
  ] as [Place[], Workday[][]][];
  for (const [some, suppliers] of trials) {
    const short = some.length > 1 && shortIn(some, suppliers);
    if (!short) continue;
    const names = listOf(short.demands.map((place) => nameOf(site, place)));
    const need = sum(short.demands.map(({ least }) => least));
    return `${names} need at least ${need} together, but the employees can fill only ${short.suppliers} of these places`;
  }
  return undefined;
}

/** The places of the periods with the most demand in all, of which no two are within one shift of this many periods. */
function peaksApart(places: readonly Place[], longest: number): Place[] {
  const needs = new Int32Array(1 + places.reduce((last, { period }) => Math.max(last, period), 0));
  for (const { period, least } of places) needs[period] += least;
  const mostFrom = new Int32Array(needs.length + longest);
  for (let period = needs.length - 1; period >= 0; period--)
    mostFrom[period] = Math.max(mostFrom[period + 1], needs[period] + mostFrom[period + longest]);
  const peaks = new Set<number>();
  for (let period = 0; period < needs.length; period += peaks.has(period) ? longest : 1)
    if (needs[period] + mostFrom[period + longest] === mostFrom[period]) peaks.add(period);
  return places.filter(({ period }) => peaks.has(period));
}

/** Holds the work of each job, and of all, against the longest shifts. */
function shortOfMinutes(site: Site, places: Place[], workdays: Workday[]): string | undefined {
  const periods = places.filter(({ post }) => post >= site.duties.named);
  const jobs = groupsOf(periods, 'post');
  for (const some of jobs.length > 1 ? [...jobs, periods] : jobs) {
    const need = sum(some.map(({ least }) => least));
    const moments = groupsOf(some, 'period');
    let most = 0;
    for (let k = 0; k < workdays.length && most < need; k++) {
      heedLimits(some.length);
      const reached = moments.filter((moment) => moment.some((place) => workdays[k].mayFill(place)));
      most += Math.min(workdays[k].longest, reached.length);
    }
    if (most >= need) continue;
    const { periodLength, jobs: all } = site.instance;
    const names = groupsOf(some, 'post').map(([{ post }]) => `job ${all[post - site.duties.named].name}`);
    return (
      `${listOf(names)} ${names.length > 1 ? 'need' : 'needs'} at least ${need * periodLength} minutes of work, but the ` +
      `employees' longest shifts give only ${most * periodLength}`
    );
  }
  return undefined;
}

/** Holds the named shifts of all days against the employees' limits on totals. */
class ShiftTally {
  /** By shift: the places to fill, and on how many days each employee could fill one. */
  private readonly needs: number[];
  private readonly chances: Int32Array[];
  /** By employee, for any shift. */
  private readonly usefulDays: Int32Array;

  constructor(private readonly site: Site) {
    this.needs = site.instance.shifts.map(() => 0);
    this.chances = this.needs.map(() => new Int32Array(site.staff.length));
    this.usefulDays = new Int32Array(site.staff.length);
  }

  add(places: readonly Place[], workdays: readonly Workday[]): void {
    const named = places.filter(({ post }) => post < this.needs.length);
    for (const { post, least } of named) this.needs[post] += least;
    for (const [employee, workday] of workdays.entries()) {
      heedLimits(named.length);
      const open = named.filter((place) => workday.mayFill(place));
      for (const { post } of open) this.chances[post][employee]++;
      if (open.length > 0) this.usefulDays[employee]++;
    }
  }

  shortOfShifts(): string | undefined {
    const { staff, instance } = this.site;
    const most = instance.shifts.map(({ length }, shift) =>
      staff.map(({ terms: { maxWorkdays, maxMinutes }, maxByShift }, k) =>
        Math.min(this.chances[shift][k], maxByShift[shift], maxWorkdays, Math.floor(maxMinutes / length)),
      ),
    );
    const say = (subject: string, need: number, limit: number) =>
      need > limit
        ? `from day 0 to day ${instance.days - 1}, ${subject} must be worked at least ${need} times, but the employees' ` +
          `limits allow only ${limit}`
        : undefined;
    const names = instance.shifts.map(({ name }) => `shift ${name}`);
    const shortest = Math.min(
      ...instance.shifts.filter((_, shift) => this.needs[shift] > 0).map(({ length }) => length),
    );
    const mostOfAll = staff.map(
      ({ terms: { maxWorkdays, maxMinutes } }, k) =>
        this.usefulDays[k] &&
        Math.min(this.usefulDays[k], maxWorkdays, Math.floor(maxMinutes / shortest), sum(most.map((own) => own[k]))),
    );
    return (
      names.map((name, shift) => say(name, this.needs[shift], sum(most[shift]))).find(Boolean) ??
      say(listOf(names.filter((_, shift) => this.needs[shift] > 0)), sum(this.needs), sum(mostOfAll))
    );
  }
}

function nameOf({ instance, duties }: Site, { post, period }: Place): string {
  if (post < duties.named) return `shift ${instance.shifts[post].name}`;
  return `job ${instance.jobs[post - duties.named].name} at ${clockTime(instance.opens + period * instance.periodLength)}`;
}

function listOf(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join();
}

function groupsOf(places: readonly Place[], key: 'post' | 'period'): Place[][] {
  const groups: Place[][] = [];
  for (const place of places) {
    groups[place[key]] ??= [];
    groups[place[key]].push(place);
  }
  return groups.filter(Boolean);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
