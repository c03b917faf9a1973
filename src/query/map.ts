// moved
export { mapQuery, splitQuery } from './walk.js';
export type { MappedQuery } from './walk.js';
