import type { Tree, TreeFragment } from '@lezer/common';
import type { LRParser } from '@lezer/lr';
import { parser } from './generated/parser.js';
import type { Lexicon } from './lexicon.js';
import { Lookahead } from './lookahead.js';
import { scanningWith } from './tokens.js';

/** A tree, with what the next parse needs to reuse it. */
export interface Parsed {
  text: string;
  lexicon: Lexicon;
  tree: Tree;
  /** Where a token's reading depended on distant text, and up to which offset. */
  lookaheads: ReadonlyMap<number, number>;
}

/** What a parse takes over from the one before an edit. */
export interface Reused {
  fragments: readonly TreeFragment[];
  lookaheads: Map<number, number>;
}

export interface TreeOptions {
  maxDepth?: number;
  reused?: Reused | undefined;
  /** The size of the pieces that can be reused. Tests make it small, to reuse much of a short text. */
  bufferLength?: number;
}

/** A parser whose tokenizers know one lexicon, through the scanner that is their context. */
function configured(lexicon: Lexicon, bufferLength: number): [LRParser, Lookahead] {
  const scan = new Lookahead(lexicon);
  const dialect = lexicon.syntax === 'kql' ? '' : 'punctuation';
  return [parser.configure({ contextTracker: scanningWith(scan), dialect, bufferLength }), scan];
}

// Configuring a parser takes longer than a parse.
const parsers = new WeakMap<Lexicon, [LRParser, Lookahead]>();

// Lezer's default of 1,024 would leave nothing to reuse in most queries, and little in a long one.
const BUFFER_LENGTH = 128;

/** The one stretch in which two texts differ: it starts at `from`, and ends at `toA` before and `toB` after. */
export function changedRange(before: string, after: string): { from: number; toA: number; toB: number } {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before.charCodeAt(from) === after.charCodeAt(from)) from++;
  let toA = before.length;
  let toB = after.length;
  while (toA > from && toB > from && before.charCodeAt(toA - 1) === after.charCodeAt(toB - 1)) {
    toA--;
    toB--;
  }
  return { from, toA, toB };
}

/** Parses a text. Throws `TooDeep` past `maxDepth`. */
export function parseTree(
  text: string,
  lexicon: Lexicon,
  { maxDepth = Infinity, reused, bufferLength }: TreeOptions = {},
): Parsed {
  const lookaheads = reused?.lookaheads ?? new Map<number, number>();
  if (!parsers.has(lexicon)) parsers.set(lexicon, configured(lexicon, BUFFER_LENGTH));
  const [chosen, scan] = bufferLength
    ? configured(lexicon, bufferLength)
    : (parsers.get(lexicon) as [LRParser, Lookahead]);
  scan.start(lookaheads, maxDepth);
  const tree = chosen.parse(text, reused?.fragments);
  return { text, lexicon, tree, lookaheads };
}
