import type { Instance, Solution } from './schema.js';

/** The planner's id of a leg, or else its number. */
export function legName({ legs }: Instance, leg: number): string {
  return String(legs[leg]?.id ?? leg);
}

export function shiftName({ shifts }: Solution, shift: number): string {
  return shifts[shift].name ?? String(shift);
}

export interface LegDetails {
  readonly leg: string | number;
  readonly tour: string | number;
  readonly start: number;
  readonly end: number;
  readonly from: string | number;
  readonly to: string | number;
}

export function legDetails({ legs }: Instance, number: number): LegDetails {
  const { id = number, tour, start, end, startPos, endPos, startStop = startPos, endStop = endPos } = legs[number];
  return { leg: id, tour, start, end, from: startStop, to: endStop };
}

/** Where legs have ids, each shift also lists its legs in the planner's terms. Nothing reads that list. */
export function withDetails(instance: Instance, solution: Solution): Solution {
  if (instance.legs[0]?.id === undefined) return solution;
  const detailsOf = (legs: number[]) => legs.map((leg) => legDetails(instance, leg));
  return { shifts: solution.shifts.map((shift) => ({ ...shift, details: detailsOf(shift.legs) })) };
}
