import type { LpEngine } from '../lp/engine.js';
import type { Problem } from '../problem/problem.js';
import type { Control } from './control.js';
import type { Incumbent } from './incumbent.js';

/** What every part of one solve shares. */
export interface Run<Payload = unknown> {
  readonly problem: Problem<Payload>;
  readonly engine: LpEngine;
  readonly control: Control;
  readonly incumbent: Incumbent<Payload>;
}
