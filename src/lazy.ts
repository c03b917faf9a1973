'use client';

// `querybar/lazy`: search bars that are usable at once, and load the editor afterwards.

export type { SearchBarComponent, SearchBarHandle, SearchBarProps } from './react/bar/props.js';
export {
  DeferredSearchBar,
  type DeferredSearchBarHandle,
  type DeferredSearchBarProps,
  type SchemaLoader,
} from './react/deferred-search-bar.js';
export { SearchBar } from './react/lazy-search-bar.js';
