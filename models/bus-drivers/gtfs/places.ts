/** The stops where legs start and end, gathered into positions, and the minutes between those. */
import { InputError, unknownName } from '../../../src/index.js';
import type { MatrixEntry } from '../../../src/tables/contract.js';
import { NO_TRANSFER } from '../schema.js';
import type { FeedOptions } from './format.js';
import type { Stop } from './stops.js';
import { UniqueNames } from './unique-names.js';

/** The distances grow with the square of this. */
const MOST_ENDS = 2000;
const EARTH_RADIUS_METRES = 6_371_000;

export class Places {
  readonly distances: Record<string, Record<string, number>>;
  private readonly positions = new Map<string, string>();

  /** `ends` has a stop once for each leg that starts or ends there. */
  constructor(ends: readonly Stop[], allStops: ReadonlyMap<string, Stop>, options: FeedOptions) {
    const centres = this.gather(ends, options.samePlace);
    const minutes = (from: Stop, to: Stop): number => {
      const ride = from === to ? 0 : Math.ceil((metresBetween(from, to) * 60) / (1000 * options.transferSpeed));
      return Math.min(NO_TRANSFER, options.changeTime + ride);
    };
    const byPosition = <Value>(value: (centre: Stop) => Value) =>
      Object.fromEntries(centres.map((centre) => [this.of(centre), value(centre)]));
    this.distances = byPosition((from) => byPosition((to) => minutes(from, to)));
    this.applyTable(options.transfers ?? [], allStops);
  }

  of(stop: Stop): string {
    return this.positions.get(stop.id) as string;
  }

  /** Real stops go first, by use. Each joins an earlier centre of its station or within reach, or else becomes one. */
  private gather(ends: readonly Stop[], reach: number): Stop[] {
    const uses = new Map<string, { stop: Stop; count: number }>();
    for (const stop of ends) uses.set(stop.id, { stop, count: (uses.get(stop.id)?.count ?? 0) + 1 });
    if (uses.size > MOST_ENDS) {
      throw new InputError(
        `trips start or end at ${uses.size} stops, over the limit of ${MOST_ENDS}; choose some with --routes`,
      );
    }
    const centres: Stop[] = [];
    const names = new UniqueNames();
    const rank = ({ isOnRoad }: Stop): number => (isOnRoad ? 1 : 0);
    const ordered = [...uses.values()].sort(
      (a, b) => rank(a.stop) - rank(b.stop) || b.count - a.count || (a.stop.id < b.stop.id ? -1 : 1),
    );
    for (const { stop } of ordered) {
      const isWith = (centre: Stop) =>
        (stop.station && stop.station === centre.station) || metresBetween(stop, centre) < reach;
      const centre = reach > 0 ? centres.find(isWith) : undefined;
      this.positions.set(stop.id, centre ? this.of(centre) : names.take(stop.name, `${stop.name} (${stop.id})`));
      if (!centre) centres.push(stop);
    }
    return centres;
  }

  /** A time holds both ways, unless the way back has its own. Of several for one pair of positions, the longest holds. */
  private applyTable(entries: readonly MatrixEntry[], stops: ReadonlyMap<string, Stop>): void {
    const known = this.positionsByName(stops);
    const stated = new Map<string, [from: string, to: string, minutes: number]>();
    for (const entry of entries) {
      const [origins, destinations] = [entry.from, entry.to].map(
        (name) => known.get(name) ?? entry.refuse(`stop: ${unknownName(name, [...known.keys()])}`),
      );
      const minutes = entry.value as number;
      if (minutes < 0) entry.refuse(`expected minutes from 0, found ${minutes}`);
      if (Math.max(origins.size, destinations.size) > 1) {
        entry.refuse(`"${origins.size > 1 ? entry.from : entry.to}" names several places; give a stop's id`);
      }
      const [[from], [to]] = [origins, destinations];
      if (from === undefined || to === undefined) continue;
      const pair = JSON.stringify([from, to]);
      stated.set(pair, [from, to, Math.min(NO_TRANSFER, Math.max(minutes, stated.get(pair)?.[2] ?? 0))]);
    }
    for (const [from, to, minutes] of stated.values()) this.distances[to][from] = minutes;
    for (const [from, to, minutes] of stated.values()) this.distances[from][to] = minutes;
  }

  /** What each id and name stands for: a station for its stops, and a stop where no leg ends for nothing. */
  private positionsByName(stops: ReadonlyMap<string, Stop>): Map<string, Set<string>> {
    const [byId, byName] = [new Map<string, Set<string>>(), new Map<string, Set<string>>()];
    for (const stop of stops.values()) {
      const position = this.positions.get(stop.id);
      const note = (index: Map<string, Set<string>>, key: string): void => {
        const positions = index.get(key) ?? new Set<string>();
        index.set(key, position === undefined ? positions : positions.add(position));
      };
      for (const { id, name } of [stop, stops.get(stop.station ?? '') ?? stop]) {
        note(byId, id);
        note(byName, name);
      }
    }
    return new Map([...byName, ...byId]);
  }
}

/** Along the globe, by the haversine formula. */
function metresBetween({ point: a }: Stop, { point: b }: Stop): number {
  if (!a || !b) return Infinity;
  const radians = (degrees: number) => (degrees * Math.PI) / 180;
  const haversine = (degrees: number) => Math.sin(radians(degrees) / 2) ** 2;
  const sum = haversine(b[0] - a[0]) + Math.cos(radians(a[0])) * Math.cos(radians(b[0])) * haversine(b[1] - a[1]);
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(Math.min(1, sum)));
}
