// moved
export { wordRuns, endOfRun } from './caret.js';
export type { WordRun } from './caret.js';
