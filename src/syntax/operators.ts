// moved
export { COLON, readOperator } from '../../grammar/operators.js';
export type { Operator } from '../../grammar/operators.js';
