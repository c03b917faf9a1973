// moved
export { focusInside } from './floating.js';
