import type { ConditionValue } from '../syntax/printing/condition.js';
import type { Table } from './language.js';
import type { Sentence } from './sentence.js';
import type { Key } from './vocabulary.js';
import type { Phrases } from './words.js';

export type Operator = '=' | '>' | '>=' | '<' | '<=';

/** The value that stands for any. */
export const ANY_VALUE: ConditionValue = { source: '*' };

/** What a phrase asks of a key: a condition or an order, in the terms of the rules. */
export interface Constraint {
  key: Key;
  /** A range has two values, `=` has one or more, and an order has none. */
  op: Operator | 'range' | 'asc' | 'desc';
  values: ConditionValue[];
  negated?: boolean;
}

/** How far a phrase shows that a text is a request, and not a title or prose. */
export const Evidence = {
  /** "from bob", where the field lists its senders and Bob is none of them. */
  none: 0,
  /** A part of a value, a typo, a year alone. */
  slight: 1,
  /** A whole value alone. */
  fair: 2,
  /** A key with its value, a comparison, an order. */
  strong: 3,
};

/** One way to read a stretch of tokens. */
export interface Phrase {
  type:
    | 'condition'
    | 'free'
    | 'kept'
    | 'filler'
    | 'thing'
    | 'mention'
    | 'first'
    | 'not'
    | 'notAfter'
    | 'or'
    | 'and';
  start: number;
  end: number;
  /** About one for each token that it explains well. */
  score: number;
  condition?: Constraint;
  /** For a mention: a key's name that stands apart from its value. */
  key?: Key;
  evidence?: number;
  /** Nothing in the phrase itself says which key it is about. */
  isGuess?: boolean;
  /** Its negation is in the word itself, as in "unread", and so reaches no further. */
  isDenial?: boolean;
  /** A long shot, which is offered only if it finds rows. */
  isTrial?: boolean;
  /** A free word that is written in the singular, which finds the plural too. */
  isSingular?: boolean;
  /** Beside a free word it is likelier a part of the same name: the "ryan" of "private ryan".
   * A `part` is shy on both sides, and of another part too: "toy story". */
  shy?: 'part' | 'both' | 'after';
}

/** How many words a reading leaves as text to find. */
export function freeWordsIn(phrases: readonly Phrase[]): number {
  return phrases.filter(({ type }) => type === 'free').length;
}

/** What a small word is worth when it is merely skipped. */
export const FILLER_SCORE = 0.6;
/** Charged for each condition, so that one long phrase beats two short ones. */
const PHRASE_COST = 0.3;

/** Reads a phrase about one key, step by step. A step that finds nothing leaves the position where it is. */
export class Cursor {
  at: number;
  score = 0;
  /** The quality of the key's name, once that has been read. */
  named = 0;
  negated = false;

  constructor(
    readonly sentence: Sentence,
    readonly key: Key,
    readonly start: number,
  ) {
    this.at = start;
  }

  /** Moves on to `end`, unless that is 0. */
  advance(end: number, quality = 1): boolean {
    if (!end) return false;
    this.score += (end - this.at) * quality;
    this.at = end;
    return true;
  }

  take(phrases: Phrases | undefined, quality = 1, form?: 'stem'): boolean {
    return this.advance(this.sentence.says(phrases, this.at, form), quality);
  }

  /** Takes the longest phrase of a table, and gives its heading. */
  pick<K extends string>(table: Readonly<Partial<Record<K, Phrases>>>): K | undefined;
  pick(table: Readonly<Record<number, Phrases>>): string | undefined;
  pick(table: Table): string | undefined {
    const found = this.sentence.find(table, this.at);
    this.advance(found?.end ?? 0);
    return found?.heading;
  }

  /** Tries some steps, and takes them back if they give nothing. */
  attempt<T>(steps: () => T): T {
    const { at, score, named, negated } = this;
    const result = steps();
    if (!result) Object.assign(this, { at, score, named, negated });
    return result;
  }

  /** Takes the key's name, or several in a row: "directed by". */
  name(): boolean {
    const best = this.sentence.keys[this.at]?.find(({ item }) => item === this.key);
    if (!best) return false;
    this.advance(best.end, best.quality);
    this.named = Math.max(this.named, best.quality);
    // "arrival time" and "order number" name `arrivesAt` and `order`.
    const goesOn =
      this.name() || this.attempt(() => this.take(this.sentence.words.links, FILLER_SCORE) && this.name());
    if (!goesOn && !this.sentence.isGrammar(this.at)) this.take(this.sentence.words.minor, 0.4);
    return true;
  }

  /** Takes the name where it follows a value. A "to" or a "by" there belongs to what comes next. */
  nameAfter(): boolean {
    const { sentence, at } = this;
    return this.attempt(() => {
      if (!this.name()) return false;
      while (this.at > at && sentence.isGrammar(this.at - 1))
        [this.at, this.score] = [this.at - 1, this.score - 0.8];
      return this.at > at && !sentence.says(sentence.words.links, at);
    });
  }

  /** Takes the "is not in the" between a key and its value, and tells whether there was an "is". */
  link(): boolean {
    if (this.sentence.isRequest) this.take(this.sentence.words.relatives, FILLER_SCORE);
    const isStated = this.take(this.sentence.words.is);
    if (!this.startsComparison() && this.advance(this.sentence.denial(this.at))) this.negated = true;
    this.links();
    return isStated;
  }

  links(): void {
    while (!this.startsComparison() && this.take(this.sentence.words.links, FILLER_SCORE + 0.02));
  }

  /** "no more than" and "at least" only start like links. */
  private startsComparison(): boolean {
    const { sentence, at } = this;
    const { compare, between } = sentence.words;
    return sentence.says(between, at) > 0 || sentence.find(compare, at) !== undefined;
  }

  /** The phrase from the start to here. */
  phrase(op: Constraint['op'], values: ConditionValue[], evidence: number, shy?: Phrase['shy']): Phrase {
    const { key, start, at: end, negated } = this;
    const condition = { key, op, values, negated };
    return { type: 'condition', start, end, score: this.score - PHRASE_COST, condition, evidence, shy };
  }
}
