import type { Instance } from './instance.js';

export const MINUTES_A_DAY = 1440;
export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'] as const;

export function weekdayOf({ firstDay }: Instance, day: number): (typeof WEEKDAYS)[number] {
  return WEEKDAYS[(WEEKDAYS.indexOf(firstDay) + day) % 7];
}

export function isWeekend(instance: Instance, day: number): boolean {
  return WEEKDAYS.indexOf(weekdayOf(instance, day)) >= 5;
}

/** Weeks start on Mondays, and day 0 is in week 0. */
export function weekOf({ firstDay }: Instance, day: number): number {
  return Math.floor((WEEKDAYS.indexOf(firstDay) + day) / 7);
}

export function periodsADay({ jobs }: Instance): number {
  return jobs[0]?.demand[0].length ?? 0;
}

/** Its position among the `WEEKDAYS`. */
export const SATURDAY = 5;
