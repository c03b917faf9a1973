// moved
export { sortClauses, writeSort } from './sort-edits.js';
