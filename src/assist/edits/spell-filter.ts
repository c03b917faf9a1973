// moved
export { numberText } from '../../syntax/printing/values.js';
export { spellFilter, targetOf } from './filters.js';
export type { SpelledFilter } from './filters.js';
