// moved
export { Outline } from './icon.js';
