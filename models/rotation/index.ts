import type { Model } from '../../src/index.js';
import { files } from './files.js';
import { generator } from './generator.js';
import { draw } from './picture.js';
import { leastWeekendLimit } from './weekend-limit.js';
import { baseModel } from './model.js';
import type { Instance, Solution } from './schema.js';
import type { Stint } from './kinds.js';

export type { Instance, Solution };

export const model: Model<Instance, Solution, Stint> = {
  ...baseModel,
  url: import.meta.url,
  draw,
  generator,
  files,
  analyses: { leastWeekendLimit },
};
