import { TreeFragment, type Tree } from '@lezer/common';
import type { LRParser } from '@lezer/lr';
import { parser } from './generated/parser.js';
import { KeyScanner } from './key-scanner.js';
import type { Lexicon } from './lexicon.js';
import { scanningWith } from './tokens.js';

/** A tree, with what it was made from. */
export interface Parsed {
  text: string;
  lexicon: Lexicon;
  tree: Tree;
}

export interface TreeOptions {
  maxDepth?: number;
  /** The parse before an edit, whose untouched parts are reused. */
  last?: Parsed | undefined;
  /** The size of the pieces that can be reused. Tests make it small, to reuse much of a short text. */
  bufferLength?: number;
}

// Lezer's default of 1,024 would leave nothing to reuse in most queries, and little in a long one.
const BUFFER_LENGTH = 128;

/** A parser whose tokenizers know one lexicon, through the scanner that is their context. */
function configure(lexicon: Lexicon, bufferLength: number): [LRParser, KeyScanner] {
  const scan = new KeyScanner(lexicon);
  const dialect = lexicon.rules.punctuation ? 'punctuation' : '';
  return [parser.configure({ contextTracker: scanningWith(scan), dialect, bufferLength }), scan];
}

// Configuring a parser takes longer than a parse.
const parsers = new WeakMap<Lexicon, [LRParser, KeyScanner]>();

function parserFor(lexicon: Lexicon): [LRParser, KeyScanner] {
  let configured = parsers.get(lexicon);
  if (!configured) parsers.set(lexicon, (configured = configure(lexicon, BUFFER_LENGTH)));
  return configured;
}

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

function fragmentsOf(last: Parsed, text: string): readonly TreeFragment[] {
  const { from, toA, toB } = changedRange(last.text, text);
  // How a value is cut depends on its key and operator, and Lezer only tracks what a token read ahead.
  const { name, parent } = last.tree.resolveInner(toA, 1);
  const rest = parent && /^(Key|Colon|Comparison)$/.test(name) ? parent.to - toA : 0;
  const change = { fromA: from, toA: toA + rest, fromB: from, toB: toB + rest };
  return TreeFragment.applyChanges(TreeFragment.addTree(last.tree), [change]);
}

/** Parses a text. Throws `TooDeep` past `maxDepth`. */
export function parseTree(
  text: string,
  lexicon: Lexicon,
  { maxDepth = Infinity, last, bufferLength }: TreeOptions = {},
): Parsed {
  const [configured, scan] = bufferLength ? configure(lexicon, bufferLength) : parserFor(lexicon);
  scan.start(maxDepth);
  const tree = configured.parse(text, last?.lexicon === lexicon ? fragmentsOf(last, text) : undefined);
  return { text, lexicon, tree };
}
