/** Routes as riders and planners know them. */
import { InputError, unknownName } from '../../../src/index.js';
import type { Feed } from './feed.js';
import { lookOf } from './spellings.js';

export async function routesNamed(feed: Feed, list: string): Promise<Set<string>> {
  const routes: { route_id: string; route_short_name: string | undefined }[] = [];
  await feed.scan('routes', { route_id: 'name', route_short_name: 'name?' }, ({ values }) => routes.push(values));
  const idsOf = (name: string): string[] => {
    const isMeant = (other?: string) => other !== undefined && lookOf(other) === lookOf(name);
    // Riders and planners know a route by its short name, so that goes before another route's id.
    const named = routes.filter(({ route_short_name }) => isMeant(route_short_name));
    const found = named.length > 0 ? named : routes.filter(({ route_id }) => isMeant(route_id));
    if (found.length > 0) return found.map(({ route_id }) => route_id);
    feed.refuseIfFaulty();
    const known = routes.map((route) => route.route_short_name ?? route.route_id);
    throw new InputError(`--routes: ${unknownName(name, known)}`);
  };
  return new Set(list.split(',').flatMap((name) => idsOf(name.trim())));
}

interface Route {
  /** Its agency and its type of vehicle. */
  readonly operator: string;
  readonly shortName?: string;
  readonly longName?: string;
}

/** Many feeds have a route for each direction or variant. Those of one agency, type and name are a line. */
export class Lines {
  private readonly routes = new Map<string, Route>();

  /** Only trips without a block need it. */
  static async read(feed: Feed, trips: readonly { readonly block?: string }[]): Promise<Lines> {
    const lines = new Lines();
    if (trips.every(({ block }) => block !== undefined)) return lines;
    const columns = {
      route_id: 'name',
      agency_id: 'name?',
      route_type: 'name?',
      route_short_name: 'name?',
      route_long_name: 'name?',
    } as const;
    await feed.consult('routes', columns, ({ values }) => {
      const { route_id, agency_id, route_type, route_short_name: shortName, route_long_name: longName } = values;
      lines.routes.set(route_id, { operator: JSON.stringify([agency_id, route_type]), shortName, longName });
    });
    return lines;
  }

  /** A key that the routes of a line share. */
  of(id: string): string {
    const route = this.routes.get(id);
    const name = route?.shortName ?? route?.longName;
    return route && name !== undefined ? `line ${route.operator} ${name}` : `route ${id}`;
  }

  /** A long name tells the direction, as in `Square to Hill`. With no short name, the way back may be any of this key. */
  kinOf(id: string): string | undefined {
    const route = this.routes.get(id);
    return route && route.shortName === undefined ? `operator ${route.operator}` : undefined;
  }
}
