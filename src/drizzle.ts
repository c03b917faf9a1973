// `querybar/drizzle`: a collection of a Drizzle table. It needs `drizzle-orm`.

export {
  drizzleCollection,
  type DrizzleCollection,
  type DrizzleCollectionOptions,
  type ScopedDrizzleCollection,
} from './collections/drizzle/collection.js';
export type { RowOf } from './collections/drizzle/types.js';
