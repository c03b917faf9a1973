import type { QueryBarOptions } from './types.js';

export type OptionName = keyof QueryBarOptions;

/** How an option is written as an attribute. An `object` can only be set as a property. */
type Kind = 'text' | 'number' | 'switch' | 'object';

/** The type requires every name, so that the element takes every option that the editor has. */
const KINDS: Record<OptionName, Kind> = {
  schema: 'object',
  now: 'object',
  allow: 'object',
  limits: 'object',
  variables: 'object',
  messages: 'object',
  classNames: 'object',
  countResults: 'object',
  syntax: 'text',
  timeZone: 'text',
  dateOrder: 'text',
  decimalMark: 'text',
  unknownKeys: 'text',
  locale: 'text',
  shortcut: 'text',
  debounce: 'number',
  resultCount: 'number',
  wholeWords: 'switch',
  chips: 'switch',
  wrap: 'switch',
  autoClose: 'switch',
  showDescription: 'switch',
  tabCompletes: 'switch',
  history: 'switch',
  plainWords: 'switch',
};

export const OPTION_NAMES = Object.keys(KINDS) as OptionName[];

const hyphenated = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** The options by their attributes, such as `timeZone` by `time-zone`. */
export const OPTION_OF_ATTRIBUTE = new Map(
  OPTION_NAMES.filter((name) => KINDS[name] !== 'object').map((name) => [hyphenated(name), name]),
);

/** An option's value, from a property or an attribute. Frameworks assign an attribute's text to either. */
export function optionValue(name: OptionName, given: unknown): unknown {
  if (typeof given !== 'string') return given ?? undefined;
  if (KINDS[name] === 'switch') return given !== 'false';
  if (given === '') return undefined;
  if (KINDS[name] !== 'number') return given;
  if (!(Number(given) >= 0))
    throw new TypeError(`querybar: the option ${name} must be a number, zero or more.`);
  return Number(given);
}
