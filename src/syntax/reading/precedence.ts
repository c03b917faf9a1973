// moved
export { precedenceOf, foldClauses } from './clause-list.js';
export type { Precedence } from './clause-list.js';
