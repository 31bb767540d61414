import type { Violation as AnyViolation } from '../../src/index.js';

/** Each `rule` that the checker reports. */
export type RuleName =
  | 'unknownId'
  | 'employees'
  | 'weekLength'
  | 'cover'
  | 'workBlock'
  | 'offBlock'
  | 'shiftRun'
  | 'forbidden'
  | 'workdaysPerWeek'
  | 'adjacentDaysOff'
  | 'weekPatterns'
  | 'minFreeWeekendShare'
  | 'minWeekendDaysOffShare'
  | 'maxWeekendsInARow'
  | 'weeklyRest'
  | 'reducedRests'
  | 'averageRest';

export type Violation = AnyViolation<RuleName>;
