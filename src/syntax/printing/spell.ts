// The ways to write one clause, the most natural first. The printer keeps the first that parses back to it.

import { CONNECTIVE } from '../../../grammar/lookahead.js';
import type { Bounds, FilterNode, Sort, TextNode, Value } from '../../query/types.js';
import { type FieldKind } from '../../schema/kinds.js';
import type { CustomField, Field } from '../../schema/types.js';
import type { StringifyOptions } from './options.js';
import { quote, quoteKey, spellKey } from './quote.js';
import { dateRanges } from './spell-date.js';
import { blockText, numberText, regexText, type RangeSpelling } from './spell-value.js';

/** A filter as two halves, so that a list can share the first: `label:` and `work`. */
export interface FilterSpelling {
  head: string;
  value: string;
}

/** What a filter's spelling depends on. */
export interface SpellingContext extends StringifyOptions {
  field?: Field | undefined;
  /** Whether the key is a name in a record. */
  isOpen?: boolean;
}

const BALANCED_PAIR = /\([^()[\]{}]*\)|\[[^()[\]{}]*\]|\{[^()[\]{}]*\}/g;
const REACHES_OUT = /[()[\]{}（）［］｛｝]|(^|[:：<>=,.])['"“”„«»‘‚‹「『＂]|\\$/;
const SPECIAL_IN_WORD =
  /[\p{White_Space}\p{Bidi_C}()[\]{}（）［］｛｝*\\]|^[‘‚‹「『＂]|(?<=^|[:：<>=,.])['"“”„«»]/gu;
const ESCAPABLE = /[\p{White_Space}\p{Bidi_C}()[\]{}（）［］｛｝*\\,，:'"“”„«»]|^[‘‚‹「『＂]/gu;
const ESCAPABLE_BUT_SQUARE = /[\p{White_Space}(){}*\\,:'"“”„«»]/gu;
/** `title=~` has a value at the end of a text, but is an operator before a phrase. */
const REGEX_OPERATOR = /^:?[=!]~$/;

/** Whether text can stand unquoted without reaching into its neighbours, as an open bracket or quote would. */
function keepsToItself(text: string): boolean {
  return text !== '' && !/\p{White_Space}/u.test(text) && !REACHES_OUT.test(text.replace(BALANCED_PAIR, '_'));
}

/** Unquoted spellings of literal parts with a `*` between each two. */
function bare(parts: readonly string[]): string[] {
  const escaped = (special: RegExp): string => parts.map((part) => part.replace(special, '\\$&')).join('*');
  const plain = parts.join('*');
  // An escaped bracket can be part of a key, so `a\]=b` is a filter where `a]=b` is a word.
  const all = [escaped(SPECIAL_IN_WORD), escaped(ESCAPABLE), escaped(ESCAPABLE_BUT_SQUARE)];
  return [...new Set(keepsToItself(plain) ? [plain, ...all] : all)];
}

function patterns(parts: readonly string[], prefersQuotes = false): string[] {
  const [prefix = '', suffix] = parts;
  const quoted = parts.length === 2 && suffix === '' ? [`${quote(prefix)}*`] : [];
  return keepsToItself(prefix) && !prefersQuotes ? [...bare(parts), ...quoted] : [...quoted, ...bare(parts)];
}

/** The spellings of free text. */
export function textSpellings(node: TextNode): string[] {
  if (node.match === 'wildcard') return patterns(node.value);
  if (node.match === 'phrase') return [quote(node.value)];
  const words = bare([node.value]);
  // In KQL a backslash makes a connective a plain word.
  if (CONNECTIVE.test(node.value)) words.push(`\\${node.value}`);
  return words.map((word) => (node.match === 'exact' ? `+${word}` : word));
}

/** Whether a `/` at the start of this field's value could pair with one in a later clause. */
function mayOpenRegex(value: string, field: Field | undefined): boolean {
  const isOpen = value.startsWith('/') && !/^\/[^[\\]*\//.test(value);
  return isOpen && (!field || ('regex' in field && !!field.regex));
}

type Literals = (value: Value, context: SpellingContext) => string[];

const texts: Literals = (value, context) => {
  if (typeof value === 'number') return numbers(value, context);
  const text = String(value);
  const isPlain = keepsToItself(text) && !text.includes(',') && !mayOpenRegex(text, context.field);
  return isPlain ? [text, quote(text)] : [quote(text)];
};

const numbers: Literals = (value, context) => {
  if (typeof value !== 'number') return texts(value, context);
  const text = numberText(value, context.field, context.decimalMark);
  // Quotes keep a decimal comma from starting a list.
  return [text, ...(text.includes(',') ? [quote(text)] : []), String(value), value.toExponential()];
};

function ranges({ gt, gte, lt, lte }: Bounds, context: SpellingContext): RangeSpelling[] {
  const [lower = [], upper = []] = [gte ?? gt, lte ?? lt].map((end) =>
    end === undefined ? [] : kindFor(context).literals(end, context),
  );
  if (upper.length === 0) return lower.map((value) => [gte === undefined ? '>' : '>=', value]);
  if (lower.length === 0) return upper.map((value) => [lte === undefined ? '<' : '<=', value]);

  const pairs = lower.flatMap((from) => upper.map((to) => [from, to]));
  const [open, close] = [gte === undefined ? '{' : '[', lte === undefined ? '}' : ']'];
  const dotted = gte !== undefined && lte !== undefined ? pairs.map((pair) => pair.join('..')) : [];
  return [...dotted, ...pairs.map((pair) => open + pair.join(' TO ') + close)].map((value) => [':', value]);
}

/** How a kind's values and ranges are written. */
interface KindSpelling {
  literals: Literals;
  ranges: typeof ranges;
}

const PLAIN: KindSpelling = { literals: texts, ranges };
const KINDS: Record<FieldKind, KindSpelling> = {
  text: PLAIN,
  keyword: PLAIN,
  enum: PLAIN,
  boolean: PLAIN,
  nested: PLAIN,
  record: PLAIN,
  number: { literals: numbers, ranges },
  date: { literals: texts, ranges: (bounds, { timeZone }) => dateRanges(bounds, timeZone) },
  custom: {
    literals: (value, context) => texts((context.field as CustomField).format(value), context),
    ranges,
  },
  ip: {
    literals: texts,
    ranges(bounds, context) {
      const block = blockText(bounds);
      return block
        ? [
            [':', block],
            [':', quote(block)],
          ]
        : ranges(bounds, context);
    },
  },
};

function kindFor({ field }: SpellingContext): KindSpelling {
  return field ? KINDS[field.kind] : PLAIN;
}

/** The spellings of a filter. */
export function filterSpellings(node: FilterNode, context: SpellingContext): FilterSpelling[] {
  const { syntax, field, sigils } = context;
  const kind = kindFor(context);
  const key = spellKey({ name: node.key, record: context.isOpen });
  const after = (operator: string, values: string[]): FilterSpelling[] =>
    values
      .filter((value) => !REGEX_OPERATOR.test(operator + value))
      .map((value) => ({ head: key + operator, value }));
  const literals = (value: Value): string[] => kind.literals(value, context);

  switch (node.op) {
    case 'exists':
      return after(':', ['*']);
    case 'eq': {
      const values = literals(node.value);
      const sigil = sigils && field?.kind === 'keyword' && field.sigil;
      const marked = sigil && values[0] === node.value ? [{ head: sigil, value: node.value as string }] : [];
      return [...marked, ...after(field?.kind === 'text' ? '=' : ':', values)];
    }
    case 'contains':
      // `title:""` asks for an empty title.
      return after(field?.kind === 'text' ? ':' : ':contains:', [...literals(node.value), '("")']);
    case 'wildcard': {
      const plain = patterns(node.value, mayOpenRegex(node.value.join('*'), field));
      // On an ordered keyword `*..a` is a range, and `**..a` a wildcard.
      return after(':', [...plain, ...plain.map((text) => text.replace(/^\*|\*$/, '**'))]);
    }
    case 'regex': {
      const pattern = regexText(node.value, field);
      return [...after(':', [`/${pattern}/`]), ...after(' ~= ', [quote(pattern)])];
    }
    case 'custom':
      return after(`:${quoteKey(node.name)}:`, literals(node.value));
    case 'range':
      return kind.ranges(node.value, context).flatMap(([operator, value]) => {
        if (operator === ':') return after(':', [value]);
        return after(syntax === 'kql' ? ` ${operator} ` : `:${operator}`, [value]);
      });
  }
}

/** The spellings of one step of the order. */
export function sortSpellings({ key, direction }: Sort): string[] {
  const values = direction === 'asc' ? [key, `${key}-asc`] : [`${key}-desc`, `-${key}`];
  return values.flatMap((value) => texts(value, {})).map((value) => `sort:${value}`);
}
