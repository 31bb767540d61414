export { History } from './history.js';
export { type Report, reportPage } from './page.js';
export type { Outcome } from './words.js';
