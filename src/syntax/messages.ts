import type { RegexProblem } from '../schema/values/regex-syntax.js';

const SHOWN_CHOICES = 6;

function oneOf(choices: readonly string[]): string {
  const shown = choices.slice(0, SHOWN_CHOICES);
  if (choices.length > shown.length) return `${shown.join(', ')}…`;
  const last = shown.pop() ?? '';
  return shown.length > 0 ? `${shown.join(', ')} or ${last}` : last;
}

/** The English diagnostics, and the labels of their fixes. */
export const diagnosticMessages = {
  unknownKey: (key: string): string => `“${key}” is not a filter.`,
  unknownKeyAsText: (key: string): string => `“${key}” is not a filter, so it is searched as text.`,
  unclosedQuote: (mark: string): string => `Expected a closing ${mark}`,
  unclosedGroup: (bracket: string): string => `Expected a closing “${bracket}”.`,
  unmatchedBracket: (bracket: string): string => `This “${bracket}” closes nothing.`,
  mismatchedBracket: (found: string, expected: string): string => `Expected “${expected}”, not “${found}”.`,
  nothingBefore: (operator: string): string => `Expected something to search for before “${operator}”.`,
  nothingAfter: (operator: string): string => `Expected something to search for after “${operator}”.`,
  ambiguousNumber: (text: string): string => `“${text}” is read as a list, but could be one number.`,
  missingValue: (typed: string): string => `Expected a value after “${typed}”.`,
  regexKeepsCase: (key: string): string => `Letter case always counts in ${key}: remove the “i”.`,
  invalidOperator: (operator: string, key: string): string => `“${operator}” can’t be used with ${key}.`,
  invalidRange: (key: string): string => `A range can’t be used with ${key}.`,
  orNotAllowed: 'Alternatives (OR) can’t be used here.',
  notNotAllowed: 'Exclusions can’t be used here.',
  groupNotAllowed: 'Brackets can’t be used here.',
  listNotAllowed: 'Expected one value, not a list.',
  tooLong: (limit: number): string => `The search is too long: the limit is ${limit} characters.`,
  tooDeep: (limit: number): string => `Too many brackets inside brackets: the limit is ${limit}.`,
  tooManyClauses: (limit: number): string => `The search has too many parts: the limit is ${limit}.`,
  wildcardInKey: (key: string): string => `“${key}” is not a filter: a filter’s name can’t have a wildcard.`,
  didYouMean: (typed: string, meant: string): string =>
    `“${typed}” is searched as it stands. Did you mean ${meant}?`,
  readAs: (typed: string, read: string): string => `“${typed}” is read as ${read}.`,
  unsupportedSuffix: (suffix: string): string =>
    `“${suffix}” can’t be used: there is no fuzzy, nearby or weighted search.`,
  nothingSearched: 'No field is searched for plain words. Use a filter.',
  textNotAllowed: 'Plain words can’t be used here. Use a filter.',
  rangeNotAllowed: 'Ranges can’t be used here.',
  wildcardNotAllowed: 'Wildcards (*) can’t be used here.',
  onlyPrefixAllowed: (key: string): string => `In ${key}, a wildcard (*) can only stand at the end.`,
  wholeWordNotAllowed: 'Whole words (+) can’t be used here.',
  nestingNotAllowed: 'Nested brackets can’t be used here.',

  emptyRange: 'Nothing is in this range: its end is not after its start.',
  expectedNumber: (text: string): string => `Expected a number such as 25, 1.5 or 10k, not “${text}”.`,
  expectedSize: (text: string): string => `Expected a size such as 500KB or 2MB, not “${text}”.`,
  expectedInteger: (text: string): string => `Expected a whole number, not “${text}”.`,
  expectedAtLeast: (min: number): string => `Expected ${min} or more.`,
  expectedAtMost: (max: number): string => `Expected ${max} or less.`,
  numberTooLarge: (text: string): string => `“${text}” has too many digits to be compared exactly.`,
  expectedDate: (text: string): string => `Expected a date such as 2024-01-31, today or 7d, not “${text}”.`,
  expectedBoolean: (text: string): string => `Expected true or false, not “${text}”.`,
  expectedChoice: (text: string, choices: readonly string[]): string =>
    `Expected ${oneOf(choices)}, not “${text}”.`,
  expectedNested: (key: string, innerKey: string): string =>
    `Expected filters in braces, as in ${key}:{${innerKey}:…}.`,
  invalidValue: (text: string, key: string): string => `“${text}” is not a valid value for ${key}.`,
  invalidRegex: ({ message }: RegexProblem): string => `This regular expression can’t be used: ${message}`,
  ambiguousDate: (text: string, first: string, second: string): string =>
    `“${text}” could be ${first} or ${second}.`,
  expectedDuration: (text: string): string => `Expected a duration such as 500ms or 1h30m, not “${text}”.`,
  expectedPercentage: (text: string): string => `Expected a percentage such as 50%, not “${text}”.`,
  expectedName: (key: string): string => `Expected a name after a dot, as in ${key}.name:value.`,
  noChoiceInRange: 'No value is in this range.',
  expectedIp: (text: string): string => `Expected an address such as 10.0.0.1 or 10.0.0.0/8, not “${text}”.`,

  fixReplace: (replacement: string): string => `Change to ${replacement}`,
  fixInsert: (inserted: string): string => `Add the closing ${inserted}`,
  fixRemove: (removed: string): string => `Remove ${removed}`,
  fixQuote: (text: string): string => `Search for the text “${text}”`,
};

/** Every diagnostic and fix label, for translation. */
export type DiagnosticMessages = typeof diagnosticMessages;
