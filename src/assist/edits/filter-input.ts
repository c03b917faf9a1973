// moved
export type { FilterInput, FilterKey, KeyInput } from './filters.js';
