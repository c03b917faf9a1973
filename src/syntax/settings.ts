import type { Lexicon } from '../../grammar/lexicon.js';
import type { Operator } from '../../grammar/operators.js';
import { limitsOf, type Limits } from '../query/limits.js';
import type { Clock } from '../schema/dates/calendar.js';
import { assertTimeZone } from '../schema/dates/date.js';
import { cached, scopeOf, type Scope } from '../schema/keys.js';
import { searchedKeys } from '../schema/lookup.js';
import type { Schema } from '../schema/types.js';
import { conventionsOf } from '../schema/values/locale.js';
import { lexiconOf } from './lexicon.js';
import { diagnosticMessages, type DiagnosticMessages } from './messages.js';
import type { Allow, ParseOptions, Variables } from './options.js';
import { SYNTAXES, type Syntax, type SyntaxRules } from './syntaxes.js';

/** `parse`'s options, checked and with their defaults filled in. */
export interface Settings {
  schema: Schema | undefined;
  scope: Scope | undefined;
  syntax: Syntax;
  rules: SyntaxRules;
  lexicon: Lexicon;
  clock: Clock;
  decimalMark: '.' | ',';
  defaultOperator: Operator | undefined;
  wholeWords: boolean;
  variables: Variables | undefined;
  /** Whether free text has a field to look in. */
  searchesText: boolean;
  /** Set for a shortcut's own text. The app wrote it, so it gets no warnings of foreign syntax, and no field's `allow` applies. */
  isShortcut: boolean;
  allow: Required<Allow>;
  limits: Required<Limits>;
  messages: DiagnosticMessages;
}

function refuseOption(name: string, expected: string): never {
  throw new TypeError(`querybar: the option ${name} must be ${expected}.`);
}

function operatorNamed(name: string | undefined): Operator | undefined {
  if (name === undefined) return undefined;
  if (typeof name !== 'string' || name === '') refuseOption('defaultOperator', 'an operator’s name');
  return name === 'eq' || name === 'contains'
    ? { op: name, negated: false }
    : { op: 'custom', negated: false, name };
}

const searchesText = /* @__PURE__ */ cached(({ fields }: Schema) => searchedKeys(fields).length > 0);

/** A shortcut is the app's own text, so the user's syntax, `allow` and limits don't apply to it. */
export function shortcutSettings(schema: Schema | undefined, clock?: Clock, variables?: Variables): Settings {
  return {
    ...settingsOf({ schema, variables, ...clock, unknownKeys: 'error' }),
    isShortcut: true,
    searchesText: true,
  };
}

/** `parse`'s options, checked and with their defaults. A wrong one is the programmer's mistake, so it throws. */
export function settingsOf(options: ParseOptions): Settings {
  const { schema, syntax = 'search', timeZone, unknownKeys = 'text', allow = {} } = options;
  const { wholeWords = false, variables } = options;
  if (options.locale != null && typeof options.locale !== 'string') refuseOption('locale', 'a language tag');
  const { decimalMark, dateOrder } = conventionsOf(options);
  const now = Number(options.now ?? Date.now());
  if (!Object.hasOwn(SYNTAXES, syntax)) refuseOption('syntax', 'search, expression or kql');
  if (unknownKeys !== 'text' && unknownKeys !== 'error') refuseOption('unknownKeys', 'text or error');
  if (dateOrder !== undefined && dateOrder !== 'mdy' && dateOrder !== 'dmy')
    refuseOption('dateOrder', 'mdy or dmy');
  if (decimalMark !== '.' && decimalMark !== ',') refuseOption('decimalMark', 'a point or a comma');
  if (schema && !(schema.fields && schema.shortcuts)) refuseOption('schema', 'made by defineSchema');
  if (!Number.isFinite(now)) refuseOption('now', 'a valid date');
  if (
    variables &&
    !Object.entries(variables).every(
      ([name, value]) => /^\p{L}[\p{L}\p{N}_-]*$/u.test(name) && !Array.isArray(value),
    )
  )
    refuseOption('variables', 'single values by name, as in { me: 42 }');
  if (timeZone !== undefined) assertTimeZone(timeZone);

  const { or = true, not = true, groups = true, lists = or } = allow;
  const { text = true, ranges = true, wildcards = true, nesting = true } = allow;
  return {
    schema,
    scope: schema && scopeOf(schema),
    syntax,
    rules: SYNTAXES[syntax],
    lexicon: lexiconOf(schema, syntax, unknownKeys === 'error'),
    clock: { now, timeZone, dateOrder },
    decimalMark,
    defaultOperator: operatorNamed(options.defaultOperator),
    wholeWords,
    variables,
    searchesText: !schema || searchesText(schema),
    isShortcut: false,
    allow: { or, not, groups, lists, text, ranges, wildcards, nesting, wholeWords: allow.wholeWords ?? true },
    limits: limitsOf(options.limits),
    messages: options.messages ? { ...diagnosticMessages, ...options.messages } : diagnosticMessages,
  };
}
