import { type Model, versioned } from '../../src/index.js';
import { files } from './files.js';
import { generator } from './generator.js';
import { baseModel } from './model.js';
import { draw } from './picture.js';
import type { Instance, Solution } from './schema.js';
import { leastWeekendLimit } from './weekend-limit.js';

export type { RuleName } from './violation.js';
export type { Instance, Solution };

export const model: Model<Instance, Solution> = {
  ...baseModel,
  url: import.meta.url,
  readInstance: versioned(baseModel.readInstance),
  draw,
  generator,
  files,
  analyses: { tighten: leastWeekendLimit },
};
