// moved
export type { Slot } from './options.js';
