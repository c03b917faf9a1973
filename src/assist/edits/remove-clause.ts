// moved
export { spanOfStretch, removeStretch, removeAll, removeClause } from './clause-edits.js';
export type { Stretch } from './clause-edits.js';
