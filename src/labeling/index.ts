export { hasBit, setBit, wordsFor } from './bits.js';
export { Labeler } from './labeler.js';
export type { Frontier, Label, LabelLayout, LabelRules, Path, SearchOptions, SearchResult } from './types.js';
