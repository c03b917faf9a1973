// moved
export { operatorChoices } from './kinds.js';
export type { OperatorChoice } from './kinds.js';
