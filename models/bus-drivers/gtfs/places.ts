/** The stops where legs start and end, gathered into positions, and the minutes between those. */
import { InputError, unknownName } from '../../../src/index.js';
import type { MatrixEntry } from '../../../src/tables/contract.js';
import { NO_TRANSFER } from '../schema.js';
import type { Findings } from './findings.js';
import type { FeedOptions } from './format.js';
import { groupBy } from './group-by.js';
import { lookOf } from './spellings.js';
import { metresBetween, type Stop } from './stops.js';
import { UniqueNames } from './unique-names.js';

/** The distances grow with the square of this. */
const MOST_ENDS = 2000;
/** In metres. It applies only to a station that stops.txt does not list. */
const WIDEST_STATION = 1000;

/** The stops of one station, the busiest first; or a stop that has none. */
type Site = readonly Stop[];

export class Places {
  readonly distances: Record<string, Record<string, number>>;
  private readonly positions = new Map<string, string>();

  /** `ends` has a stop once for each leg that starts or ends there. */
  constructor(ends: readonly Stop[], allStops: ReadonlyMap<string, Stop>, options: FeedOptions, findings: Findings) {
    const [stops, reach] = [byUse(ends), options.samePlace];
    const centres = this.gather(reach > 0 ? sitesOf(stops, allStops, findings) : stops.map((stop) => [stop]), reach);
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

  /** Each site joins the first earlier centre that has a stop within reach of one of its own, or else becomes one. */
  private gather(sites: readonly Site[], reach: number): Stop[] {
    const centres: Site[] = [];
    const names = new UniqueNames();
    for (const site of sites) {
      const centre = centres.find((other) => other.some((a) => site.some((b) => metresBetween(a, b) < reach)));
      const [{ id, name }] = site;
      const position = centre ? this.of(centre[0]) : names.take(name, `${name} (${id})`);
      for (const stop of site) this.positions.set(stop.id, position);
      if (!centre) centres.push(site);
    }
    return centres.map(([busiest]) => busiest);
  }

  /** A time holds both ways, unless the way back has its own. Of several for one pair of positions, the longest holds. */
  private applyTable(entries: readonly MatrixEntry[], stops: ReadonlyMap<string, Stop>): void {
    if (entries.length === 0) return;
    const [known, alike] = [this.positionsByName(stops, (name) => name), this.positionsByName(stops, lookOf)];
    const stated = new Map<string, [from: string, to: string, minutes: number]>();
    for (const entry of entries) {
      const [origins, destinations] = [entry.from, entry.to].map(
        (name) =>
          known.get(name) ?? alike.get(lookOf(name)) ?? entry.refuse(`stop: ${unknownName(name, [...known.keys()])}`),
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
  private positionsByName(stops: ReadonlyMap<string, Stop>, keyOf: (name: string) => string): Map<string, Set<string>> {
    const [byId, byName] = [new Map<string, Set<string>>(), new Map<string, Set<string>>()];
    for (const stop of stops.values()) {
      const position = this.positions.get(stop.id);
      const note = (index: Map<string, Set<string>>, key: string): void => {
        const positions = index.get(key) ?? new Set<string>();
        index.set(key, position === undefined ? positions : positions.add(position));
      };
      for (const { id, name } of [stop, stops.get(stop.station ?? '') ?? stop]) {
        note(byId, keyOf(id));
        note(byName, keyOf(name));
      }
    }
    return new Map([...byName, ...byId]);
  }
}

/** Each stop once. Real stops go first, by use. */
function byUse(ends: readonly Stop[]): Stop[] {
  const uses = new Map<string, { stop: Stop; count: number }>();
  for (const stop of ends) uses.set(stop.id, { stop, count: (uses.get(stop.id)?.count ?? 0) + 1 });
  if (uses.size > MOST_ENDS) {
    throw new InputError(
      `trips start or end at ${uses.size} stops, over the limit of ${MOST_ENDS}; choose some with --routes`,
    );
  }
  const rank = ({ isOnRoad }: Stop): number => (isOnRoad ? 1 : 0);
  return [...uses.values()]
    .sort((a, b) => rank(a.stop) - rank(b.stop) || b.count - a.count || (a.stop.id < b.stop.id ? -1 : 1))
    .map(({ stop }) => stop);
}

/** In the order of their first stops. */
function sitesOf(stops: readonly Stop[], allStops: ReadonlyMap<string, Stop>, findings: Findings): Site[] {
  const stations = groupBy(stops, ({ id, station }) => station ?? id);
  // Exports write 0, NULL or #N/A for no station, which must not make one place of a whole town.
  const isFalse = (id: string, [first, ...others]: readonly Stop[]): boolean =>
    !allStops.has(id) &&
    others.some((stop) => first.point && stop.point && metresBetween(first, stop) > WIDEST_STATION);
  const falseOnes = new Set([...stations].flatMap(([id, members]) => (isFalse(id, members) ? [id] : [])));
  for (const id of falseOnes) findings.add('falseStation', id);
  return [...groupBy(stops, ({ id, station = id }) => (falseOnes.has(station) ? id : station)).values()];
}
