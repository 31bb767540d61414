import type { Model } from '../../src/index.js';
import type { Payload } from './columns.js';
import { describe } from './describe.js';
import { formulate } from './formulation.js';
import { generator } from './generator.js';
import { draw } from './picture.js';
import { check } from './rules.js';
import { type Instance, readInstance, readSolution, type Solution } from './schema.js';

/** Without the analysis, which solves instances of its own with this. */
export const baseModel: Model<Instance, Solution, Payload> = {
  name: 'cyber-shifts',
  readInstance,
  readSolution,
  formulate,
  check,
  describe,
  draw,
  generator,
};
