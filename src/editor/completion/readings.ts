// moved
export type { Interpreter, PlainWordsOptions } from './rewrites.js';
