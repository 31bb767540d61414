import { type Model, versioned } from '../../src/index.js';
import { files } from './files.js';
import { baseModel } from './model.js';
import { savingAnalysis } from './saving.js';
import type { Instance, OnCallUse, Solution } from './schema.js';

export { type Saving, savingOverFixedDemand } from './saving.js';
export type { RuleName } from './violation.js';
export type { Instance, OnCallUse, Solution };

export const model: Model<Instance, Solution> = {
  ...baseModel,
  url: import.meta.url,
  readInstance: versioned(baseModel.readInstance),
  files,
  analyses: { saving: savingAnalysis },
};
