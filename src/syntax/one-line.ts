// moved
export { oneLine } from './input.js';
