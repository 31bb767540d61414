import type { Violation as AnyViolation } from '../../src/index.js';

/** Each `rule` that the checker reports. */
export type RuleName =
  | 'unknownId'
  | 'patternLength'
  | 'barredShifts'
  | 'maxWeekendsWorked'
  | 'shiftsPerWeek'
  | 'perWeek'
  | 'perPeriod'
  | 'minHoursBetweenStarts'
  | 'maxConsecutiveDays'
  | 'minShare'
  | 'maxStaff'
  | 'ratioRules'
  | 'baseScenario';

export type Violation = AnyViolation<RuleName>;
