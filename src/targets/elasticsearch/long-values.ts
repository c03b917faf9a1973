import type { Span } from '../../query/types.js';
import { compose } from '../../schema/fold.js';
import { anyOf } from './bool.js';
import { hasKeyword, wordPatterns } from './patterns.js';
import type { Target } from './scope.js';
import type { DslClause } from './types.js';

// What the standard analyser never splits. It cuts Chinese and Japanese into single characters.
const PIECE = /[\p{sc=Han}\p{sc=Hiragana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}])[\p{L}\p{M}\p{N}])+/gu;

// A span takes one clause for each word that it stands for, and a query may have as few as 1,024.
const FIRST_WORDS = 'top_terms_200';

// Each piece reads every word of the field.
const MOST_PIECES = 8;

/** The runs of letters and digits in a text. Each lies within one analysed word. */
export function piecesOf(text: string): string[] {
  return compose(text).match(PIECE) ?? [];
}

function firstWordStartsWith(target: Target, start: string, span: Span): DslClause {
  const spans = wordPatterns(target, [start, ''], span).map((clause) => {
    for (const byField of Object.values(clause))
      Object.assign(byField[target.name], { rewrite: FIRST_WORDS });
    return { span_first: { match: { span_multi: { match: clause } }, end: 1 } } as object as DslClause;
  });
  return anyOf(spans);
}

/** What the words of a value must hold if the value fits these parts. */
function wordTests(target: Target, parts: readonly string[], span: Span): DslClause[] {
  const [head = ''] = parts;
  const [first, ...others] = parts.flatMap(piecesOf);
  if (first === undefined) return [];
  const anywhere = (piece: string): DslClause => anyOf(wordPatterns(target, ['', piece, ''], span));
  const start = compose(head).startsWith(first) ? firstWordStartsWith(target, first, span) : anywhere(first);
  if (parts.length === 1) return [start, { match_phrase: { [target.name]: { query: compose(head) } } }];
  return [start, ...others.slice(0, MOST_PIECES).map(anywhere)];
}

/**
 * Widens a test of the whole value to the values past `ignore_above`, which only their words can answer for. Words
 * have lost their case, so a case-sensitive field is left as it is.
 */
export function orLongValue(
  clause: DslClause,
  target: Target,
  parts: readonly string[],
  span: Span,
): DslClause {
  const { ignoreAbove } = target.settings;
  const whole = target.normalized ?? target.keyword;
  if (!ignoreAbove || !whole || !target.hasWords || !target.ignoresCase) return clause;
  if (parts.length === 1 && compose(parts.join('')).length <= ignoreAbove) return clause;
  const filter = wordTests(target, parts, span);
  if (filter.length === 0) return clause;
  return anyOf([clause, { bool: { filter, must_not: [hasKeyword(target, whole)] } }]);
}
