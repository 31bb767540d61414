/** Trips become legs, and blocks become vehicles. */
import { InputError } from '../../../src/index.js';
import type { FormatContext, Source } from '../../../src/tables/contract.js';
import type { Instance, Leg } from '../schema.js';
import { Feed } from './feed.js';
import { Findings } from './findings.js';
import type { FeedOptions } from './format.js';
import { readLinks } from './links.js';
import { mendMidnight } from './midnight.js';
import { longestLeg, type Piece, type Run, runOf } from './pieces.js';
import { Places } from './places.js';
import { Lines } from './routes.js';
import { readStops } from './stops.js';
import { MOST_LEGS, readTrips, TOO_MANY_LEGS, type Trip } from './trips.js';
import { UniqueNames } from './unique-names.js';
import { assignVehicles } from './vehicles.js';

export async function readDay(source: Source, context: FormatContext<Instance>): Promise<unknown> {
  const options = context.options as unknown as FeedOptions;
  const { startWork, endWork } = options;
  const longest = longestLeg(context.readInstance({ legs: [], distances: {} }).rules, startWork + endWork);
  const feed = new Feed(source, options, context.warn);
  const findings = new Findings();
  const stops = await readStops(feed);
  const trips = await readTrips(feed, options, stops, findings);
  const lines = await Lines.read(feed, trips);
  const runs = runsOf(mendMidnight(trips, lines, findings), longest, findings);
  const ends = runs.flatMap(({ pieces }) => pieces.flatMap(({ from, to }) => [from, to]));
  const places = new Places(ends, stops, options, findings);
  const vehicles = assignVehicles(runs, await readLinks(feed, runs, findings), lines, places, findings);
  const legIds = new UniqueNames();
  const legs = runs
    .flatMap(({ pieces }, k) => pieces.map((piece) => legOf(piece, legIds.take(piece.id), vehicles[k], places)))
    .sort((a, b) => a.start - b.start);
  for (const warning of [assumptions(options), ...findings.warnings()]) context.warn(warning);
  const { distances } = places;
  const extra = Object.fromEntries(Object.keys(distances).map((position) => [position, { startWork, endWork }]));
  return { name: `${source.name}, ${options.date}`, legs, distances, extra };
}

/** In order of time. */
function runsOf(trips: readonly Trip[], longest: number, findings: Findings): Run[] {
  if (trips.length === 0) throw new InputError("none of the day's trips has two timed stops in stop_times.txt");
  let count = 0;
  const runs = trips.map((trip) => {
    const run = runOf(trip, longest, findings);
    count += run.pieces.length;
    if (count > MOST_LEGS) throw new InputError(TOO_MANY_LEGS);
    if (run.pieces.some(({ from, to }) => !from.point || !to.point)) findings.add('unplaced', trip.id);
    return run;
  });
  return runs.sort(({ pieces: [a] }, { pieces: [b] }) => a.start - b.start || a.end - b.end || (a.id < b.id ? -1 : 1));
}

function assumptions({ changeTime, transferSpeed, samePlace, transfers }: FeedOptions): string {
  return (
    `${transfers ? 'where --transfers gives no time' : 'a feed has no times for drivers, so'} a change of vehicle is ` +
    `taken to need ${changeTime} min (--change-time), plus the straight line at ${transferSpeed} km/h ` +
    `(--transfer-speed) between stops that are ${samePlace} m or more apart (--same-place)`
  );
}

function legOf({ start, end, from, to }: Piece, id: string, tour: string, places: Places): Leg {
  return {
    id,
    tour,
    start,
    end,
    startPos: places.of(from),
    endPos: places.of(to),
    startStop: from.name,
    endStop: to.name,
  };
}
