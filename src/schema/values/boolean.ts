// moved
export { readBoolean } from './choices.js';
