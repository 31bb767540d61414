export type { Instance, OnCallUse, Solution } from './schema.js';
export { model } from './model.js';
export { type Saving, savingAnalysis, savingOverFixedDemand } from './saving.js';
