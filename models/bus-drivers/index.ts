import { type Model, versioned } from '../../src/index.js';
import { describe } from './describe.js';
import { files } from './files.js';
import { formulate } from './formulation.js';
import { generator } from './generator.js';
import { withDetails } from './names.js';
import { draw } from './picture.js';
import { check } from './rules.js';
import { type Instance, readInstance, readSolution, type Solution } from './schema.js';

export type { RuleName } from './violation.js';
export type { Instance, Solution };

/** A column's payload is its shift's legs in order, as positions in `instance.legs`. */
export const model: Model<Instance, Solution, readonly number[]> = {
  name: 'bus-drivers',
  url: import.meta.url,
  readInstance: versioned(readInstance),
  readSolution,
  formulate(instance) {
    const formulation = formulate(instance);
    return { ...formulation, toSolution: (plan) => withDetails(instance, formulation.toSolution(plan)) };
  },
  check,
  describe,
  draw,
  generator,
  files,
};
