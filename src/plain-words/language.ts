import type { Span } from '../query/types.js';
import { plain } from './spelling.js';
import type { Phrases, PlainWords } from './words.js';

/** A word, a number or a sign. `$5-a-day` is five of them, and three hyphens that count for nothing. */
export interface Token extends Span {
  /** Without case and accents. */
  text: string;
  /** The same for a word and its plural. */
  stem: string;
  /** The same for all the words of a family. */
  root: string;
}

// An address, a date or an IP address; a number; a word; a sign; a dash beside a number; `'s`.
const TOKEN =
  /\d{4}-\d\d(?:-\d\d)?(?!\d)|\d+(?:[./]\d+){2,}(?:\/\d+)?|\d+(?:[.,:]\d+)*|\p{L}[\p{L}\p{M}\d²]*(?:['’]t\b|\+\+|#)?|[<>]=?|\.\.|[=≥≤%+,/&\p{Sc}]|(?<=\d\p{L}{0,2} ?)[-–](?= ?[\d\p{Sc}])/gu;

/** Some phrases, or several lists of them under headings. */
export type Table = Phrases | Readonly<Record<string | number, Phrases | undefined>> | readonly Phrases[];

/** A table's phrases by their first word, the longest first. */
type Phrasebook = Map<string, { words: string[]; heading: string }[]>;

const MOST_KEPT_WORDS = 2000;

/** A table of words, made quick to look things up in. */
export class Language {
  private readonly sets = new Map<Form, Map<Phrases, Set<string>>>();
  private readonly phrasebooks = { text: new Map<Table, Phrasebook>(), stem: new Map<Table, Phrasebook>() };
  /** The values of a long list repeat their words. */
  private readonly forms = new Map<string, Record<Form, string>>();

  /** The small words that hold a sentence together. */
  readonly grammar: Phrases;
  /** The words for amounts, times and orders. No loader is asked about them. */
  readonly terms: Phrases;
  readonly beforeNumbers: Phrases;
  readonly dateStarts: Phrases;
  /** With `terms`, all that can start a phrase before its key or its value does. */
  readonly openers: Phrases;
  /** What people say for fields that a schema may not have. */
  readonly related: Phrases;
  /** The words that it looks for in their names. */
  readonly relatedNames: Phrases;
  readonly rows: Phrases;

  constructor(readonly words: PlainWords) {
    const all = (...tables: (Phrases | object | undefined)[]): Phrases =>
      tables.flatMap((table) => (typeof table === 'object' ? Object.values(table) : (table ?? []))).join();
    const { fillers, not, or, than, between, to, sortBy, first, ago, compare, when, days, nearby, matches } =
      words;
    this.grammar = all(
      fillers,
      not,
      or,
      than,
      between,
      to,
      sortBy,
      first,
      ago,
      compare,
      when,
      days,
      nearby,
      matches,
    );
    this.rows = all(Object.keys(words.rows));
    this.related = all(Object.keys(words.related));
    this.relatedNames = all(words.related);
    this.beforeNumbers = all(compare, than, between, to, words.and).replaceAll(' ', ',');
    this.dateStarts = all(
      days,
      nearby,
      words.articles,
      words.numbers,
      words.months,
      words.ordinals,
      words.weekdays,
      words.decades,
    );
    this.openers = all(
      compare,
      when,
      between,
      sortBy,
      this.dateStarts,
      words.about,
      words.deadlines,
      words.top,
      words.alphabetical,
      words.free,
    );
    this.terms = all(
      ...[words.periods, words.multipliers, words.extremes, words.numbers, words.weekdays, words.directions],
      ...Object.values(words.measures).flatMap(({ most, least, more, less, units = {} }) => [
        most,
        least,
        more,
        less,
        Object.keys(units),
      ]),
    );
  }

  private formsOf(typed: string): Record<Form, string> {
    const apply = (word: string, rules: PlainWords['plurals']): string =>
      rules.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), word);
    const text = plain(typed).replace('’', "'").replace('–', '-');
    const stem = /^\d|.{40}/.test(text) ? undefined : apply(text, this.words.plurals);
    return { text, stem: stem ?? text, root: stem ? apply(stem, this.words.endings) : text };
  }

  tokens(text: string, offset = 0): Token[] {
    if (this.forms.size > MOST_KEPT_WORDS) this.forms.clear();
    let to = 0;
    return (text.match(TOKEN) ?? []).map((typed) => {
      const { text: word, stem, root } = cached(this.forms, typed, () => this.formsOf(typed));
      const from = text.indexOf(typed, to);
      to = from + typed.length;
      return { text: word, stem, root, from: offset + from, to: offset + to };
    });
  }

  phrasebook(table: Table, form: 'text' | 'stem'): Phrasebook {
    const books = this.phrasebooks[form];
    const known = books.get(table);
    if (known) return known;
    const book: Phrasebook = new Map();
    books.set(table, book);
    const entries = Object.entries(typeof table === 'string' ? [table] : table).flatMap(
      ([heading, phrases]) =>
        Array.from(phrases ? this.set(phrases, form) : [], (phrase) => ({
          words: phrase.split(' '),
          heading,
        })),
    );
    for (const entry of entries.sort((first, second) => second.words.length - first.words.length))
      cached(book, entry.words[0] ?? '', () => []).push(entry);
    return book;
  }

  /** As much of a plural as its singular shares, so that a search for it finds both. */
  singular(word: string): string {
    const { text, stem } = this.formsOf(word);
    const length = stem.replace(/i$/, '').length;
    return this.words.plural.test(text) && text.startsWith(stem.slice(0, length)) && length > 2
      ? word.slice(0, length)
      : word;
  }

  nameTokens(name: string): Token[] {
    return this.tokens(splitName(name));
  }

  /** Each phrase as its tokens' texts, stems or roots, with spaces between. */
  set(phrases: Phrases, form: Form = 'text'): Set<string> {
    const sets = cached(this.sets, form, () => new Map());
    return cached(
      sets,
      phrases,
      () => new Set(phrases.split(',').map((phrase) => joined(this.tokens(phrase), form) || phrase)),
    );
  }
}

export type Form = 'text' | 'stem' | 'root';

/** A name or a value with spaces between its words, of which `inStock` has two. */
export function splitName(name: string): string {
  return name.replace(/(?<=\p{Ll})(?=\p{Lu})|[,/&]/gu, ' ');
}

export function joined(tokens: readonly Token[], form: Form, separator = ' '): string {
  return tokens.map((token) => token[form]).join(separator);
}

/** The value kept for an owner, made at the first need. */
export function cached<K, V>(
  cache: { get(owner: K): V | undefined; set(owner: K, value: V): unknown },
  owner: K,
  make: () => NoInfer<V>,
): V {
  let value = cache.get(owner);
  if (!value) cache.set(owner, (value = make()));
  return value;
}

const languages = new WeakMap<PlainWords, Language>();

export function languageOf(words: PlainWords): Language {
  return cached(languages, words, () => new Language(words));
}
