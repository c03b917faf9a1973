// moved
export type { CountResults } from './rewrites.js';
