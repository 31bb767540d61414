import type { Violation as AnyViolation } from '../../src/index.js';

/** Each `rule` that the checker reports. */
export type RuleName =
  | 'unknownId'
  | 'cover'
  | 'travel'
  | 'day'
  | 'earliest'
  | 'lateness'
  | 'overtime'
  | 'maxTeamsPerDay'
  | 'oneTeamPerDay'
  | 'teamSize'
  | 'skills';

export type Violation = AnyViolation<RuleName>;
