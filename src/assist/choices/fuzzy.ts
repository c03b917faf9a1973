// moved
export { SCATTERED, searchable, fuzzyMatch } from './options.js';
export type { Match } from './options.js';
