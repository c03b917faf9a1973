// moved
export { safeDefineSchema } from './define-schema.js';
export type { SchemaFault } from './define-schema.js';
