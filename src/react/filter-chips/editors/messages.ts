/** The words of what loads on demand: the menus, "Add filter" and the advanced search. */
export interface EditorMessages {
  include: string;
  includeOrExclude: string;
  /** Beside a value that is ticked on a menu's other side. */
  included: string;
  excluded: string;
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
  earlierYears: string;
  laterYears: string;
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
  clearAll: string;
  search: string;
  close: string;
}

const english: EditorMessages = {
  include: 'Include',
  includeOrExclude: 'Include or exclude',
  included: 'Included',
  excluded: 'Excluded',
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
  earlierYears: 'Earlier years',
  laterYears: 'Later years',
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
  clearAll: 'Clear all',
  search: 'Search',
  close: 'Close',
};

/** An app's translations, with English for the rest. */
export function editorWords<Words>({ filters }: { filters: Words }): EditorMessages & Words {
  return { ...english, ...filters };
}
