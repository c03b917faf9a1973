import { ContextTracker, ExternalTokenizer, type Stack } from '@lezer/lr';
import * as char from './characters.js';
import * as term from './generated/terms.js';
import type { FilterStart, KeyScanner } from './key-scanner.js';
import { NOT_FOUND } from './scanner.js';

/** Thrown to end a parse at the first bracket that is nested too deeply. */
export class TooDeep extends Error {
  readonly at: number;

  constructor(at: number) {
    super('Too many open brackets.');
    this.at = at;
  }
}

/** A token's term and end. */
type Match = readonly [term: number, end: number] | undefined;

/** Hands a scanner, with the schema's keys, to the tokenizers. It also counts the open brackets. */
export function scanningWith(start?: KeyScanner): ContextTracker<KeyScanner> {
  return new ContextTracker({
    start: start as KeyScanner,
    shift(scan, shifted, stack) {
      if (shifted === term.Open && scan.depth++ >= scan.maxDepth) throw new TooDeep(stack.pos - 1);
      if (shifted === term.Close && scan.depth > 0) scan.depth--;
      return scan;
    },
    strict: false,
  });
}

/** The grammar's own context, which `parseTree` replaces. */
export const scanning = /* @__PURE__ */ scanningWith();

function tokenizer(match: (scan: KeyScanner, from: number) => Match): ExternalTokenizer {
  return new ExternalTokenizer(
    (input, stack) => {
      const scan = stack.context as KeyScanner;
      scan.input = input;
      const found = match(scan, input.pos);
      if (found) input.acceptTokenTo(found[0], found[1]);
    },
    // The `-` of `price:-3` is a literal token too, though it doesn't fit there.
    { fallback: true },
  );
}

function upTo(id: number, end: number): Match {
  return end === NOT_FOUND ? undefined : [id, end];
}

/** An operator with the spaces after it, if a value follows them. */
function withSpaces(scan: KeyScanner, id: number, end: number): Match {
  if (end === NOT_FOUND) return undefined;
  const visible = scan.visibleFrom(end);
  const next = scan.spacesEnd(visible);
  return [id, next > visible && scan.valueAt(next) ? next : visible];
}

/** A token with the one plain space after it, if there is one. */
function padded(scan: KeyScanner, id: number, end: number): Match {
  return [id, scan.at(end) === char.SPACE ? end + 1 : end];
}

/** Notes where the value of the current filter starts. The values in its brackets start elsewhere. */
function beforeValue(scan: KeyScanner, match: Match): Match {
  if (match) scan.valueFrom = match[1];
  return match;
}

function firstTermOf(scan: KeyScanner, { kind, traits, operator }: FilterStart): number {
  if (kind !== 'key')
    return kind === 'unknown' ? term.UnknownKey : kind === 'presence' ? term.Prefix : term.leadingValue;
  if (operator.kind === 'between') return term.betweenKey;
  const nests = scan.lexicon.hasSchema ? traits?.values === 'nested' : scan.nestsAfter(operator);
  return nests ? term.nestedKey : traits?.regex ? term.regexKey : term.Key;
}

/** Whether one of the grammar's literal tokens starts here. */
function startsLiteral(scan: KeyScanner, from: number, code: number): boolean {
  if (code === char.PIPE || char.isCloser(code)) return true;
  if (code === char.AMPERSAND) return scan.at(from + 1) === code;
  if (char.isOpener(code)) return !scan.opensWord(from);
  if (code === char.BANG && scan.at(from + 1) === char.EQUALS) return false;
  return scan.lexicon.rules.punctuation && char.isAmong(code, '!+–—-');
}

/** What starts a clause. */
export const clauseTokens = tokenizer((scan, from) => {
  const code = scan.at(from);
  // `endOfText` closes each group that is still open.
  if (code === char.END) return [term.endOfText, from];
  if (char.isBlank(code)) return [term.spaces, scan.spacesEnd(from)];
  if (
    (code === char.OPEN_PAREN || code === char.CLOSE_PAREN) &&
    scan.lexicon.oddKeys.lengths.length === 0 &&
    !scan.opensWord(from)
  )
    return undefined;
  const filter = scan.filterAt(from);
  if (filter) {
    scan.filter = filter;
    return [firstTermOf(scan, filter), filter.end];
  }
  if (char.isAsciiLetter(code)) {
    const end = scan.connectiveEnd(from);
    return padded(scan, term.Word, end === NOT_FOUND ? scan.wordEnd(from, 'word') : end);
  }
  if (scan.negatesFilter(from)) return [term.filterSign, scan.visibleFrom(from + 1)];
  if (startsLiteral(scan, from, code)) return undefined;
  if (scan.joinsFilterAt(from, true)) return [term.filterJoiner, from + 1];
  return upTo(term.Phrase, scan.phraseEnd(from)) ?? padded(scan, term.Word, scan.wordEnd(from, 'word'));
});

const CONNECTIVES = /* @__PURE__ */ new Map([
  ['and', { clause: term.And, value: term.valueAnd }],
  ['or', { clause: term.Or, value: term.valueOr }],
  ['not', { clause: term.Not, value: term.valueNot }],
]);

/** In any letter case. Whether a lower-case one is only a word is decided later, with its neighbours. */
export const connective: (word: string, stack: Stack) => number = (word) =>
  (word.length <= 'and '.length && CONNECTIVES.get(word.replace(/ $/, '').toLowerCase())?.clause) || -1;

/** What is no value in a key's brackets: `or` in `label:(a or b)`, and the filter in `label:(a AND id:b)`. */
export const valueGroupTokens = tokenizer((scan, from) => {
  if (scan.at(from) === char.END) return [term.endOfValues, from];
  const end = scan.connectiveEnd(from);
  const id = end === NOT_FOUND ? undefined : CONNECTIVES.get(scan.wordAt(from, end))?.value;
  if (id) return [id, end];
  return scan.isPlainFilterAt(from) ? [term.filterAhead, from] : undefined;
});

/** The operator that was found with the key. */
export const operatorTokens = tokenizer((scan) => {
  const { kind, end } = (scan.filter as FilterStart).operator;
  if (kind === 'postfix') return [term.Postfix, end];
  if (kind === 'between' || kind === 'in') return beforeValue(scan, [term.Comparison, scan.spacesEnd(end)]);
  return beforeValue(scan, withSpaces(scan, kind === 'colon' ? term.Colon : term.Comparison, end));
});

export const colonComparisonTokens = tokenizer((scan, from) => {
  if (from !== scan.valueFrom) return withSpaces(scan, term.colonComparison, scan.colonComparisonEnd(from));
  const end = scan.colonComparisonEnd(from, scan.filter?.traits);
  const match = withSpaces(scan, term.colonComparison, end);
  // In `tag:not OR a` the `not` is the value.
  const isValue = match && char.isAsciiLetter(scan.at(end - 1)) && char.isSpace(scan.at(match[1]));
  return isValue ? undefined : beforeValue(scan, match);
});

/** A filter's only value, where nothing but a space or a bracket can follow it. */
export const lastValueTokens = tokenizer((scan, from) => {
  const isQuoted = scan.at(from) === char.QUOTE;
  const end = isQuoted ? scan.phraseEnd(from) : scan.plainWordEnd(from);
  if (end === from || !char.isBoundary(scan.at(end)) || scan.at(end - 1) === char.SPACE) return undefined;
  // In `status:not open` and `price:under 20` the word is an operator.
  const mayBeNot = end === from + 'not'.length && scan.connectiveEnd(from) === end;
  const mayBeOperator = mayBeNot || (scan.filter?.traits?.ordered && char.isAsciiLetter(scan.at(from)));
  if (!isQuoted && (mayBeOperator || scan.lexicon.rules.valuesTakeWords)) return undefined;
  return padded(scan, isQuoted ? term.lastQuoted : term.lastBare, end);
});

export const innerKeyTokens = tokenizer((scan) => upTo(term.innerKey, scan.filter?.keyEnd ?? NOT_FOUND));

export const innerComparisonTokens = tokenizer((scan, from) => {
  const end = scan.orderSymbolEnd(scan.spacesEnd(from));
  if (from === scan.filter?.end) return [term.innerComparison, scan.spacesEnd(end)];
  return withSpaces(scan, term.innerComparison, end);
});

/** What follows an unknown key. `note:(a OR b)` keeps its group, and `note:"a b"` its phrase. */
export const restTokens = tokenizer((scan, from) => {
  if (char.isSpace(scan.nextAt(from))) return undefined;
  const start = scan.visibleFrom((scan.filter as FilterStart).operator.end);
  if (scan.quoteEnd(start) !== NOT_FOUND) return [term.restBeforeQuote, start];
  return [term.Rest, char.isOpener(scan.at(start)) ? start : scan.wordEnd(start, 'word')];
});

export const regexTokens = tokenizer((scan, from) => upTo(term.Regex, scan.regexEnd(from)));

/** The brackets that open no group. */
export const bracketTokens = tokenizer((scan, from) => {
  const code = scan.at(from);
  if (code !== char.OPEN_SQUARE && !char.isOpener(code)) return undefined;
  const filter = from === scan.valueFrom ? scan.filter : undefined;
  if (filter?.operator.kind === 'in') return [term.ListOpen, from + 1];
  const range = upTo(term.RangeOpen, scan.rangeOpenEnd(from));
  if (range || !filter) return range;
  // A regex or a comparison has one value.
  const takesList = !/[~<>]|match|reg|rlike/i.test(scan.slice(filter.end, from).replace('<>', ''));
  if (takesList && scan.isListAt(from, filter.traits?.values ?? 'any')) return [term.ListOpen, from + 1];
  return scan.opensWord(from) ? [term.bracketedWord, scan.wordEnd(from, 'word')] : undefined;
});

export const listTokens = tokenizer((scan, from) => {
  const code = scan.at(from);
  const end = scan.listPieceEnd(from);
  if (end === from) return code === char.END ? [term.endOfList, from] : [term.ListClose, from + 1];
  if (scan.separatorEnd(from) !== NOT_FOUND)
    return [code === char.COMMA ? term.listComma : term.listDots, end];
  return [scan.quoteEnd(from) === NOT_FOUND ? term.listWord : term.listQuoted, end];
});

export const boundTokens = tokenizer((scan, from) => upTo(term.Bound, scan.boundEnd(from)));

export const lowerBoundTokens = tokenizer((scan, from) => upTo(term.lowerBound, scan.lowerBoundEnd(from)));

/** The `TO` of a range or the `and` of `between`, which an earlier token has looked ahead to. */
export const toTokens = tokenizer((scan, from) =>
  withSpaces(scan, term.To, scan.lettersEnd(scan.spacesEnd(from), 'and'.length)),
);

export const rangeCloseTokens = tokenizer((scan, from) => {
  const bracket = scan.spacesEnd(from);
  return char.isAmong(scan.at(bracket), ']}') ? [term.RangeClose, bracket + 1] : undefined;
});

export const elementTokens = tokenizer((scan, from) => {
  if (char.isBoundary(scan.at(from))) return undefined;
  // The list of `tag:a,status:open` ends at its comma.
  if (scan.at(from - 1) === char.COMMA && scan.joinsFilterAt(from - 1)) return undefined;
  return upTo(term.Quoted, scan.phraseEnd(from)) ?? [term.Bare, scan.bareValueEnd(from)];
});

export const gapTokens = tokenizer((scan, from) => [term.gap, scan.spacesEnd(from)]);
