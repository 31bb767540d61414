/** Trips become legs, and blocks become vehicles. */
import { InputError } from '../../../src/index.js';
import type { FormatContext, Source } from '../../../src/tables/contract.js';
import type { Instance, Leg } from '../schema.js';
import { Findings } from './findings.js';
import type { FeedOptions } from './format.js';
import { longestLeg, type Piece, piecesOf } from './pieces.js';
import { Places } from './places.js';
import { readStops } from './stops.js';
import { MOST_LEGS, readTrips, TOO_MANY_LEGS, type Trip } from './trips.js';
import { UniqueNames } from './unique-names.js';

/** Of one block or route. */
const MOST_FLEET = 1000;

interface Run {
  readonly trip: Trip;
  readonly pieces: readonly Piece[];
}

interface Vehicle {
  readonly name: string;
  free: number;
  position: string;
}

export async function readDay(source: Source, context: FormatContext<Instance>): Promise<unknown> {
  const options = context.options as unknown as FeedOptions;
  const { startWork, endWork } = options;
  const longest = longestLeg(context.readInstance({ legs: [], distances: {} }).rules, startWork + endWork);
  refuseMisnamed(source);
  const findings = new Findings();
  const stops = await readStops(source);
  let count = 0;
  const runs = (await readTrips(source, options, stops, findings)).map((trip): Run => {
    const pieces = piecesOf(trip, longest, findings);
    count += pieces.length;
    if (count > MOST_LEGS) throw new InputError(TOO_MANY_LEGS);
    if (pieces.some(({ from, to }) => !from.point || !to.point)) findings.add('unplaced', trip.id);
    return { trip, pieces };
  });
  if (runs.length === 0) throw new InputError("none of the day's trips has two timed stops in stop_times.txt");
  const ends = runs.flatMap(({ pieces }) => pieces.flatMap(({ from, to }) => [from, to]));
  const places = new Places(ends, stops, options);
  const legs = assignVehicles(runs, places, findings);
  for (const warning of [assumptions(options), ...findings.warnings()]) context.warn(warning);
  const { distances } = places;
  const extra = Object.fromEntries(Object.keys(distances).map((position) => [position, { startWork, endWork }]));
  return { name: `${source.name}, ${options.date}`, legs, distances, extra };
}

function assumptions({ changeTime, transferSpeed, samePlace, transfers }: FeedOptions): string {
  return (
    `${transfers ? 'where --transfers gives no time' : 'a feed has no times for drivers, so'} a change of vehicle is ` +
    `taken to need ${changeTime} min (--change-time), plus the straight line at ${transferSpeed} km/h ` +
    `(--transfer-speed) between stops that are ${samePlace} m or more apart (--same-place)`
  );
}

/** In order of time, each trip takes a vehicle of its block that is free, or of its route if it has no block. */
function assignVehicles(runs: Run[], places: Places, findings: Findings): Leg[] {
  const blocks = new Set(runs.flatMap(({ trip }) => trip.block ?? []));
  const [vehicleNames, legIds] = [new UniqueNames(blocks), new UniqueNames()];
  const fleets = new Map<string, Vehicle[]>();
  runs.sort(({ pieces: [a] }, { pieces: [b] }) => a.start - b.start || a.end - b.end || (a.id < b.id ? -1 : 1));
  const legs = runs.flatMap(({ trip: { id, block, route }, pieces }) => {
    const [{ start, from }, { end, to }] = [pieces[0], pieces[pieces.length - 1]];
    const key = block === undefined ? `route ${route}` : `block ${block}`;
    const fleet = fleets.get(key) ?? [];
    fleets.set(key, fleet);
    if (fleet.length > MOST_FLEET) throw new InputError(`${key} is over the limit of ${MOST_FLEET} vehicles`);
    const free = fleet.filter((vehicle) => vehicle.free <= start);
    const waiting = free.filter(({ position }) => position === places.of(from));
    // Of a route's vehicles, the last to arrive leaves first, so that one that is not needed can go home.
    let vehicle = block === undefined ? waiting.sort((a, b) => b.free - a.free).at(0) : (waiting.at(0) ?? free.at(0));
    if (block === undefined) findings.add('noBlock', id);
    else if (fleet.length > 0 && vehicle !== fleet[0]) findings.add('overlap', id);
    if (vehicle && vehicle.position !== places.of(from)) {
      const isInTime = places.distances[vehicle.position][places.of(from)] <= start - vehicle.free;
      findings.add(isInTime ? 'jump' : 'tightJump', id);
    }
    if (!vehicle) {
      const name = block !== undefined && fleet.length === 0 ? block : vehicleNames.take(block ?? key);
      vehicle = { name, free: start, position: places.of(from) };
      fleet.push(vehicle);
    }
    [vehicle.free, vehicle.position] = [end, places.of(to)];
    return pieces.map((piece) => legOf(piece, legIds.take(piece.id), vehicle.name, places));
  });
  return legs.sort((a, b) => a.start - b.start);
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

/** A spreadsheet saves a table under another ending. The feed would then pass for one without that table. */
function refuseMisnamed({ members }: Source): void {
  for (const member of members) {
    const [, table] = /^(calendar|calendar_dates|frequencies)(\.txt)?\.(csv|tsv|xlsx?|txt)$/.exec(member) ?? [];
    if (table && !members.includes(`${table}.txt`))
      throw new InputError(`${member} is not read; save it as CSV under the name ${table}.txt, or remove it`);
  }
}
