// moved
export { assertText } from './input.js';
