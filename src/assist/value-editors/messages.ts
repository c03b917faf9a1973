/**
 * The words of the filter row, its menus and the advanced search. Those they share with the bar, such as "Today" and
 * "Loading…", are the bar's.
 */
export interface FilterMessages {
  /** The row's name when the app gives it none. */
  filters: string;
  /** A chip that is set: "Label: Work". */
  chip: (label: string, value: string) => string;
  /** More values than a chip has room for: "Work +2". */
  andMore: (first: string, others: number) => string;
  /** What a chip excludes: "not Spam". */
  not: (value: string) => string;
  addFilter: string;
  advancedSearch: string;
  /** Stands in a narrow bar for the filters that the row shows. */
  filterCount: (count: number) => string;
  clearChip: (label: string) => string;
  applied: (chip: string) => string;
  cleared: (label: string) => string;
  menuFailed: string;

  find: (label: string) => string;
  useTyped: (text: string) => string;
  valueCount: (count: number) => string;
  any: string;
  anyTime: string;
  customRange: string;
  back: string;
  clear: string;
  apply: string;

  start: string;
  end: string;
  /** The hint in an empty date field. */
  dayFormat: string;
  since: (date: string) => string;
  until: (date: string) => string;
  minimum: string;
  maximum: string;
  /** In the place of those two, for an end that is itself outside the range. */
  above: string;
  below: string;
  between: (min: string, max: string) => string;
  atLeast: (min: string) => string;
  atMost: (max: string) => string;
  moreThan: (min: string) => string;
  lessThan: (max: string) => string;

  include: string;
  includeOrExclude: string;
  /** Beside a value that is ticked on a menu's other side. */
  included: string;
  excluded: string;
  /** A value's count in a list of values to exclude. */
  hides: (count: string) => string;
  done: string;
  showMore: string;

  /** The three parts of a filter. */
  field: string;
  operator: string;
  value: string;
  findField: string;
  noFields: string;
  chooseField: string;
  chooseValue: string;
  /** A field inside a nested one: "Items › Price". */
  within: (outer: string, inner: string) => string;
  /** A whole filter: "Rating at least 8". `values` is empty where the operator takes none. */
  condition: (field: string, operator: string, values: string) => string;
  notContains: string;
  notExactly: string;
  notRegex: string;
  missing: string;
  inRange: string;
  /** The operators of a shortcut such as `is:` or `has:`. */
  anyOf: string;
  noneOf: string;

  /** The ways to pick a date. */
  dateUnit: string;
  recent: string;
  day: string;
  month: string;
  year: string;
  typeDate: string;
  suggestedValues: string;

  hasWords: string;
  lacksWords: string;
  /** The key of a row that holds free text, and of one that holds the query's own syntax. */
  words: string;
  queryText: string;
  matchAll: string;
  /** The name of the choice between the next four. */
  match: string;
  allOfThese: string;
  anyOfThese: string;
  noneOfThese: string;
  notAllOfThese: string;
  /** The heading of conditions that one item of a nested field must meet together. */
  oneEntry: (field: string) => string;
  addCondition: string;
  addGroup: string;
  removeGroup: string;
  /** Why a row isn't in the search. */
  notApplied: (reason: string) => string;
  cannotWrite: string;
  /** `shown` is the count as the locale writes it. */
  resultCount: (count: number, shown: string) => string;
  clearAll: string;
  search: string;
  close: string;
}

/** The English words. */
export const filterMessages: FilterMessages = {
  filters: 'Filters',
  chip: (label, value) => `${label}: ${value}`,
  andMore: (first, others) => `${first} +${others}`,
  not: (value) => `not ${value}`,
  addFilter: 'Add filter',
  advancedSearch: 'Advanced search',
  filterCount: (count) => (count === 1 ? '1 filter' : `${count} filters`),
  clearChip: (label) => `Clear ${label}`,
  applied: (chip) => `Filtered by ${chip}`,
  cleared: (label) => `Cleared ${label}`,
  menuFailed: 'Couldn’t load this menu. Check the connection, or reload the page.',

  find: (label) => `Search in ${label}`,
  useTyped: (text) => `Use “${text}”`,
  valueCount: (count) => (count === 1 ? '1 value' : `${count} values`),
  any: 'Any',
  anyTime: 'Any time',
  customRange: 'Custom range…',
  back: 'Back',
  clear: 'Clear',
  apply: 'Apply',

  start: 'Start',
  end: 'End',
  dayFormat: 'YYYY-MM-DD',
  since: (date) => `since ${date}`,
  until: (date) => `until ${date}`,
  minimum: 'Minimum',
  maximum: 'Maximum',
  above: 'More than',
  below: 'Less than',
  between: (min, max) => `${min} to ${max}`,
  atLeast: (min) => `at least ${min}`,
  atMost: (max) => `at most ${max}`,
  moreThan: (min) => `more than ${min}`,
  lessThan: (max) => `less than ${max}`,

  include: 'Include',
  includeOrExclude: 'Include or exclude',
  included: 'Included',
  excluded: 'Excluded',
  hides: (count) => `hides ${count}`,
  done: 'Done',
  showMore: 'Show more',

  field: 'Field',
  operator: 'Operator',
  value: 'Value',
  findField: 'Find a field',
  noFields: 'No matching fields',
  chooseField: 'Choose a field',
  chooseValue: 'Choose…',
  within: (outer, inner) => `${outer} › ${inner}`,
  condition: (field, operator, values) => `${field} ${operator} ${values}`.trim(),
  notContains: 'does not contain',
  notExactly: 'is not exactly',
  notRegex: 'does not match a regular expression',
  missing: 'has no value',
  inRange: 'between',
  anyOf: 'any of',
  noneOf: 'none of',

  dateUnit: 'Kind of date',
  recent: 'Recent',
  day: 'Day',
  month: 'Month',
  year: 'Year',
  typeDate: 'Type a date',
  suggestedValues: 'Suggested values',

  hasWords: 'Has the words',
  lacksWords: 'Doesn’t have',
  words: 'Any text',
  queryText: 'Search text',
  matchAll: 'Matches all of these',
  match: 'Match',
  allOfThese: 'All of these',
  anyOfThese: 'Any of these',
  noneOfThese: 'None of these',
  notAllOfThese: 'Not all of these',
  oneEntry: (field) => `in one entry of ${field}`,
  addCondition: 'Add condition',
  addGroup: 'Add group',
  removeGroup: 'Remove group',
  notApplied: (reason) => `Not applied. ${reason}`,
  cannotWrite: 'This can’t be combined with the rest of the search.',
  resultCount: (count, shown) => (count === 1 ? '1 result' : `${shown} results`),
  clearAll: 'Clear all',
  search: 'Search',
  close: 'Close',
};
