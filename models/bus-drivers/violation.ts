import type { Violation as AnyViolation } from '../../src/index.js';

/** Each `rule` that the checker reports. */
export type RuleName =
  | 'unknownId'
  | 'cover'
  | 'connection'
  | 'maxSpan'
  | 'maxDriving'
  | 'maxDrivingBlock'
  | 'maxWork'
  | 'restNeededFrom'
  | 'extendedRest';

export type Violation = AnyViolation<RuleName>;
