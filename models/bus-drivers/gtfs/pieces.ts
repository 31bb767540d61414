/** Trips as pieces that one driver can do, in whole minutes. */

import type { Rules } from '../schema.js';
import type { Findings } from './findings.js';
import type { Stop } from './stops.js';
import type { Trip } from './trips.js';

export interface Piece {
  readonly id: string;
  readonly start: number;
  readonly end: number;
  readonly from: Stop;
  readonly to: Stop;
}

/** A trip from its first stop to its last, with its pieces. */
export interface Run extends Omit<Piece, 'id'> {
  readonly trip: Trip;
  readonly pieces: readonly Piece[];
}

/** The longest leg that is a legal shift by itself. If no leg is longer, the day is sure to have a plan. */
export function longestLeg(rules: Rules, otherWork: number): number {
  const withoutRest = Math.min(rules.restNeededFrom - 1, rules.extendedRest > 0 ? rules.extendedRestAbove : Infinity);
  return Math.min(
    rules.maxDrivingBlock,
    rules.maxDriving,
    Math.min(rules.maxSpan, rules.maxWork, withoutRest) - otherWork,
  );
}

export function runOf(trip: Trip, longest: number, findings: Findings): Run {
  const pieces = piecesOf(trip, longest, findings);
  const [{ start, from }, { end, to }] = [pieces[0], pieces[pieces.length - 1]];
  return { trip, pieces, start, end, from, to };
}

/** Times go to the nearest minute, which keeps their order, so trips that follow each other still do. */
function piecesOf({ id, calls, offset }: Trip, longest: number, findings: Findings): Piece[] {
  // The nudge keeps half a minute from going either way with the rounding error of the offset.
  const minute = (time: number) => Math.round(time + offset + 1e-6);
  const last = calls.length - 1;
  const end = minute(calls[last].arrival);
  let [from, start] = [calls[0].stop, minute(calls[0].departure)];
  if (end === start) findings.add('instant', id);
  // Where the rules allow no leg at all, the solver says so.
  if (end - start <= longest || longest < 1)
    return [{ id, start, end: Math.max(end, start + 1), from, to: calls[last].stop }];

  const pieces: Omit<Piece, 'id'>[] = [];
  for (let next = 1; end - start > longest; ) {
    // The stop nearest to an equal share of what is left, among those that can be reached.
    const aim = start + (end - start) / Math.ceil((end - start) / longest);
    let best: number | undefined;
    for (let k = next; minute(calls[k].arrival) <= start + longest; k++) {
      const miss = (call: number) => Math.abs(minute(calls[call].arrival) - aim);
      if (minute(calls[k].arrival) > start && (best === undefined || miss(k) <= miss(best))) best = k;
    }
    findings.add(best === undefined ? 'cutOnRoad' : 'cutAtStop', id);
    if (best === undefined) {
      while (minute(calls[next].arrival) <= start) next++;
      const [left, reached] = [minute(calls[next - 1].departure), minute(calls[next].arrival)];
      const cut = start + Math.floor((reached - start) / Math.ceil((reached - start) / longest));
      const to = between(
        calls[next - 1].stop,
        calls[next].stop,
        Math.max(0, (cut - left) / Math.max(1, reached - left)),
      );
      pieces.push({ start, end: cut, from, to });
      [from, start] = [to, cut];
    } else {
      const { stop, arrival, departure } = calls[best];
      pieces.push({ start, end: minute(arrival), from, to: stop });
      [from, start, next] = [stop, Math.min(minute(departure), end - 1), best + 1];
    }
  }
  return [...pieces, { start, end, from, to: calls[last].stop }].map((piece, k) => ({
    ...piece,
    id: `${id}/${k + 1}`,
  }));
}

function between(from: Stop, to: Stop, share: number): Stop {
  const name = `${Math.round(100 * share)}% from ${from.name} to ${to.name}`;
  const [a, b] = [from.point, to.point];
  const point = a && b && ([a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])] as const);
  return { id: `${Math.round(100 * share)}% from ${from.id} to ${to.id}`, name, point, isOnRoad: true };
}
