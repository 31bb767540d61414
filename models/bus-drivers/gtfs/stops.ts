import type { Feed } from './feed.js';

const EARTH_RADIUS_METRES = 6_371_000;

export interface Stop {
  readonly id: string;
  readonly name: string;
  readonly station?: string;
  /** Latitude and longitude, in degrees. */
  readonly point?: readonly [number, number];
  /** Not of the feed: a trip was cut here. */
  readonly isOnRoad?: boolean;
}

export async function readStops(feed: Feed): Promise<Map<string, Stop>> {
  const stops = new Map<string, Stop>();
  const columns = {
    stop_id: 'name',
    stop_name: 'name?',
    stop_lat: 'number?',
    stop_lon: 'number?',
    parent_station: 'name?',
  } as const;
  await feed.scan('stops', columns, (row) => {
    const {
      stop_id: id,
      stop_name: name = id,
      stop_lat: latitude,
      stop_lon: longitude,
      parent_station: station,
    } = row.values;
    if (Math.abs(latitude ?? 0) > 90) row.refuse('stop_lat', `expected -90 to 90 degrees, found ${latitude}`);
    if (Math.abs(longitude ?? 0) > 180) row.refuse('stop_lon', `expected -180 to 180 degrees, found ${longitude}`);
    // Feeds put a stop of unknown place at 0, 0.
    const isPlaced = latitude !== undefined && longitude !== undefined && (latitude !== 0 || longitude !== 0);
    const stop: Stop = { id, name, station, point: isPlaced ? [latitude, longitude] : undefined };
    // Merged feeds repeat the stops that their parts share.
    if (stops.has(id) && JSON.stringify(stops.get(id)) !== JSON.stringify(stop))
      row.refuse('stop_id', `"${id}" is listed twice`);
    stops.set(id, stop);
  });
  return new Map([...stops].map(([id, stop]) => [id, withinStation(stop, stops)]));
}

/** A boarding area's parent is a platform, whose parent is the station. A stop without coordinates takes theirs. */
function withinStation(stop: Stop, stops: ReadonlyMap<string, Stop>): Stop {
  const parent = stops.get(stop.station ?? '');
  if (!parent) return stop;
  const point = stop.point ?? parent.point ?? stops.get(parent.station ?? '')?.point;
  return {
    ...stop,
    point,
    station: parent.station !== undefined && stops.has(parent.station) ? parent.station : parent.id,
  };
}

/** Along the globe, by the haversine formula. */
export function metresBetween({ point: a }: Stop, { point: b }: Stop): number {
  if (!a || !b) return Infinity;
  const radians = (degrees: number) => (degrees * Math.PI) / 180;
  const haversine = (degrees: number) => Math.sin(radians(degrees) / 2) ** 2;
  const sum = haversine(b[0] - a[0]) + Math.cos(radians(a[0])) * Math.cos(radians(b[0])) * haversine(b[1] - a[1]);
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(Math.min(1, sum)));
}
