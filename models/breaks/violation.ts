import type { Violation as AnyViolation } from '../../src/index.js';

/** Each `rule` that the checker reports. */
export type RuleName =
  | 'unknownId'
  | 'start'
  | 'placement'
  | 'headcount'
  | 'shortage'
  | 'surplus'
  | 'count'
  | 'length'
  | 'total'
  | 'work'
  | 'firstWork'
  | 'lastWork'
  | 'windows'
  | 'meal'
  | 'longWork'
  | 'familiarisation'
  | 'patterns';

export type Violation = AnyViolation<RuleName>;
