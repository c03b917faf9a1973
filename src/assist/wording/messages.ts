import { frameMessages } from './frame-messages.js';

/** The bar's own English words. */
export const barMessages = {
  ...frameMessages,
  suggestions: 'Suggestions',
  suggestionCount: (count: number): string => (count === 1 ? '1 suggestion' : `${count} suggestions`),
  resultCount: (count: number): string => (count === 1 ? '1 result' : `${count} results`),
  moreValues: (count: number): string => `${count} more. Keep typing to narrow the list.`,
  tickHint: 'Space ticks several',
  loading: 'Loading…',
  noValues: 'No matching values',
  loadFailed: 'Couldn’t load values',
  unavailable: 'This couldn’t be loaded. You can still type.',
  retry: 'Try again',

  keys: 'Filters',
  values: 'Values',
  operators: 'Operators',
  fixes: 'Fix',
  recent: 'Recent searches',
  saved: 'Saved searches',

  sort: 'Sort the results',
  ascending: 'Ascending',
  descending: 'Descending',
  yes: 'Yes',
  no: 'No',
  and: 'Both must match',
  or: 'Either may match',

  operatorMatch: 'is',
  operatorContains: 'contains',
  operatorExact: 'is exactly',
  operatorNot: 'is not',
  operatorGt: 'more than',
  operatorGte: 'at least',
  operatorLt: 'less than',
  operatorLte: 'at most',
  operatorOn: 'on',
  operatorNotOn: 'not on',
  operatorAfter: 'after',
  operatorFrom: 'on or after',
  operatorBefore: 'before',
  operatorUntil: 'on or before',
  operatorRegex: 'matches a regular expression',
  operatorExists: 'has any value',
  operatorNested: 'one item meets several filters',

  today: 'Today',
  yesterday: 'Yesterday',
  lastDays: (count: number): string => `Last ${count} days`,
  daysAgo: (count: number): string => `${count} days ago`,
  thisMonth: 'This month',
  lastMonth: 'Last month',
  thisYear: 'This year',
  lastYear: 'Last year',
  pickDate: 'Pick a date…',
  calendar: 'Calendar',
  resolvesTo: (typed: string, date: string): string => `${typed} is ${date}`,

  saveSearch: 'Save this search',
  searchSaved: 'Search saved',
  searchNotKept: 'Saved for this visit only: storage is unavailable',
  forgetHint: 'Delete removes it',
  forgotten: (text: string): string => `Removed ${text} from the list`,

  remove: (filter: string): string => `Remove ${filter}`,
  edit: (filter: string): string => `Edit ${filter}`,
  exclude: 'Exclude',
  changeValue: 'Change value…',
  removeFilter: 'Remove',
  removed: (filter: string): string => `Removed ${filter}`,
  changed: (description: string): string => `Now: ${description}`,

  operatorName: (words: string, symbol: string): string => `${words} (${symbol})`,
  hiddenFilters: (count: number): string =>
    count === 1 ? 'Show 1 more filter' : `Show ${count} more filters`,

  morePages: 'Scroll for more, or keep typing.',
  nameSearch: 'Name this search…',
  searchName: 'Name',
  save: 'Save',
  useDate: 'Use date',
  thisWeek: 'This week',
  lastWeek: 'Last week',

  searchAs: 'Search as',
  noResults: 'No results',
  without: 'Without',
  either: 'Either of',
  didYouMean: 'Did you mean',
  undo: 'Undo',
  readAsFilters: 'Your words were read as filters.',
  leftOut: (words: string[]): string =>
    `Left out ${words.map((word) => `“${word}”`).join(', ')}, which found nothing.`,
  searchWords: (sentence: string): string => `Search for “${sentence}” instead`,
  sortedBy: (field: string, direction: 'asc' | 'desc'): string =>
    `Sorted by ${field}, ${direction === 'asc' ? 'ascending' : 'descending'}`,
  whichName: (name: string): string => `Choose what “${name}” stands for.`,
};

/** Every word of the bar besides diagnostics, descriptions and the calendar. */
export type BarMessages = typeof barMessages;
