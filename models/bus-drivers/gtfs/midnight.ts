/**
 * By the standard, the night at a service day's end is 24:15, and 00:15 is that day's early morning. Some feeds write 00:15
 * for both.
 */
import type { Findings } from './findings.js';
import { groupBy } from './group-by.js';
import type { Lines } from './routes.js';
import { DAY, hasRestarted, type Trip } from './trips.js';

/** Minutes without a trip that part one day's work from the next. */
const NIGHT_PAUSE = 120;

const startOf = ({ calls, offset }: Trip): number => calls[0].departure + offset;
const endOf = ({ calls, offset }: Trip): number => calls[calls.length - 1].arrival + offset;

/** Where the clock is seen to start again, the trips that carry on a block's or a line's evening move to the day's end. */
export function mendMidnight(trips: readonly Trip[], lines: Lines, findings: Findings): Trip[] {
  const restarts = (trip: Trip): boolean => trip.restartsClock;
  const isHabit = trips.some(restarts) && trips.every((trip) => restarts(trip) || endOf(trip) - trip.offset <= DAY);
  const moved = new Set<Trip>();
  const groups = groupBy(trips, ({ block, route }) => (block === undefined ? lines.of(route) : `block ${block}`));
  for (const group of groups.values()) {
    group.sort((a, b) => startOf(a) - startOf(b));
    const [isSeen, isBlock] = [isHabit || group.some(restarts), group[0].block !== undefined];
    const { early, follows, isFarAhead } = firstSpell(group);
    for (const trip of early) {
      if (follows && isSeen) moved.add(trip);
      else if (isBlock && (follows || (isSeen && isFarAhead))) findings.add('whichNight', trip.id);
    }
  }
  for (const { id } of moved) findings.add('nextDay', id);
  return trips.map((trip) => (moved.has(trip) ? { ...trip, offset: trip.offset + DAY } : trip));
}

/**
 * The trips before the first pause, if that begins by noon. They `follow` if, a day later, they would go on from the last
 * trip without a pause. They are `farAhead` if the trip after them is over half a day away.
 */
function firstSpell(trips: readonly Trip[]): { early: Trip[]; follows?: boolean; isFarAhead?: boolean } {
  let [count, end] = [1, endOf(trips[0])];
  while (count < trips.length && startOf(trips[count]) < end + NIGHT_PAUSE) end = Math.max(end, endOf(trips[count++]));
  if (count === trips.length || end > DAY / 2) return { early: [] };
  const [first, last] = [startOf(trips[0]) + DAY, Math.max(...trips.map(endOf))];
  // A block has one vehicle, so it cannot go on before its last trip is over.
  const follows = first < last + NIGHT_PAUSE && (trips[0].block === undefined || first >= last);
  return { early: trips.slice(0, count), follows, isFarAhead: hasRestarted(end, startOf(trips[count])) };
}
