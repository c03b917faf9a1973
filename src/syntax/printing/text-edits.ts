// moved
export { applyEdits, paired, overlapTest, errorTest } from './spans.js';
