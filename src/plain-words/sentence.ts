import type { Span } from '../query/types.js';
import type { ValueOption } from '../schema/types.js';
import type { Analysis } from '../syntax/analyze.js';
import type { Clause } from '../syntax/outline.js';
import type { Settings } from '../syntax/settings.js';
import { joined, type Language, type Table, type Token } from './language.js';
import type { Lexicon, Match } from './lexicon.js';
import type { Key, Vocabulary } from './vocabulary.js';
import type { Phrases, PlainWords } from './words.js';

/** A value that some tokens name. */
export interface ValueMatch extends Match<ValueOption> {
  key: Key;
  /** The words as they were meant, with a typo corrected. */
  mended?: string;
}

/** Whether a clause is written in the query language, and so has to stay as it is. */
function isSyntax(
  { kind, filter, node, from, to, bodyFrom }: Clause,
  text: string,
  language: Language,
): boolean {
  const source = text.slice(from, to);
  // The sign of "below -5" is no exclusion.
  if (
    /^-[\d.]+$/.test(source) &&
    language.set(language.beforeNumbers).has(/(\S*)\s*$/.exec(text.slice(0, from))?.[1] ?? '')
  )
    return false;
  const isSigned = from < bodyFrom && !/^not\s/i.test(source);
  if (kind === 'group' || isSigned) return true;
  // `urgent` and `status is late` may be filters, but they are also words.
  // Only the sentence rules can read on to the unit of `length between 1 and 2 hours`.
  if (
    language.set(language.words.between).has(source.toLowerCase().split(/\s+/)[1] ?? '') &&
    filter &&
    !/[:=<>]/.test(source)
  )
    return false;
  if (filter) return filter.form !== 'flag' && (node !== null || /[:=(]/.test(source));
  if (kind === 'unknown') return /^"|^\D.*[:=]/.test(source);
  const body = node?.type === 'not' ? node.child : node;
  return body?.type === 'text' && body.match !== 'word';
}

/** A text with `'TX'?` as `"TX" ?`, since the query language takes single quotes before a mark for part of a word. */
export function withPlainQuotes(text: string): string {
  return text
    .replace(/(?<=^|[\s(])['‘]([^'‘’"\\]+)['’](?=$|[\s,.?!;)])/g, '"$1"')
    .replace(/(?<=(?:^|\s)["“][^"“”]+["”])(?=[,.?!;](?:\s|$))/g, ' ');
}

/** A text as tokens, with all that each might name. */
export class Sentence {
  readonly text: string;
  readonly words: PlainWords;
  readonly tokens: Token[] = [];
  /** The tokens that are whole clauses of the query language. They have no text, so nothing matches them. */
  readonly kept = new Set<Token>();
  /** By the token that they start at. Keys come longest first. */
  readonly keys: Match<Key>[][];
  readonly values: ValueMatch[][];
  /** The keys of all those values. */
  readonly valued = new Set<Key>();
  /** It is a question or a request in a whole sentence, so most of its words say nothing about the rows. */
  readonly isRequest: boolean;
  /** Its writer gives names a capital. */
  private readonly usesCapitals: boolean;

  constructor(
    { text, outline }: Analysis,
    readonly settings: Settings,
    readonly language: Language,
    readonly vocabulary: Vocabulary,
    /** Whether a reading can be tried on the rows, which makes a long shot worth taking. */
    readonly canCount: boolean,
  ) {
    const { tokens } = this;
    this.text = text;
    this.words = language.words;

    let position = 0;
    const keep = ({ from, to }: Span): void => {
      const token = { text: '', stem: '', root: ' ', from, to };
      this.kept.add(token);
      tokens.push(token);
    };
    const readUpTo = (end: number): void => {
      for (const { 0: word, index } of text.slice(position, end).matchAll(/\S+/g)) {
        const from = position + index;
        const found = language.tokens(word, from);
        tokens.push(...found);
        // An emoji is something to search for, and stray punctuation is not.
        if (!found[0] && /[^\p{P}]/u.test(word)) keep({ from, to: from + word.length });
        else if (/^[-–]$/.test(word)) tokens.push({ text: '-', stem: '-', root: '-', from, to: from + 1 });
      }
    };
    for (const clause of outline.clauses.filter((clause) => isSyntax(clause, text, language))) {
      readUpTo(clause.from);
      keep(clause);
      position = clause.to;
    }
    readUpTo(text.length);

    this.keys = tokens.map((_, at) =>
      vocabulary.names.find(tokens, at).sort((first, second) => second.end - first.end),
    );
    this.values = tokens.map(() => []);
    // "names of people who…" asks for a field, as a question does.
    const asksForField = this.keys[0]?.some(
      ({ end }) => this.isPlural(end - 1) && this.says(this.words.of, end),
    );
    this.isRequest =
      tokens.length > 3 &&
      (/\?\s*$/.test(text) || this.says(this.words.openings, 0) > 0 || asksForField === true);
    this.usesCapitals = tokens.some((_, at) => at > 0 && /^\p{Lu}./u.test(this.source(at, at + 1)));
  }

  /** Notes where the values of a key are named. With `slips`, those tokens are taken for misspelt. */
  addValues(key: Key, lexicon: Lexicon<ValueOption>, slips?: readonly number[]): void {
    const tokens = [...this.tokens];
    const mended = slips?.filter((at) => {
      // An enum has few values, so the start of one is enough: "prod".
      const meant = lexicon.mend(this.token(at), key.kind === 'enum');
      return meant && (tokens[at] = meant);
    });
    if (mended?.length === 0) return;
    this.values.forEach((found, start) => {
      const quoted = mended ? [] : this.language.tokens(this.quoted(start) ?? '');
      for (const match of lexicon
        .find(quoted, 0)
        .filter(({ end, whole }) => whole && end === quoted.length)) {
        this.valued.add(key);
        found.push({ ...match, key, end: start + 1 });
      }
      for (const match of lexicon.find(tokens, start)) {
        this.valued.add(key);
        const slip = mended?.find((at) => at >= start && at < match.end);
        if (slip !== undefined)
          found.push({
            ...match,
            key,
            quality: match.quality * 0.8,
            mended: joined(tokens.slice(start, match.end), 'text'),
          });
        else if (!mended) found.push({ ...match, key });
      }
    });
  }

  token(at: number): Token {
    return this.tokens[at] ?? { text: '', stem: '', root: '', from: this.text.length, to: this.text.length };
  }

  /** The text of some tokens, as it was typed. */
  source(start: number, end: number): string {
    return this.text.slice(this.token(start).from, this.token(end - 1).to);
  }

  /** Whole words with the signs around them, as in `#tag` and `.env`. A full stop is the sentence's. */
  word(start: number, end: number): string {
    const { text } = this;
    const [before] =
      /[^\s,]*$/.exec(text.slice(this.tokens[start - 1]?.to ?? 0, this.token(start).from)) ?? [];
    const [after] = /^[^\s,.?!;]*/.exec(text.slice(this.token(end - 1).to, this.token(end).from)) ?? [];
    return before + this.source(start, end) + after;
  }

  /** What a quotation holds, if the token is one. */
  quoted(at: number): string | undefined {
    return this.kept.has(this.token(at))
      ? /^["“]([^"“”\\]+)["”]$/.exec(this.source(at, at + 1))?.[1]
      : undefined;
  }

  /** Whether a word stands out as a name or a code: by its quotes, a capital or a digit. */
  isMarked(at: number): boolean {
    return (
      this.quoted(at) !== undefined || (at > 0 && /^\p{Lu}|\d|.@/u.test(this.source(at, this.wordEnd(at))))
    );
  }

  /** Whether a word may be a value that no list has. In a request with capitals, the other words are its grammar. */
  mayBeName(at: number): boolean {
    return !this.isRequest || !this.usesCapitals || this.isMarked(at);
  }

  /** Whether a word follows "about", or "about the". */
  isTopic(at: number): boolean {
    const start = this.says(this.words.articles, at - 1) ? at - 1 : at;
    return this.says(this.words.topics, start - 1) === start && start > 0;
  }

  /** Where the opening of a request ends, if it is still going on here: "can you list". */
  opening(at: number): number {
    const isEarly =
      this.isRequest &&
      this.tokens
        .slice(0, at)
        .every((_, before) => this.isGrammar(before) || this.says(this.words.openings, before));
    return isEarly ? this.says(this.words.openings, at) : 0;
  }

  /** Whether only the opening of a request and the names of fields come before a token, as in "what is the age and". */
  isAskedFor(at: number): boolean {
    return (
      this.isRequest &&
      this.tokens
        .slice(0, at)
        .every(
          (_, before) =>
            this.isGrammar(before) ||
            this.opening(before) ||
            this.says(this.words.summaries, before) ||
            this.namesKey(before),
        )
    );
  }

  /** Whether a token is a word of some key's name. */
  namesKey(at: number): boolean {
    return (
      !this.isGrammar(at) &&
      this.keys
        .slice(0, at + 1)
        .some((matches) => matches.some(({ end, quality }) => end > at && quality > 0.7))
    );
  }

  /** Where a "not" that starts here ends. The "but" of "any airline but this" is one too. */
  denial(at: number): number {
    const { not, all, but } = this.words;
    return this.says(not, at) || ((this.says(all, at - 1) || this.says(all, at - 2)) && this.says(but, at));
  }

  /** Where a word for the rows ends, if one starts here. */
  thing(at: number): number {
    return this.says(this.vocabulary.things, at, 'stem');
  }

  isPlural(at: number): boolean {
    return this.words.plural.test(this.token(at).text);
  }

  mentions(key: Key): boolean {
    return this.keys.some((matches, at) => !this.isGrammar(at) && matches.some(({ item }) => item === key));
  }

  /** Whether a token is the first of a word such as `spider-man`, or there is none. */
  startsWord(at: number): boolean {
    const [before, token] = [this.tokens[at - 1], this.tokens[at]];
    if (!before || !token || [before, token].some((side) => side.text === ',' || this.kept.has(side)))
      return true;
    return /\s/.test(this.text.slice(before.to, token.from));
  }

  wordEnd(at: number): number {
    do at++;
    while (!this.startsWord(at));
    return at;
  }

  /** Where the longest of these phrases ends, if one starts here, and otherwise 0. */
  says(phrases: Phrases | undefined, at: number, form: 'text' | 'stem' = 'text'): number {
    return (phrases && this.find(phrases, at, form)?.end) || 0;
  }

  /** The longest phrase of a table that starts here. */
  find(
    table: Table,
    at: number,
    form: 'text' | 'stem' = 'text',
  ): { heading: string; end: number } | undefined {
    const { tokens } = this;
    const candidates = this.language.phrasebook(table, form).get(tokens[at]?.[form] ?? '');
    const found = candidates?.find(({ words }) =>
      words.every((word, index) => tokens[at + index]?.[form] === word),
    );
    return found && { heading: found.heading, end: at + found.words.length };
  }

  /** Whether a token is one of the small words that hold a sentence together, or a sign. */
  isGrammar(at: number): boolean {
    return this.says(this.language.grammar, at) > 0 || !/[\p{L}\d]/u.test(this.token(at).text);
  }
}
