// moved
export { numberText } from '../../syntax/printing/spell-value.js';
export { spellFilter, targetOf, Verbatim } from './filters.js';
export type { SpelledFilter } from './filters.js';
