// moved
export { simplify } from './stringify.js';
export type { QueryPiece, SimplifyOptions } from './stringify.js';
