import { heedLimits } from '../../src/index.js';
import { SATURDAY, WEEKDAYS } from './calendar.js';
import type { Person } from './contract.js';
import { OFF } from './duties.js';
import { buildLayers, type Layer } from './graph.js';
import type { Node } from './runs.js';
import type { Site } from './site.js';
import { LARGE_GRAPHS } from './size.js';
import { FIRST_CAP, MINUTES, Total, WEEKENDS, WORKDAYS } from './totals.js';

const SUNDAY = 6;
/** A day's arrays take the memory of about this many nodes, however short they are. */
const ITEMS_A_DAY = 50;
export const NO_CAP = -1;

/** A layer with what its shifts cost and count. A total that does not bind counts nothing. */
export interface Day extends Layer {
  readonly restCost: number;
  readonly costs: Float64Array;
  readonly firstRows: Int32Array;
  readonly sizes: Int32Array;
  /** In the site's unit. */
  readonly minutes: Int32Array;
  /** The total that caps each shift, or `NO_CAP`. */
  readonly caps: Int32Array;
  /** Shifts with the same exit and minutes are in one group. */
  readonly groups: Int32Array;
  readonly groupCount: number;
  readonly workdays: number;
  /** What a shift adds to the weekends after a day off, and after work. */
  readonly weekends: readonly [number, number];
}

export function weekendsOf({ weekends }: Day, { run }: Node): number {
  return weekends[run < 0 ? 0 : 1];
}

/** An employee's graph, with the totals that its paths must keep to. */
export class Network {
  /** The last stands for the end, and has no duties. */
  readonly days: readonly Day[];
  readonly totals: readonly Total[];

  constructor(site: Site, person: Person) {
    const { duties, unit } = site;
    const layers = buildLayers(site, person);
    const totals = totalsOf(site, person, layers.slice(0, -1));
    const binding = totals.filter(({ binds }, total) => binds || total < FIRST_CAP);
    const capOf = totals.slice(FIRST_CAP).map((cap) => (cap.binds ? binding.indexOf(cap) : NO_CAP));
    this.totals = binding;
    this.days = layers.map((layer, day): Day => {
      const { shifts } = layer;
      heedLimits(ITEMS_A_DAY + shifts.length, LARGE_GRAPHS);
      const minutes = shifts.map((duty) => (totals[MINUTES].binds ? duties.minutesOf(duty) / unit : 0));
      return {
        ...layer,
        ...groupsOf(layer, minutes),
        restCost: person.costOf(day, OFF),
        costs: Float64Array.from(shifts).map((duty) => person.costOf(day, duty)),
        firstRows: shifts.map((duty) => duties.cellOf(day, duty)),
        sizes: shifts.map((duty) => duties.sizeOf(duty)),
        minutes,
        caps: shifts.map((duty) => (duties.isFlexible(duty) ? NO_CAP : capOf[duty])),
        workdays: Number(totals[WORKDAYS].binds),
        weekends: totals[WEEKENDS].binds ? weekendCounts(site, day) : [0, 0],
      };
    });
  }
}

function totalsOf(site: Site, person: Person, layers: readonly Layer[]): Total[] {
  const { duties, unit } = site;
  const { terms } = person;
  const mostOf = (amountOf: (duty: number, day: number) => number): number[] =>
    layers.map(({ shifts }, day) => {
      heedLimits(shifts.length);
      return shifts.reduce((most, duty) => Math.max(most, amountOf(duty, day)), 0);
    });
  // A rate may change between two whole amounts, and then both are kinks.
  const kinks = terms.pay.slice(1).flatMap(({ from }) => [Math.floor(from / unit), Math.ceil(from / unit)]);
  return [
    new Total(
      Math.ceil(terms.minMinutes / unit),
      Math.floor(terms.maxMinutes / unit),
      mostOf((duty) => duties.minutesOf(duty) / unit),
      { kinks, at: (amount) => person.premiumOf(unit * amount) },
    ),
    new Total(
      terms.minWorkdays,
      terms.maxWorkdays,
      mostOf(() => 1),
    ),
    new Total(
      0,
      terms.maxWeekendsWorked,
      mostOf((_, day) => weekendCounts(site, day)[0]),
    ),
    ...person.maxByShift.map(
      (most, shift) =>
        new Total(
          0,
          most,
          mostOf((duty) => Number(duty === shift)),
        ),
    ),
  ];
}

function weekendCounts({ instance }: Site, day: number): [number, number] {
  const weekday = (WEEKDAYS.indexOf(instance.firstDay) + day) % 7;
  return [Number(weekday === SATURDAY || weekday === SUNDAY), Number(weekday === SATURDAY)];
}

function groupsOf({ exits, exitCount }: Layer, minutes: Int32Array): Pick<Day, 'groups' | 'groupCount'> {
  const known = new Map<number, number>();
  const groups = exits.map((exit, k) => {
    const key = minutes[k] * exitCount + exit;
    if (!known.has(key)) known.set(key, known.size);
    return known.get(key) as number;
  });
  return { groups, groupCount: known.size };
}
