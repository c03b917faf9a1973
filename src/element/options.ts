import type { CalendarMessages } from '../assist/value-editors/periods.js';
import type { BarClassNames } from '../editor/classes.js';
import type { SearchCompletionOptions } from '../editor/completion/options.js';
import type { SearchBarOptions } from '../editor/search-bar.js';
import type { Query } from '../query/types.js';
import type { Schema } from '../schema/types.js';

/** The properties that set a `<query-bar>` up. Those that are text, a number or a switch are attributes too. */
export interface QueryBarOptions<S extends Schema = Schema>
  extends Omit<SearchBarOptions<S>, 'onChange' | 'onSearch' | 'onSubmit'>, SearchCompletionOptions {
  /** Replacements for the English words. */
  messages?: SearchBarOptions['messages'] & { calendar?: Partial<CalendarMessages> };
  /** Classes to add to the parts. */
  classNames?: BarClassNames;
  /** Milliseconds without typing before `querychange` fires. Enter and leaving the bar cut the wait short. */
  debounce?: number;
  /** Wraps a long query onto more rows, instead of scrolling it. */
  wrap?: boolean;
  /** Shows the query in plain words under the bar. */
  showDescription?: boolean;
  /** How many rows the app shows for the query. Screen readers are told when it changes. */
  resultCount?: number;
  /** A key that focuses the bar from anywhere on the page, such as `/` or `Mod+K`. */
  shortcut?: string;
}

/** The events of a `<query-bar>`. All of them bubble. */
export interface QueryBarEventMap<S extends Schema = Schema> extends HTMLElementEventMap {
  /** The query has changed, whether by the user, by `value` or by an option. It also fires for the first. */
  querychange: CustomEvent<Query<S>>;
  /** The query is worth running: on a finished term, a pick, a pause, Enter and blur. */
  querysearch: CustomEvent<Query<S>>;
  /** Enter was pressed. `preventDefault` keeps the form from being submitted. */
  querysubmit: CustomEvent<Query<S>>;
}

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
  defaultOperator: 'text',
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
