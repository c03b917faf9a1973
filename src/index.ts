'use client';

// `querybar`: the components, their hooks, and all of `querybar/core`.

export type { HistoryOptions, SavedSearch, SearchStorage } from './assist/history.js';
export type { BarTranslation as BarMessages } from './assist/wording/messages.js';
export * from './core.js';
export type { CountResults } from './editor/completion/no-results.js';
export type { Interpreter, PlainWordsOptions } from './editor/completion/readings.js';
export type { ChipContent } from './editor/own-chips.js';
export type { SearchBarHandle, SearchBarProps } from './react/bar/props.js';
export type { CalendarMessages } from './editor/calendar/messages.js';
export type { ComparisonWords, Measure, Phrases, PlainWords } from './plain-words/words.js';
export type { ChipMenuOptions, RangeEnd } from './react/filter-chips/chips.js';
export type {
  EditedValue,
  EditorRenderer,
  EmptyList,
  FilterChipsClassNames,
  ListOption,
  SearchBarClassNames,
  ValueEditorProps,
} from './react/custom/types.js';
export { AdvancedSearch, type AdvancedSearchProps } from './react/advanced-search/advanced-search.js';
export type { ChipConfig, ChipPreset } from './react/filter-chips/chips.js';
export { FilterChips, type FilterChipsProps } from './react/filter-chips/filter-chips.js';
export type { FilterMessages } from './react/filter-chips/messages.js';
export {
  useFilters,
  type Filters,
  type FiltersOptions,
  type Sorting,
} from './react/filter-chips/use-filters.js';
export type { Messages, Translation } from './react/messages.js';
export { SearchBar } from './react/search-bar.js';
