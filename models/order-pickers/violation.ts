import type { Violation as AnyViolation } from '../../src/index.js';

/** Each `rule` that the checker reports. */
export type RuleName =
  | 'unknownId'
  | 'cover'
  | 'contract'
  | 'shiftStarts'
  | 'horizon'
  | 'periodLength'
  | 'window'
  | 'maxShift'
  | 'order'
  | 'withinShift'
  | 'duration'
  | 'fullTimers'
  | 'maxPickers'
  | 'equipment'
  | 'breakLength'
  | 'breakWindows'
  | 'maxStretch'
  | 'scheduledBreaks';

export type Violation = AnyViolation<RuleName>;
