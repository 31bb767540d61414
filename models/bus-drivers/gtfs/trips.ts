/** The trips that run on one day, with their stops. */
import { InputError, unknownName } from '../../../src/index.js';
import { clockTime } from '../../../src/report/picture.js';
import type { Source } from '../../../src/tables/contract.js';
import { Calendar, dateText, expectedDate, parseDate } from './calendar.js';
import type { Findings } from './findings.js';
import type { FeedOptions } from './format.js';
import type { Stop } from './stops.js';

export const MOST_LEGS = 20_000;
export const TOO_MANY_LEGS = `the day is over the limit of ${MOST_LEGS.toLocaleString('en-US')} trips; choose some with --routes`;
const MOST_CALLS = 10_000;
const DAY = 1440;
const LATEST = 6 * DAY;

/** In minutes, which need not be whole. */
export interface Call {
  readonly stop: Stop;
  readonly arrival: number;
  readonly departure: number;
}

export interface Trip {
  readonly id: string;
  readonly route: string;
  readonly block?: string;
  /** Two or more, and their times never fall. */
  readonly calls: readonly Call[];
  /** Minutes to add to the calls' times: the runs of a frequency share one list. */
  readonly offset: number;
}

interface Listed {
  readonly route: string;
  readonly block?: string;
  readonly calls: { sequence: number; stop: Stop; arrival?: number; departure?: number }[];
  starts?: Set<number>;
}

/** Gives the trip if it is to be planned, and notes one that trips.txt does not have at all. */
type FindTrip = (id: string, flaw: 'strayCalls' | 'strayFrequency') => Listed | undefined;

export async function readTrips(
  source: Source,
  options: FeedOptions,
  stops: Map<string, Stop>,
  findings: Findings,
): Promise<Trip[]> {
  const { listed, ids } = await listTrips(source, options, findings);
  const find: FindTrip = (id, flaw) => (ids.has(id) ? listed.get(id) : findings.add(flaw, id));
  if (source.members.includes('frequencies.txt')) await addFrequencies(source, find, listed.size);
  await addCalls(source, find, stops);
  return [...listed].flatMap(([id, { route, block, starts, calls: all }]) => {
    const calls = timedCalls(id, all, findings);
    if (calls.length < 2) return findings.add('untimed', id) ?? [];
    if (!starts) return [{ id, route, block, calls, offset: 0 }];
    return [...starts].map((second) => {
      const time = `${clockTime(Math.floor(second / 60))}${second % 60 ? `:${String(second % 60).padStart(2, '0')}` : ''}`;
      return { id: `${id}@${time}`, route, block, calls, offset: second / 60 - calls[0].departure };
    });
  });
}

async function listTrips(
  source: Source,
  { date, routes }: FeedOptions,
  findings: Findings,
): Promise<{ listed: Map<string, Listed>; ids: Set<string> }> {
  const day = date === undefined ? undefined : parseDate(date);
  if (date !== undefined && day === undefined) throw new InputError(`--date: ${expectedDate(date)}`);
  const calendar = await Calendar.read(source);
  const wanted = routes === undefined ? undefined : await routesNamed(source, routes);
  const [services, ids] = [new Set<string>(), new Set<string>()];
  const listed = new Map<string, Listed>();
  await source.scan(
    'trips.txt',
    { trip_id: 'name', route_id: 'name', service_id: 'name', block_id: 'name?' },
    (row) => {
      const { trip_id: id, route_id: route, service_id: service, block_id: block } = row.values;
      ids.add(id);
      if (wanted && !wanted.has(route)) return;
      if (!calendar.knows(service)) return findings.add('noService', id);
      services.add(service);
      if (day === undefined || !calendar.runs(service, day)) {
        if (calendar.hasReversedDates(service)) findings.add('reversed', id);
        return;
      }
      if (listed.has(id)) row.refuse('trip_id', `"${id}" is listed twice`);
      if (listed.set(id, { route, block, calls: [] }).size > MOST_LEGS) row.refuse('trip_id', TOO_MANY_LEGS);
    },
  );
  if (listed.size > 0) return { listed, ids };
  const cause = day === undefined ? 'choose a day with --date YYYY-MM-DD' : `no trip runs on ${dateText(day)}`;
  throw new InputError(
    [`${cause}. ${calendar.describe(services)}`, ...findings.warnings().map((flaw) => `The feed has ${flaw}.`)].join(
      ' ',
    ),
  );
}

async function routesNamed(source: Source, list: string): Promise<Set<string>> {
  const routes: { route_id: string; route_short_name: string | undefined }[] = [];
  await source.scan('routes.txt', { route_id: 'name', route_short_name: 'name?' }, ({ values }) => routes.push(values));
  const idsOf = (name: string): string[] => {
    // Riders and planners know a route by its short name, so that goes before another route's id.
    const named = routes.filter(({ route_short_name }) => route_short_name === name);
    const found = named.length > 0 ? named : routes.filter(({ route_id }) => route_id === name);
    if (found.length > 0) return found.map(({ route_id }) => route_id);
    throw new InputError(
      `--routes: ${unknownName(
        name,
        routes.map((route) => route.route_short_name ?? route.route_id),
      )}`,
    );
  };
  return new Set(list.split(',').flatMap((name) => idsOf(name.trim())));
}

/** Such a trip runs every headway from the start time until before the end time, in place of its own times. */
function addFrequencies(source: Source, find: FindTrip, tripCount: number): Promise<void> {
  let total = tripCount;
  const columns = { trip_id: 'name', start_time: 'clock', end_time: 'clock', headway_secs: 'number' } as const;
  return source.scan('frequencies.txt', columns, (row) => {
    const trip = find(row.values.trip_id, 'strayFrequency');
    if (!trip) return;
    const { start_time, end_time, headway_secs: headway } = row.values;
    const [start, end] = [start_time, end_time].map((minutes) => Math.round(60 * minutes));
    if (!Number.isInteger(headway) || headway < 1)
      row.refuse('headway_secs', `expected whole seconds from 1, found ${headway}`);
    if (start < 0) row.refuse('start_time', `expected a time from 00:00, found ${clockTime(start_time)}`);
    if (end < start || end_time > LATEST) {
      row.refuse('end_time', `expected ${clockTime(start_time)} to ${clockTime(LATEST)}, found ${clockTime(end_time)}`);
    }
    const runs = Math.max(1, Math.ceil((end - start) / headway));
    total += trip.starts ? runs : runs - 1;
    if (total > MOST_LEGS) row.refuse('headway_secs', TOO_MANY_LEGS);
    trip.starts ??= new Set();
    for (let run = 0; run < runs; run++) trip.starts.add(start + run * headway);
  });
}

function addCalls(source: Source, find: FindTrip, stops: Map<string, Stop>): Promise<void> {
  const columns = {
    trip_id: 'name',
    stop_sequence: 'number',
    stop_id: 'name?',
    arrival_time: 'clock?',
    departure_time: 'clock?',
  } as const;
  return source.scan('stop_times.txt', columns, (row) => {
    const {
      trip_id,
      stop_sequence: sequence,
      stop_id: id,
      arrival_time: arrival,
      departure_time: departure,
    } = row.values;
    const calls = find(trip_id, 'strayCalls')?.calls;
    // A call without a stop serves an area on demand.
    if (!calls || id === undefined) return;
    for (const column of ['arrival_time', 'departure_time'] as const) {
      const time = row.values[column] ?? 0;
      if (time < 0 || time > LATEST)
        row.refuse(column, `expected 00:00 to ${clockTime(LATEST)}, found ${clockTime(time)}`);
    }
    if (calls.length === MOST_CALLS)
      row.refuse('trip_id', `over the limit of ${MOST_CALLS.toLocaleString('en-US')} stops in a trip`);
    if (!stops.has(id)) stops.set(id, { id, name: id });
    calls.push({ sequence, stop: stops.get(id) as Stop, arrival, departure });
  });
}

/** In order, without the calls that have no time. */
function timedCalls(id: string, all: Listed['calls'], findings: Findings): Call[] {
  all.sort((a, b) => a.sequence - b.sequence);
  let [latest, days] = [-Infinity, 0];
  const mended = (time: number): number => {
    // A clock that falls by over half a day has started again at midnight.
    if (time + days < latest) findings.add('backwards', id);
    if (time + days < latest - DAY / 2) days += DAY;
    latest = Math.max(latest, time + days);
    return latest;
  };
  const calls = all.flatMap(({ stop, arrival, departure }) => {
    const time = arrival ?? departure;
    return time === undefined ? [] : [{ stop, arrival: mended(time), departure: mended(departure ?? time) }];
  });
  const hasOpenEnd = [all[0], all.at(-1)].some((call) => (call?.arrival ?? call?.departure) === undefined);
  if (hasOpenEnd && calls.length >= 2) findings.add('openEnd', id);
  return calls;
}
