// moved
export { matchesWildcard } from './choices.js';
