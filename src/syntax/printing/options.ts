// moved
export type { StringifyOptions } from './printer.js';
