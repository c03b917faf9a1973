'use client';

// `querybar`: the components, their hooks, and all of `querybar/core`.

export type { SavedSearch, SearchStorage } from './assist/history.js';
export * from './core.js';
export type { ChipContent } from './editor/own-chips.js';
export type { SearchBarComponent, SearchBarHandle, SearchBarProps } from './react/bar/props.js';
export type { PlainWords } from './plain-words/words.js';
export type { EmptyList, ListOption, ValueEditorProps } from './react/custom/types.js';
export { AdvancedSearch, type AdvancedSearchProps } from './react/advanced-search/advanced-search.js';
export type { ChipConfig } from './assist/row/chips.js';
export { FilterChips, type FilterChipsProps } from './react/filter-chips/filter-chips.js';
export { useFilters, type Filters, type Sorting } from './react/filter-chips/use-filters.js';
export type { Messages, Translation } from './react/messages.js';
export { SearchBar } from './react/search-bar.js';
export { Highlight } from './react/search/highlight.js';
export { useSearch, type Search } from './react/search/use-search.js';
