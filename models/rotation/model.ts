import type { Model } from '../../src/index.js';
import { describe } from './describe.js';
import { formulate } from './formulation.js';
import type { Stint } from './kinds.js';
import { check } from './rules.js';
import { type Instance, readInstance, readSolution, type Solution } from './schema.js';

/** What a solve needs. The analysis solves instances of its own with this. */
export const baseModel: Model<Instance, Solution, Stint> = {
  name: 'rotation',
  readInstance,
  readSolution,
  formulate,
  maximises: ({ objective }) => objective === 'freeWeekends',
  check,
  describe,
};
