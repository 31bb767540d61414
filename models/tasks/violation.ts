import type { Violation as AnyViolation } from '../../src/index.js';

/** Each `rule` that the checker reports. */
export type RuleName =
  | 'unknownId'
  | 'cover'
  | 'outsourced'
  | 'repeated'
  | 'tasks'
  | 'skills'
  | 'availability'
  | 'oneShift'
  | 'withinShift'
  | 'minShift'
  | 'maxShift'
  | 'minRest'
  | 'capacity'
  | 'maxGroups'
  | 'minBreak'
  | 'breakLength'
  | 'breakWindows'
  | 'breakFree'
  | 'lateness'
  | 'overtime';

export type Violation = AnyViolation<RuleName>;
