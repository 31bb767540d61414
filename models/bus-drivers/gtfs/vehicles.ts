/** Which vehicle runs each trip: a link goes before a block, and a block before a line. */
import { InputError } from '../../../src/index.js';
import type { Findings } from './findings.js';
import { groupBy } from './group-by.js';
import type { Run } from './pieces.js';
import type { Places } from './places.js';
import type { Lines } from './routes.js';
import { UniqueNames } from './unique-names.js';

/** Of one block or route. */
const MOST_FLEET = 1000;

interface Vehicle {
  readonly name: string;
  last: Run;
  /** That of its latest trip that had one. */
  block?: string;
}

/** Takes the runs in order of time, and gives the name of each one's vehicle. `links` has the run that must follow. */
export function assignVehicles(
  runs: readonly Run[],
  links: ReadonlyMap<Run, Run>,
  lines: Lines,
  places: Places,
  findings: Findings,
): string[] {
  const lastOfBlock = new Map(runs.flatMap((run) => (run.trip.block === undefined ? [] : [[run.trip.block, run]])));
  const names = new VehicleNames(lastOfBlock.keys());
  const fleetKeyOf = fleetKeys(runs, links, lines, places, findings);
  const fleets = new Map<string, Vehicle[]>();
  const promised = new Map<Run, Vehicle>();

  const isFree = ({ last, block }: Vehicle, { start, trip }: Run): boolean => {
    const isNeededElsewhere =
      block !== undefined && block !== trip.block && (lastOfBlock.get(block) as Run).start >= start;
    return last.end <= start && !links.has(last) && !isNeededElsewhere;
  };
  const choose = (fleet: readonly Vehicle[], run: Run): Vehicle | undefined => {
    const { id, block } = run.trip;
    const free = fleet.filter((vehicle) => isFree(vehicle, run));
    const waiting = free.filter(({ last }) => places.of(last.to) === places.of(run.from));
    // Of a line's vehicles, the last to arrive leaves first, so that one that is not needed can go home.
    if (block === undefined)
      return findings.add('noBlock', id) ?? waiting.sort((a, b) => b.last.end - a.last.end).at(0);
    const vehicle = waiting.at(0) ?? free.at(0);
    if (fleet.length > 0 && vehicle !== fleet[0]) findings.add('overlap', id);
    return vehicle;
  };

  return runs.map((run) => {
    const key = fleetKeyOf(run);
    const fleet = fleets.get(key) ?? [];
    fleets.set(key, fleet);
    const known = promised.get(run) ?? choose(fleet, run);
    if (known) noteEmptyRun(known.last, run, places, findings);
    const vehicle = known ?? { name: names.take(run, fleet.length === 0), last: run };
    if (!known) fleet.push(vehicle);
    // After a link, the rest of the block goes on with the vehicle that came.
    else if (promised.has(run)) fleets.set(key, [vehicle, ...fleet.filter((other) => other !== vehicle)]);
    vehicle.last = run;
    vehicle.block = run.trip.block ?? vehicle.block;
    const next = links.get(run);
    if (next) promised.set(next, vehicle);
    return vehicle.name;
  });
}

/** Runs with one key share vehicles: those of a block, or else of a line. A line that never comes back needs its kin. */
function fleetKeys(
  runs: readonly Run[],
  links: ReadonlyMap<Run, Run>,
  lines: Lines,
  places: Places,
  findings: Findings,
): (run: Run) => string {
  const unblocked = runs.filter(({ trip }) => trip.block === undefined);
  const inOneWayFleets = (keyOf: (run: Run) => string): Run[][] =>
    [...groupBy(unblocked, keyOf).values()].filter((group) => {
      const ends = new Set(group.map(({ to }) => places.of(to)));
      return !group.some(({ from }) => ends.has(places.of(from)));
    });
  const oneWay = new Set(inOneWayFleets(({ trip }) => lines.of(trip.route)).flat());
  const keyOf = (run: Run): string => {
    const { block, route } = run.trip;
    return block !== undefined
      ? `block ${block}`
      : ((oneWay.has(run) ? lines.kinOf(route) : undefined) ?? lines.of(route));
  };
  const linked = new Set([...links].flat());
  for (const group of inOneWayFleets(keyOf)) {
    const alone = group.filter((run) => !linked.has(run));
    if (alone.length > 1) for (const { trip } of alone) findings.add('oneWay', trip.id);
  }
  return keyOf;
}

function noteEmptyRun(previous: Run, run: Run, places: Places, findings: Findings): void {
  const [from, to] = [places.of(previous.to), places.of(run.from)];
  if (from !== to)
    findings.add(places.distances[from][to] <= run.start - previous.end ? 'jump' : 'tightJump', run.trip.id);
}

/** A vehicle is named after the block or the route of its first trip. */
class VehicleNames {
  private readonly names: UniqueNames;
  private readonly counts = new Map<string, number>();

  constructor(blocks: Iterable<string>) {
    this.names = new UniqueNames(blocks);
  }

  take({ trip: { block, route } }: Run, isFirst: boolean): string {
    const owner = block === undefined ? `route ${route}` : `block ${block}`;
    const count = this.counts.get(owner) ?? 0;
    if (count > MOST_FLEET) throw new InputError(`${owner} is over the limit of ${MOST_FLEET} vehicles`);
    this.counts.set(owner, count + 1);
    return block !== undefined && isFirst ? block : this.names.take(block ?? owner);
  }
}
