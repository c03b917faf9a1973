// What `foldLoosely` does, as lists and patterns that an engine can be given. They are read off it, so they can't drift.
import { foldLoosely } from '../schema/fold.js';
import { ignoresAccents } from '../schema/kinds.js';
import type { Field } from '../schema/types.js';
import { codesMatching, printRanges, toRanges, type RegexFlavor } from './patterns/regex.js';

/** Whether even a field's whole values are compared loosely. For a `loose` enum, only the typed value is. */
export function isLoose(field: Field): boolean {
  return ignoresAccents(field, 'whole');
}

let changes: Map<string, string> | undefined;

/** Each character that `foldLoosely` does more to than lower its case, and what it becomes. */
export function looseChanges(): ReadonlyMap<string, string> {
  if (changes) return changes;
  changes = new Map();
  // The last characters that decompose are the compatibility ideographs.
  for (let code = 0; code <= 0x2fa1d; code++) {
    const char = String.fromCodePoint(code);
    if (/[\p{Lo}\p{C}]/u.test(char) && char.normalize('NFKD') === char) continue;
    const folded = foldLoosely(char);
    if (folded !== char.toLowerCase()) changes.set(char, folded);
  }
  return changes;
}

/** Where some text lies in what a character becomes: `æ` has `a` at its start, and `½` has `⁄` inside. */
export type Overlap = 'whole' | 'start' | 'end' | 'inside';

let sources: Map<string, string[]> | undefined;

const sourceKey = (overlap: Overlap, folded: string): string => `${overlap} ${folded.normalize('NFD')}`;

function indexSources(): Map<string, string[]> {
  const index = new Map<string, string[]>();
  function add(key: string, char: string): void {
    const known = index.get(key);
    if (known) known.push(char);
    else index.set(key, [char]);
  }
  const capitals = codesMatching(/\p{Changes_When_Lowercased}/u).map((code) => String.fromCodePoint(code));
  for (const char of new Set([...looseChanges().keys(), ...capitals])) {
    const letters = [...foldLoosely(char)];
    if (letters.length === 0) add(sourceKey('whole', ''), char);
    for (let from = 0; from < letters.length; from++) {
      for (let to = from + 1; to <= letters.length; to++) {
        const reachesEnd = to === letters.length;
        const overlap = from === 0 ? (reachesEnd ? 'whole' : 'start') : reachesEnd ? 'end' : 'inside';
        add(sourceKey(overlap, letters.slice(from, to).join('')), char);
      }
    }
  }
  return index;
}

/** The other characters that become this text, or that become a longer one with this text at a place in it. */
export function looseSources(folded: string, overlap: Overlap = 'whole'): readonly string[] {
  sources ??= indexSources();
  return sources.get(sourceKey(overlap, folded)) ?? [];
}

/** Whether a part may start, and end, in the middle of what one stored character becomes. */
export interface OpenEnds {
  start: boolean;
  end: boolean;
}

/** The single characters that can stand for a stretch of a part, which may be at the part's open ends. */
export function charactersFor(folded: string, open: OpenEnds): string[] {
  const composed = folded.normalize('NFC');
  return [
    ...new Set([
      ...([...composed].length === 1 && foldLoosely(composed) === composed ? [composed] : []),
      ...looseSources(folded),
      ...(open.start ? looseSources(folded, 'end') : []),
      ...(open.end ? looseSources(folded, 'start') : []),
      ...(open.start && open.end ? looseSources(folded, 'inside') : []),
    ]),
  ];
}

// One character stands for at most this many in a pattern. Only a few signs, such as ﷺ, stand for more.
const MAX_STRETCH = 6;
// The pattern for overlapping ligatures, as in `sssssss`, grows exponentially, so a longer run of them is cut.
const MAX_RUN = 8;

function printClass(chars: readonly string[], flavor: RegexFlavor): string {
  const codes = chars.map((char) => char.codePointAt(0) ?? 0).sort((first, second) => first - second);
  const members = printRanges(toRanges(codes), flavor);
  return chars.length === 1 ? members : `[${members}]`;
}

/** A regex for the stored texts that `foldLoosely` turns into this part. It needs no flag for letter case. */
export function loosePattern(part: string, flavor: RegexFlavor, open: OpenEnds): string {
  // Decomposed, so that ガ is also found as two characters, and a Korean syllable as its jamo.
  const units = [...part.normalize('NFD')];
  const accents = `${printClass(looseSources(''), flavor)}*`;
  // For each place, the characters that can stand there, by the place that they lead to.
  const steps = units.map((_, from) =>
    Array.from({ length: Math.min(MAX_STRETCH, units.length - from) }, (_, length) => {
      const to = from + length + 1;
      const ends = { start: open.start && from === 0, end: open.end && to === units.length };
      return { to, chars: charactersFor(units.slice(from, to).join(''), ends) };
    }).filter(({ chars }) => chars.length > 0),
  );

  function printRun(from: number, end: number): string {
    if (from === end) return '';
    const choices = (steps[from] ?? [])
      .filter(({ to }) => to <= end)
      .map(({ to, chars }) => printClass(chars, flavor) + accents + printRun(to, end));
    return choices.length === 1 ? choices.join('') : `(?:${choices.join('|')})`;
  }

  let pattern = '';
  for (let start = 0, end = 1; start < units.length; start = end++) {
    for (let place = start; place < end; place++) {
      end = Math.min(Math.max(end, steps[place]?.at(-1)?.to ?? 0), start + MAX_RUN);
    }
    pattern += printRun(start, end);
  }
  // A voicing mark makes another letter of a kana, and a further jamo another syllable.
  if (/[\u3041-\u30ff]$/.test(part)) return `${pattern}(?![\u3099\u309a\uff9e\uff9f])`;
  const isOpenSyllable = /[\u1100-\u1112][\u1161-\u1175]$/.test(units.slice(-2).join(''));
  return isOpenSyllable ? `${pattern}(?![\u11a8-\u11c2])` : pattern;
}
