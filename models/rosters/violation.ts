import type { Violation as AnyViolation } from '../../src/index.js';

/** Each `rule` that the checker reports. */
export type RuleName =
  | 'unknownId'
  | 'placement'
  | 'shortage'
  | 'surplus'
  | 'unassigned'
  | 'oneShiftPerDay'
  | 'overlap'
  | 'notFollowedBy'
  | 'switchJobs'
  | 'jobs'
  | 'maxByShift'
  | 'daysOff'
  | 'availability'
  | 'minShift'
  | 'maxShift'
  | 'minMinutes'
  | 'maxMinutes'
  | 'minWorkdays'
  | 'maxWorkdays'
  | 'minConsecutiveDays'
  | 'maxConsecutiveDays'
  | 'minConsecutiveDaysOff'
  | 'maxWeekendsWorked'
  | 'minRest';

export type Violation = AnyViolation<RuleName>;
