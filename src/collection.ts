// `querybar/collection`: rows that can be searched, in memory or over HTTP. It needs no React or DOM.

export { remoteCollection } from './collections/http/remote.js';
export { serveCollection } from './collections/http/serve.js';
export { memoryCollection, type MemoryCollection } from './collections/memory/collection.js';
export type {
  Collection,
  FacetValue,
  Page,
  Scope,
  SearchOptions,
  UnscopedCollection,
} from './collections/types.js';
