import type { Model } from '../../src/index.js';
import { files } from './files.js';
import { baseModel } from './model.js';
import type { Instance, Solution } from './schema.js';
import type { Stint } from './stints.js';

export type { Instance, Solution };

export const model: Model<Instance, Solution, Stint> = {
  ...baseModel,
  url: import.meta.url,
  files,
};
