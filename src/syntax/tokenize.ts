// moved
export { tokenize } from './parse.js';
export type { Token } from './parse.js';
