import { cached, joined, splitName, type Language, type Token } from './language.js';
import { nearWord, plain } from './spelling.js';

/** Some tokens of a sentence that name an item. */
export interface Match<T> {
  item: T;
  end: number;
  /** 1 for a name as it is written, and less for a part of it, a related word or a typo. */
  quality: number;
  whole: boolean;
}

interface IndexedName<T> {
  item: T;
  name: string;
  quality: number;
  /** Part of it is no match. */
  strict: boolean;
}

/** The names with a word that starts with the same two letters. */
interface Shelf<T> {
  /** By the roots with nothing between, so that "wi-fi" finds "wifi" and the reverse. */
  wholes: Map<string, [IndexedName<T>, Token[]][]>;
  /** By one root. The last number is its place in the name. */
  parts: Map<string, [IndexedName<T>, Token[], number][]>;
}

/** A word that many names share tells none of them apart, so only the first few are looked at. */
const MOST_SHARERS = 60;
const LONGEST_NAME = 8;
const KINDRED = 0.85;

/** A number and `c++` go by their first character, as their second may be a sign. */
function startOf(word: string): string {
  return word.slice(0, word < ':' || /^.[+#'²]/.test(word) ? 1 : 2);
}

function addTo<V>(map: Map<string, V[]>, key: string, value: V): void {
  const values = cached(map, key, () => []);
  if (values.length < MOST_SHARERS) values.push(value);
}

/** 1 if the words differ at most in number, and less if they are only of one family. */
function kinship(typed: readonly Token[], meant: readonly Token[]): number {
  return (['stem', 'text'] as const).some((form) => joined(typed, form, '') === joined(meant, form, ''))
    ? 1
    : KINDRED;
}

/**
 * Finds things by their names: whole or in part, in any form of their words, and despite a typo. Stemming 10,000
 * names takes long, so a shelf is sorted only when a sentence first needs it.
 */
export class Lexicon<T> {
  private readonly unsorted = new Map<string, IndexedName<T>[]>();
  private readonly shelves = new Map<string, Shelf<T>>();
  /** By their first letter. */
  private readonly spellings = new Map<string, Set<string>>();

  constructor(private readonly language: Language) {}

  add(item: T, name: string, quality = 1, strict = false): void {
    const entry = { item, name, quality, strict };
    const words = plain(splitName(name)).match(/\p{L}[\p{L}\p{M}\d]*|\d+|[%\p{Sc}]/gu) ?? [];
    // "T-shirt" is also under "ts".
    for (const word of words[0]?.length === 1 ? [...words, words.join('')] : words) {
      const entries = cached(this.unsorted, startOf(word), () => []);
      if (entries.at(-1) !== entry) entries.push(entry);
    }
    // "JavaScript" is misspelt as one word.
    for (const word of strict ? [] : words[1] && !name.includes(' ') ? [...words, words.join('')] : words)
      cached(this.spellings, word.charAt(0), () => new Set()).add(word);
  }

  /** The token as it would be without a typo, if that makes it a word of some name. */
  mend({ text }: Token, completes?: boolean): Token | undefined {
    const spellings = this.spellings.get(text.charAt(0)) ?? [];
    const near =
      nearWord(text, spellings) ?? (completes && [...spellings].find((word) => word.startsWith(text)));
    return near ? this.language.tokens(near)[0] : undefined;
  }

  /** The word of some name that is this token cut short, as the `dest` of `destAirport` is "destination". */
  abbreviate({ text }: Token): Token | undefined {
    const spellings = [...(this.spellings.get(text.charAt(0)) ?? [])];
    const short = spellings.find(
      (word) => word.length > 3 && word.length < text.length - 1 && text.startsWith(word),
    );
    return short && !this.language.set(this.language.words.minor).has(short)
      ? this.language.tokens(short)[0]
      : undefined;
  }

  /** Leaves out what joins the halves of "R&B", "AC/DC" and "Home and Garden", which people write in any way. */
  private spoken(tokens: readonly Token[]): Token[] {
    const and = this.language.set(this.language.words.and);
    return tokens.filter(({ text }, index) => index === 0 || (text !== '/' && !and.has(text)));
  }

  private shelf(start: string): Shelf<T> | undefined {
    const entries = this.unsorted.get(start);
    return (
      entries &&
      cached(this.shelves, start, () => {
        const shelf: Shelf<T> = { wholes: new Map(), parts: new Map() };
        for (const entry of entries) {
          const tokens = this.spoken(this.language.nameTokens(entry.name));
          const [first, second, third] = tokens;
          addTo(shelf.wholes, joined(tokens, 'root', ''), [entry, tokens]);
          // Inside one word, the first part keeps its ending: "runningtime".
          if (first && second && !third && first.text !== first.root)
            addTo(shelf.wholes, first.text + second.root, [entry, tokens]);
          if (second && !entry.strict)
            tokens.forEach(({ root }, place) => addTo(shelf.parts, root, [entry, tokens, place]));
        }
        return shelf;
      })
    );
  }

  /** The best match for each item and length that starts here. */
  find(tokens: readonly Token[], start: number): Match<T>[] {
    const found: Match<T>[] = [];
    const offer = (item: T, length: number, quality: number, whole: boolean): void => {
      const end = start + length;
      const rival = found.find((match) => match.item === item && match.end === end);
      if (!rival) found.push({ item, end, quality, whole });
      else if (quality > rival.quality) Object.assign(rival, { quality, whole });
    };
    const { language } = this;
    const counted = (name: readonly Token[], ignored: string): number =>
      name.filter(({ text }) => !language.set(ignored).has(text)).length;
    const ahead = tokens.slice(start, start + LONGEST_NAME);
    const { text = '', root = '' } = ahead[0] ?? {};

    const spellings = [text, root, text.length === 1 ? joined(this.spoken(ahead), 'text', '') : text];
    for (const letters of new Set(spellings.map(startOf))) {
      const shelf = this.shelf(letters);
      if (!shelf) continue;
      let roots = '';
      this.spoken(ahead).forEach((token, index, typed) => {
        for (const [{ item, quality, strict }, name] of shelf.wholes.get((roots += token.root)) ?? []) {
          const closeness = kinship(typed.slice(0, index + 1), name);
          // "filed" may stand for `created`, but "files" does not.
          if (closeness === 1 || quality === 1 || !strict)
            offer(item, ahead.indexOf(token) + 1, quality * closeness, true);
        }
      });
      for (const [{ item, quality, name: spelling }, name, place] of shelf.parts.get(root) ?? []) {
        // Words of the name may be left out: "Ursula Le Guin", "Dr Kowalski".
        const part: Token[] = [];
        for (const word of name.slice(place)) {
          if (word.root === ahead[part.length]?.root) part.push(word);
          else if (!spelling.includes(' ')) break;
        }
        const { length } = part;
        if (!counted(part, language.words.fillers)) continue;
        const share = counted(part, language.words.minor) / (counted(name, language.words.minor) || 1);
        // "guests" is `maxGuests` before it is `guestScore`.
        const isHead = part.at(-1) === name.at(-1);
        offer(
          item,
          length,
          quality *
            (0.7 + 0.25 * share + (isHead ? 0.005 : 0)) *
            kinship(ahead.slice(0, length), part) ** 1.3,
          false,
        );
      }
    }
    return found;
  }
}
