// moved
export { asList, isSameTest } from './compare.js';
