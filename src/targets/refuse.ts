// moved
export { NOWHERE } from '../query/combine.js';
export { refuse } from '../query/error.js';
