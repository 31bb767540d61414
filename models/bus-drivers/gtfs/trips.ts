/** The trips that run on one day, with their stops. */
import { InputError } from '../../../src/index.js';
import { clockTime } from '../../../src/report/picture.js';
import { Calendar, dateText, expectedDate, parseDate } from './calendar.js';
import type { Feed } from './feed.js';
import type { Findings } from './findings.js';
import type { FeedOptions } from './format.js';
import { routesNamed } from './routes.js';
import type { Stop } from './stops.js';

export const MOST_LEGS = 20_000;
export const TOO_MANY_LEGS = `the day is over the limit of ${MOST_LEGS.toLocaleString('en-US')} trips; choose some with --routes`;
const MOST_CALLS = 10_000;
export const DAY = 1440;
/** What a spreadsheet leaves where its look-up found nothing. */
const FAILED_FORMULA = /^#(N\/A|[A-Z/0]+[!?])$/;
const LATEST = 6 * DAY;

/** In minutes, which need not be whole. */
export interface Call {
  readonly stop: Stop;
  readonly arrival: number;
  readonly departure: number;
}

export interface Trip {
  readonly id: string;
  /** As in trips.txt: the runs of a frequency have the same. */
  readonly listedId: string;
  readonly route: string;
  readonly block?: string;
  /** Two or more, and their times never fall. */
  readonly calls: readonly Call[];
  /** Minutes to add to the calls' times: the runs of a frequency share one list. */
  readonly offset: number;
  /** Whether the feed's clock starts again at midnight within it, where the standard goes on past 24:00. */
  readonly restartsClock: boolean;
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
  feed: Feed,
  options: FeedOptions,
  stops: Map<string, Stop>,
  findings: Findings,
): Promise<Trip[]> {
  const { listed, ids } = await listTrips(feed, options, findings);
  const find: FindTrip = (id, flaw) => (ids.has(id) ? listed.get(id) : findings.add(flaw, id));
  if (feed.has('frequencies')) await addFrequencies(feed, find, listed.size, findings);
  await addCalls(feed, find, stops);
  feed.refuseIfFaulty();
  return [...listed].flatMap(([id, { route, block, starts, calls: all }]) => {
    const { calls, restartsClock } = timedCalls(id, all, findings);
    if (calls.length < 2) return findings.add('untimed', id) ?? [];
    const trip = { id, listedId: id, route, block, calls, offset: 0, restartsClock };
    if (!starts) return [trip];
    return [...starts].map((second) => {
      const time = `${clockTime(Math.floor(second / 60))}${second % 60 ? `:${String(second % 60).padStart(2, '0')}` : ''}`;
      return { ...trip, id: `${id}@${time}`, offset: second / 60 - calls[0].departure };
    });
  });
}

async function listTrips(
  feed: Feed,
  { date, routes }: FeedOptions,
  findings: Findings,
): Promise<{ listed: Map<string, Listed>; ids: Set<string> }> {
  const day = date === undefined ? undefined : parseDate(date);
  if (date !== undefined && day === undefined) throw new InputError(`--date: ${expectedDate(date)}`);
  const calendar = await Calendar.read(feed);
  const wanted = routes === undefined ? undefined : await routesNamed(feed, routes);
  const [services, ids] = [new Set<string>(), new Set<string>()];
  const listed = new Map<string, Listed>();
  await feed.scan('trips', { trip_id: 'name', route_id: 'name', service_id: 'name', block_id: 'name?' }, (row) => {
    const { trip_id: id, route_id: route, service_id: service, block_id } = row.values;
    const block = FAILED_FORMULA.test(block_id ?? '') ? undefined : block_id;
    ids.add(id);
    if (wanted && !wanted.has(route)) return;
    if (!calendar.knows(service)) return findings.add('noService', id);
    services.add(service);
    if (day === undefined || !calendar.runs(service, day)) {
      if (calendar.hasReversedDates(service)) findings.add('reversed', id);
      return;
    }
    if (listed.has(id)) row.refuse('trip_id', `"${id}" is listed twice`);
    if (listed.set(id, { route, block, calls: [] }).size > MOST_LEGS) feed.refuseSize(row, 'trip_id', TOO_MANY_LEGS);
  });
  // A row that was refused may be why no trip runs.
  if (listed.size > 0 || feed.isFaulty) return { listed, ids };
  const cause = day === undefined ? 'choose a day with --date YYYY-MM-DD' : `no trip runs on ${dateText(day)}`;
  throw new InputError(
    [`${cause}. ${calendar.describe(services)}`, ...findings.warnings().map((flaw) => `The feed has ${flaw}.`)].join(
      ' ',
    ),
  );
}

/** Such a trip runs every headway from the start time until before the end time, in place of its own times. */
function addFrequencies(feed: Feed, find: FindTrip, tripCount: number, findings: Findings): Promise<void> {
  let total = tripCount;
  const columns = { trip_id: 'name', start_time: 'clock', end_time: 'clock', headway_secs: 'number' } as const;
  return feed.scan('frequencies', columns, (row) => {
    const trip = find(row.values.trip_id, 'strayFrequency');
    if (!trip) return;
    const { trip_id, start_time, end_time: written, headway_secs: headway } = row.values;
    const end_time = hasRestarted(written, start_time) ? written + DAY : written;
    if (end_time !== written) findings.add('backwards', trip_id);
    const [start, end] = [start_time, end_time].map((minutes) => Math.round(60 * minutes));
    if (!Number.isInteger(headway) || headway < 1)
      row.refuse('headway_secs', `expected whole seconds from 1, found ${headway}`);
    if (start < 0) row.refuse('start_time', `expected a time from 00:00, found ${clockTime(start_time)}`);
    if (end < start || end_time > LATEST) {
      row.refuse('end_time', `expected ${clockTime(start_time)} to ${clockTime(LATEST)}, found ${clockTime(written)}`);
    }
    const runs = Math.max(1, Math.ceil((end - start) / headway));
    total += trip.starts ? runs : runs - 1;
    if (total > MOST_LEGS) feed.refuseSize(row, 'headway_secs', TOO_MANY_LEGS);
    trip.starts ??= new Set();
    for (let run = 0; run < runs; run++) trip.starts.add(start + run * headway);
  });
}

function addCalls(feed: Feed, find: FindTrip, stops: Map<string, Stop>): Promise<void> {
  const columns = {
    trip_id: 'name',
    stop_sequence: 'number',
    stop_id: 'name?',
    arrival_time: 'clock?',
    departure_time: 'clock?',
  } as const;
  return feed.scan('stop_times', columns, (row) => {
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
      feed.refuseSize(row, 'trip_id', `over the limit of ${MOST_CALLS.toLocaleString('en-US')} stops in a trip`);
    if (!stops.has(id)) stops.set(id, { id, name: id });
    calls.push({ sequence, stop: stops.get(id) as Stop, arrival, departure });
  });
}

/** In order, without the calls that have no time. */
function timedCalls(id: string, all: Listed['calls'], findings: Findings): Pick<Trip, 'calls' | 'restartsClock'> {
  all.sort((a, b) => a.sequence - b.sequence);
  let [latest, days] = [-Infinity, 0];
  const mended = (time: number): number => {
    if (time + days < latest) findings.add('backwards', id);
    if (hasRestarted(time + days, latest)) days += DAY;
    latest = Math.max(latest, time + days);
    return latest;
  };
  const calls = all.flatMap(({ stop, arrival, departure }) => {
    const time = arrival ?? departure;
    return time === undefined ? [] : [{ stop, arrival: mended(time), departure: mended(departure ?? time) }];
  });
  const hasOpenEnd = [all[0], all.at(-1)].some((call) => (call?.arrival ?? call?.departure) === undefined);
  if (hasOpenEnd && calls.length >= 2) findings.add('openEnd', id);
  return { calls, restartsClock: days > 0 };
}

/** A clock that falls by over half a day has started again at midnight. */
export function hasRestarted(time: number, before: number): boolean {
  return time < before - DAY / 2;
}
