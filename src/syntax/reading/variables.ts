// moved
export { variableIn, withVariable } from './atoms.js';
