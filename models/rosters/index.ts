import { type Model, versioned } from '../../src/index.js';
import { describe } from './describe.js';
import { files } from './files.js';
import { formulate } from './formulation.js';
import { generator } from './generator.js';
import type { Instance, Solution } from './instance.js';
import { draw } from './picture.js';
import { check } from './rules.js';
import { readInstance, readSolution } from './schema.js';

export type { RuleName } from './violation.js';
export type { Instance, Solution };

export const model: Model<Instance, Solution> = {
  name: 'rosters',
  url: import.meta.url,
  readInstance: versioned(readInstance),
  readSolution,
  formulate,
  check,
  describe,
  draw,
  generator,
  files,
};
