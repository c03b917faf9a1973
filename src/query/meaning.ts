// moved
export { meaningOf } from './compare.js';
