// moved
export { selectionOf, boundsIn, rangeOf } from './requirements.js';
export type { Selection, RangeSelection } from './requirements.js';
