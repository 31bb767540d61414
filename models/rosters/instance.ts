/** An instance and a solution as the reader gives them. Days count from 0, and times are minutes from their day's midnight. */

/** The price of each person too few, or too many, in a period or on a named shift. */
export interface Deviation {
  /** For the first person. */
  readonly cost: number;
  /** For the second, the third and so on; the last holds for all the rest. No price is under the one before. */
  readonly rising?: readonly number[];
  /** The most people; unlimited by default. */
  readonly max?: number;
}

export interface Prices {
  readonly shortage?: Deviation;
  readonly surplus?: Deviation;
}

export interface NamedShift {
  readonly name: string;
  readonly length: number;
  /** Needed wherever the clock matters: beside jobs, a least rest or hours of availability. */
  readonly start?: number;
  /** Shifts that may not be worked on the next day. */
  readonly notFollowedBy: readonly string[];
}

/** A day and shift without an entry needs nobody. */
export interface Cover extends Prices {
  readonly day: number;
  readonly shift: string;
  readonly people: number;
}

export interface Job extends Prices {
  readonly name: string;
  /** For each day, the people needed in each period from `opens`. Every day of every job has as many periods. */
  readonly demand: readonly (readonly number[])[];
}

/** From this many minutes worked over the horizon, an hour costs this much. */
export interface PayStep {
  readonly from: number;
  readonly perHour: number;
}

/** A missing limit does not bind. Totals are over the whole horizon. */
export interface Contract {
  /** The range of a flexible shift's length. Both are needed by anyone with a job. */
  readonly minShift?: number;
  readonly maxShift?: number;
  readonly minMinutes?: number;
  readonly maxMinutes?: number;
  readonly minWorkdays?: number;
  readonly maxWorkdays?: number;
  /** Neither least run binds one that touches the first or the last day. */
  readonly minConsecutiveDays?: number;
  readonly maxConsecutiveDays?: number;
  readonly minConsecutiveDaysOff?: number;
  /** A weekend is worked if its Saturday or its Sunday is. */
  readonly maxWeekendsWorked?: number;
  /** From the end of one shift to the start of the next. */
  readonly minRest?: number;
  /** The first step is from 0, and no rate is under the one before. Work is free by default. */
  readonly pay?: readonly PayStep[];
}

export interface Window {
  readonly day: number;
  readonly start: number;
  /** May pass midnight. */
  readonly end: number;
}

/** Each term of an employee's own replaces that of the rules. */
export interface Employee extends Contract {
  readonly name: string;
  /** All jobs by default. */
  readonly jobs?: readonly string[];
  /** The most shifts of each name; 0 bars one. */
  readonly maxByShift?: Readonly<Record<string, number>>;
  /** No shift starts on these days. */
  readonly daysOff: readonly number[];
  /** A shift lies within these, where windows that touch or overlap count as one. Any time by default. */
  readonly availabilities?: readonly Window[];
}

export interface Request {
  readonly employee: string;
  readonly day: number;
  /** Any shift by default. */
  readonly shift?: string;
  /** Whether the wish is to work it, or not to. */
  readonly works: boolean;
  /** Paid if the wish is not granted. */
  readonly penalty: number;
}

/** Shifts on one job that nobody is named for. Each lies within one day's periods. */
export interface Unassigned {
  readonly minShift: number;
  readonly maxShift: number;
  readonly perHour: number;
}

/** A job's or a cover's own prices replace these. By default a shortage is forbidden and a surplus is free. */
export interface Rules extends Contract, Prices {
  /** Whether an employee may change jobs between any two periods of a shift. */
  readonly switchJobs: boolean;
  readonly unassigned?: Unassigned;
}

export interface Instance {
  readonly name?: string;
  readonly days: number;
  /** The weekday of day 0. */
  readonly firstDay: 'Monday' | 'Tuesday' | 'Wednesday' | 'Thursday' | 'Friday' | 'Saturday' | 'Sunday';
  readonly shifts: readonly NamedShift[];
  readonly cover: readonly Cover[];
  /** Divides a day. Flexible shifts start and end on the periods' edges, and use only periods that the demand lists. */
  readonly periodLength: number;
  /** When each day's first period starts. */
  readonly opens: number;
  readonly jobs: readonly Job[];
  readonly employees: readonly Employee[];
  readonly requests: readonly Request[];
  readonly rules: Rules;
}

export interface Stint {
  readonly job: string;
  readonly start: number;
  readonly end: number;
}

/**
 * A named shift, or a flexible one: back-to-back stints, the first of which starts in one of the day's periods. A flexible
 * shift without an employee is unassigned.
 */
export type Shift =
  | { readonly employee: string; readonly day: number; readonly shift: string }
  | { readonly employee?: string; readonly day: number; readonly stints: readonly Stint[] };

export interface Solution {
  readonly shifts: readonly Shift[];
}
