import fc from 'fast-check';
import { parse, type Field, type Fields, type Query } from 'querybar/core';
import type { DataSet, Item } from './data-sets.js';

type Text = fc.Arbitrary<string>;

const NOW = Date.parse('2024-03-15T12:00:00Z');
const TIME_ZONES = ['UTC', 'America/New_York', 'Asia/Kolkata'];
const COMPARISONS = ['', '>', '>=', '<', '<=', '!='];
const REGEX_PIECES = [
  ...[
    '.',
    '.*',
    '.+',
    '\\d',
    '\\d+',
    '\\w',
    '\\w{2,3}',
    '\\W',
    '\\s',
    '\\S+',
    '\\b',
    '[a-f]',
    '[^a-z]',
    '[A-Z]+',
  ],
  ...[
    '[а-я]',
    '[^\\d\\s]',
    '[%_\\\\]',
    '(a|é)',
    '(pp|)',
    '(ab?)*',
    'e?',
    'σ',
    'k',
    'i',
    's',
    '\\n',
    '[\\W_]',
  ],
];

const joined = (...pieces: (Text | string)[]): Text =>
  fc
    .tuple(...pieces.map((piece) => (typeof piece === 'string' ? fc.constant(piece) : piece)))
    .map((parts) => parts.join(''));
const listed = (item: Text, separator: string): Text =>
  fc.array(item, { minLength: 2, maxLength: 3 }).map((items) => items.join(separator));

const quote = (value: string) => `"${value.replace(/["\\“”„«»]/g, '\\$&')}"`;
// Only what can stand unquoted beside a `*` or a `+`.
const bare = (value: string) =>
  value.replace(/[^\p{L}\p{M}\p{N}\p{Emoji_Presentation}%_?.$^ \\]/gu, '').replace(/[ \\]/g, '\\$&');
const escapeRegex = (value: string) => value.replace(/[!-/:-@[-^`{-~]/g, '\\$&');

function valuesIn(items: Item[], key: string): unknown[] {
  return items.flatMap((item) => item[key]).filter((value) => value != null);
}

function pick<T>(values: T[]): fc.Arbitrary<T> {
  return fc.nat(values.length - 1).map((index) => values[index]!);
}

/** Stored texts, whole and in pieces, in other cases and forms, so that many queries find something. */
function textsLike(stored: unknown[]) {
  const respell = (source: Text): Text =>
    fc
      .tuple(source, fc.nat(5))
      .map(
        ([value, form]) => [value.toUpperCase(), value.toLowerCase(), value.normalize('NFD')][form] ?? value,
      );
  const value = pick(stored.map(String));
  const slice = (from: number | undefined, to: number | undefined) =>
    respell(value.map((text) => [...text].slice(from, to).join('')));
  return {
    whole: respell(value),
    word: respell(
      fc.tuple(value, fc.nat(3)).map(([text, index]) => text.split(/[\s,-]+/).at(-index) ?? text),
    ),
    start: fc.oneof(slice(0, 1), slice(0, 3)),
    end: fc.oneof(slice(-1, undefined), slice(-2, undefined)),
    piece: fc.oneof(slice(1, 2), slice(1, 4), slice(0, 2), slice(2, 8)),
  };
}

function wildcard(stored: unknown[]): Text {
  const texts = textsLike(stored);
  const [start, piece, end] = [texts.start.map(bare), texts.piece.map(bare), texts.end.map(bare)];
  return fc.oneof(
    joined(start, '*'),
    joined('*', end),
    joined('*', piece, '*'),
    joined(start, '*', end),
    joined(start, '*', piece, '*'),
    texts.word.map((word) =>
      [...word]
        .map((char, index) => (index % 2 ? '*' : bare(char)))
        .slice(0, 7)
        .join(''),
    ),
  );
}

function regex(stored: unknown[]): Text {
  const { start, piece } = textsLike(stored);
  const part = fc.oneof(fc.oneof(start, piece).map(escapeRegex), fc.constantFrom(...REGEX_PIECES));
  const body = fc.array(part, { minLength: 1, maxLength: 2 }).map((parts) => parts.join(''));
  const branch = joined(fc.constantFrom('', '', '^'), body, fc.constantFrom('', '', '$'));
  return fc.oneof(branch, joined(branch, '|', branch)).map(quote);
}

function compared(key: string, value: Text): Text {
  return fc.oneof(
    { weight: 4, arbitrary: joined(`${key}:`, fc.constantFrom(...COMPARISONS), value) },
    joined(`${key}:`, value, '..', value),
    joined(`${key}:`, fc.constantFrom('[', '{'), value, ' TO ', value, fc.constantFrom(']', '}')),
    joined(`${key}:`, listed(value, ',')),
  );
}

function addressFilter(key: string, stored: unknown[]): Text {
  const address = pick(stored.map(String));
  const block = fc.tuple(address, fc.nat(6)).map(([first, index]) => {
    const lengths = first.includes(':') ? [0, 16, 32, 80, 96, 120, 128] : [0, 1, 8, 16, 24, 29, 32];
    return `${first}/${lengths[index]}`;
  });
  return compared(key, fc.oneof(address, block).map(quote));
}

/** A number as it may be typed with its unit. */
function withUnit(field: Field, value: number): string {
  const unit = 'unit' in field && field.unit;
  if (unit === 'milliseconds') return value % 60_000 ? `${value / 1000}s` : `${value / 60_000}m`;
  return unit === 'fraction' ? `${Number((value * 100).toPrecision(12))}%` : String(value);
}

function filterOn(key: string, field: Field, stored: unknown[]): Text {
  switch (field.kind) {
    case 'ip':
      return addressFilter(key, stored);
    case 'number':
      return compared(
        key,
        fc
          .tuple(pick(stored), fc.constantFrom(0, 0, 0, 1, 0.5))
          .map(([value, shift]) => withUnit(field, Number(value) + shift)),
      );
    case 'date': {
      const cut = fc
        .tuple(pick(stored), fc.constantFrom(4, 7, 10, 10, 16, 24))
        .map(([value, length]) => String(value).slice(0, length));
      const others = fc.constantFrom('today', 'yesterday', '7d', '1y', '9999');
      return compared(key, fc.oneof({ weight: 5, arbitrary: cut }, others));
    }
    case 'boolean':
      return joined(`${key}:`, fc.constantFrom('true', 'false', 'yes', '!=true'));
    case 'enum': {
      const choice = fc.constantFrom(...field.choices.map(({ value }) => quote(String(value))));
      if (field.ordered) return compared(key, choice);
      return joined(`${key}:`, fc.constantFrom('', '', '!='), fc.oneof(choice, listed(choice, ',')));
    }
    case 'nested':
      return joined(`${key}:{`, expression(field.fields, stored as Item[], 1, false), '}');
    default: {
      const { whole, word, piece } = textsLike(stored);
      const value = fc.oneof(whole, whole, word, piece).map(quote);
      return fc.oneof(
        joined(`${key}:`, fc.constantFrom('', '', '=', '!='), value),
        joined(`${key}:`, fc.constantFrom('', '!='), listed(value, ',')),
        joined(`${key}:`, wildcard(stored)),
        ...('ordered' in field && field.ordered ? [compared(key, value), compared(key, value)] : []),
        ...('regex' in field && field.regex
          ? [joined(key, fc.constantFrom(' ~= ', ' ~!= '), regex(stored))]
          : []),
      );
    }
  }
}

function freeText(fields: Fields, items: Item[]): Text {
  const keys = Object.keys(fields).filter((key) => fields[key]!.kind === 'text');
  const stored = keys.flatMap((key) => valuesIn(items, key));
  const { whole, word, piece } = textsLike(stored);
  return fc.oneof(
    word.map(bare),
    fc.oneof(whole, piece).map(quote),
    joined('+', word.map(bare)),
    wildcard(stored),
  );
}

function expression(fields: Fields, items: Item[], depth: number, hasFreeText: boolean): Text {
  const filters = Object.entries(fields).map(([key, field]) =>
    fc.oneof({ weight: 8, arbitrary: filterOn(key, field, valuesIn(items, key)) }, fc.constant(`${key}:*`)),
  );
  const filter = fc.oneof(...filters);
  let level = hasFreeText ? fc.oneof(filter, filter, filter, freeText(fields, items)) : filter;
  for (let count = 0; count < depth; count++) {
    const operand = joined(fc.constantFrom('', '', '-'), level);
    const group = fc.oneof(listed(operand, ' OR '), joined(operand, fc.constantFrom(' ', ' AND '), operand));
    level = fc.oneof({ weight: 2, arbitrary: operand }, joined('(', group, ')'));
    // `--x` is not a double negation, so a negated operand goes in brackets before it is negated again.
    level = level.map((text) => (text.startsWith('-') ? `(${text})` : text));
  }
  return level;
}

/** Valid queries, typed as text and parsed, that use every form on every field. The same on each run. */
export function randomQueries(set: DataSet, count: number): Query[] {
  const { schema, triesWholeWords } = set;
  const { fields, documents } = set.asked ?? { fields: schema.fields, documents: set.documents };
  const sortable = Object.keys(fields).filter((key) => fields[key]!.sortable);
  const step = joined(' sort:', fc.constantFrom('', '-'), fc.constantFrom(...sortable));
  const sort = fc.oneof({ weight: 6, arbitrary: fc.constant('') }, step, joined(step, step));
  const queries = fc
    .tuple(joined(expression(fields, documents, 2, true), sort), fc.constantFrom(...TIME_ZONES))
    .map(([text, timeZone]) =>
      parse(text, { schema, now: NOW, timeZone, wholeWords: triesWholeWords && text.length % 2 === 0 }),
    )
    .filter((query) => query.valid && query.root !== null);
  return fc.sample(queries, { numRuns: count, unbiased: true });
}
