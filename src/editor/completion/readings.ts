// moved
export { readingSource } from './rewrites.js';
export type { Interpreter, PlainWordsOptions } from './rewrites.js';
