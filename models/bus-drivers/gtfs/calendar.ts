/** Which services run on which day. Days are counted from the start of 1970. */
import { InputError } from '../../../src/index.js';
import type { Feed } from './feed.js';

const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;
const MILLISECONDS_A_DAY = 86_400_000;
const LAST_DAY = Date.UTC(2199, 11, 31) / MILLISECONDS_A_DAY;
/** The standard allows a service one period. Merged feeds have a few. */
const MOST_PERIODS = 100;
const MOST_LISTED = 12;

interface Period {
  readonly first: number;
  readonly last: number;
  readonly weekdays: readonly boolean[];
}

export class Calendar {
  private readonly periods = new Map<string, Period[]>();
  /** Whether the service runs on that day, whatever its periods say. */
  private readonly exceptions = new Map<string, Map<number, boolean>>();

  static async read(feed: Feed): Promise<Calendar> {
    const calendar = new Calendar();
    const [hasPeriods, hasDates] = [feed.has('calendar'), feed.has('calendar_dates')];
    if (!hasPeriods && !hasDates) throw new InputError('there is no calendar.txt and no calendar_dates.txt');
    if (hasPeriods) await calendar.readPeriods(feed);
    if (hasDates) await calendar.readExceptions(feed);
    return calendar;
  }

  knows(service: string): boolean {
    return this.periods.has(service) || this.exceptions.has(service);
  }

  hasReversedDates(service: string): boolean {
    return this.periods.get(service)?.some(({ first, last }) => last < first) ?? false;
  }

  runs(service: string, day: number): boolean {
    return (
      this.exceptions.get(service)?.get(day) ??
      this.periods.get(service)?.some((period) => covers(period, day)) ??
      false
    );
  }

  /** A sentence on the days when any of these services runs. */
  describe(services: ReadonlySet<string>): string {
    const days = this.daysOf(services);
    if (days.length === 0) return 'No date has service.';
    if (days.length <= MOST_LISTED) return `There is service on ${days.map(dateText).join(', ')}.`;
    const byWeekday = WEEKDAYS.map((_, k) => days.filter((day) => weekdayOf(day) === k));
    const running = new Set(days);
    const isUsual = (day: number): boolean => {
      const same = byWeekday[weekdayOf(day)];
      return same[0] <= day && day <= same[same.length - 1];
    };
    const pauses: number[][] = [];
    for (let day = days[0], pause: number[] | undefined; day < days[days.length - 1]; day++) {
      if (running.has(day)) pause = undefined;
      else if (pause && isUsual(day)) pause[1] = day;
      else if (isUsual(day)) pause = pauses[pauses.push([day]) - 1];
    }
    const listed = pauses.slice(0, MOST_LISTED).map((ends) => ends.map(dateText).join(' to '));
    const more = pauses.length > MOST_LISTED ? ` and ${pauses.length - MOST_LISTED} more` : '';
    return `There is service ${seasons(byWeekday).join('; ')}${listed.length > 0 ? `; but not on ${listed.join(', ')}${more}` : ''}.`;
  }

  /** Counts the periods and exceptions of each day by their differences from a week before, so long ones cost no more. */
  private daysOf(services: ReadonlySet<string>): number[] {
    const counts = new Int32Array(LAST_DAY + 15);
    const add = (first: number, last: number, count: number): void => {
      counts[first] += count;
      counts[first + 7 * Math.floor((last - first) / 7) + 7] -= count;
    };
    for (const service of services) {
      const periods = this.periods.get(service) ?? [];
      for (const { first, last, weekdays } of periods) {
        for (let day = first; day <= Math.min(last, first + 6); day++) if (weekdays[weekdayOf(day)]) add(day, last, 1);
      }
      for (const [day, runs] of this.exceptions.get(service) ?? []) {
        const regular = periods.filter((period) => covers(period, day));
        add(day, day, runs ? 1 : -regular.length);
      }
    }
    for (let day = 7; day < counts.length; day++) counts[day] += counts[day - 7];
    return [...counts.keys()].filter((day) => counts[day] > 0);
  }

  private readPeriods(feed: Feed): Promise<void> {
    const flags = Object.fromEntries(WEEKDAYS.map((name) => [name, 'flag'])) as Record<
      (typeof WEEKDAYS)[number],
      'flag'
    >;
    const columns = { service_id: 'name', ...flags, start_date: 'name', end_date: 'name' } as const;
    return feed.scan('calendar', columns, (row) => {
      const { values } = row;
      const [first, last] = (['start_date', 'end_date'] as const).map(
        (column) => parseDate(values[column]) ?? row.refuse(column, expectedDate(values[column])),
      );
      const periods = this.periods.get(values.service_id) ?? [];
      if (periods.length === MOST_PERIODS)
        feed.refuseSize(row, 'service_id', `a service may have ${MOST_PERIODS} rows at most`);
      periods.push({ first, last, weekdays: WEEKDAYS.map((name) => values[name]) });
      this.periods.set(values.service_id, periods);
    });
  }

  private readExceptions(feed: Feed): Promise<void> {
    return feed.scan('calendar_dates', { service_id: 'name', date: 'name', exception_type: 'number' }, (row) => {
      const { service_id: service, date, exception_type: type } = row.values;
      const day = parseDate(date) ?? row.refuse('date', expectedDate(date));
      if (type !== 1 && type !== 2) row.refuse('exception_type', `expected 1 (added) or 2 (removed), found ${type}`);
      const days = this.exceptions.get(service) ?? new Map<number, boolean>();
      if (days.get(day) === (type !== 1))
        row.refuse('date', `the service is both added and removed on ${dateText(day)}`);
      this.exceptions.set(service, days.set(day, type === 1));
    });
  }
}

/** Takes 20250611 or 2025-06-11. A date before 1970 or after 2199 counts as the first or last day of that span. */
export function parseDate(text: string): number | undefined {
  const [, year, , month, day] = /^(\d{4})(-?)(\d\d)\2(\d\d)$/.exec(text) ?? [];
  const iso = `${year}-${month}-${day}`;
  const number = Date.parse(`${iso}T00:00Z`) / MILLISECONDS_A_DAY;
  return Number.isInteger(number) && dateText(number) === iso ? Math.max(0, Math.min(LAST_DAY, number)) : undefined;
}

export function expectedDate(found: string): string {
  return `expected a date as in 2025-06-11 or 20250611, found ${JSON.stringify(found.slice(0, 40))}`;
}

export function dateText(day: number): string {
  return new Date(day * MILLISECONDS_A_DAY).toISOString().slice(0, 10);
}

/** Weekdays whose service begins and ends within a week of each other go in one phrase. */
function seasons(byWeekday: readonly (readonly number[])[]): string[] {
  const groups: { names: string[]; first: number; last: number }[] = [];
  byWeekday.forEach((days, weekday) => {
    if (days.length === 0) return;
    const [first, last] = [days[0], days[days.length - 1]];
    const name = `${WEEKDAYS[weekday].replace(/^./, (letter) => letter.toUpperCase())}s`;
    const group = groups.find((other) => Math.abs(other.first - first) < 7 && Math.abs(other.last - last) < 7);
    if (!group) groups.push({ names: [name], first, last });
    else
      Object.assign(group, {
        names: [...group.names, name],
        first: Math.min(first, group.first),
        last: Math.max(last, group.last),
      });
  });
  return groups.map(
    ({ names, first, last }) =>
      `${names.length === 7 ? 'daily' : `on ${names.join(', ')}`} from ${dateText(first)} to ${dateText(last)}`,
  );
}

function covers({ first, last, weekdays }: Period, day: number): boolean {
  return first <= day && day <= last && weekdays[weekdayOf(day)];
}

/** 0 is Monday. */
function weekdayOf(day: number): number {
  return (day + 3) % 7;
}
