import type { Source } from '../../../src/tables/contract.js';

export interface Stop {
  readonly id: string;
  readonly name: string;
  readonly station?: string;
  /** Latitude and longitude, in degrees. */
  readonly point?: readonly [number, number];
  /** Not of the feed: a trip was cut here. */
  readonly isOnRoad?: boolean;
}

export async function readStops(source: Source): Promise<Map<string, Stop>> {
  const stops = new Map<string, Stop>();
  const columns = {
    stop_id: 'name',
    stop_name: 'name?',
    stop_lat: 'number?',
    stop_lon: 'number?',
    parent_station: 'name?',
  } as const;
  await source.scan('stops.txt', columns, (row) => {
    const {
      stop_id: id,
      stop_name: name = id,
      stop_lat: latitude,
      stop_lon: longitude,
      parent_station: station,
    } = row.values;
    if (stops.has(id)) row.refuse('stop_id', `"${id}" is listed twice`);
    if (Math.abs(latitude ?? 0) > 90) row.refuse('stop_lat', `expected -90 to 90 degrees, found ${latitude}`);
    if (Math.abs(longitude ?? 0) > 180) row.refuse('stop_lon', `expected -180 to 180 degrees, found ${longitude}`);
    // Feeds put a stop of unknown place at 0, 0.
    const isPlaced = latitude !== undefined && longitude !== undefined && (latitude !== 0 || longitude !== 0);
    stops.set(id, { id, name, station, point: isPlaced ? [latitude, longitude] : undefined });
  });
  return stops;
}
