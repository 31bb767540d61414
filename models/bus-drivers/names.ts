import type { Instance, Solution } from './schema.js';

/** The planner's id of a leg, or else its number. */
export function legName({ legs }: Instance, leg: number): string {
  return String(legs[leg]?.id ?? leg);
}

export function shiftName({ shifts }: Solution, shift: number): string {
  return shifts[shift].name ?? String(shift);
}
