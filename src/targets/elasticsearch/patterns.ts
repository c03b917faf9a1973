import type { Span } from '../../query/types.js';
import { compose, fold, foldLoosely } from '../../schema/fold.js';
import { ignoresAccents } from '../../schema/kinds.js';
import { refuse } from '../refuse.js';
import { printLiteral, type CaseMode } from './lucene-class.js';
import type { Target } from './scope.js';
import type { DslClause } from './types.js';

// The default of `index.max_regex_length`.
const MAX_REGEX_LENGTH = 1000;

/** A field that patterns run on. */
export interface Searched {
  name: string;
  mode: CaseMode;
  loose?: boolean;
}

/** Patterns on the field's analysed words, of which any may match. Only the index knows if those have lost their accents. */
export function wordPatterns(target: Target, parts: readonly string[], span: Span): DslClause[] {
  const { name, field, ignoresCase } = target;
  const asTyped = patternClause({ name, mode: ignoresCase ? 'insensitive' : 'sensitive' }, parts, span);
  const hasAccents = parts.some((part) => foldLoosely(part) !== fold(part));
  if (!hasAccents || !ignoresAccents(field, 'part')) return [asTyped];
  return [asTyped, patternClause({ name, mode: 'normalized', loose: true }, parts, span)];
}

/** The document has a value in a keyword field. Unlike `exists`, a range never reads a record's name as a pattern. */
export function hasKeyword({ record }: Target, name: string): DslClause {
  return record ? { range: { [name]: { gte: '' } } } : { exists: { field: name } };
}

function hasCase(text: string): boolean {
  return text.toLowerCase() !== text.toUpperCase();
}

/** A `regexp` query, unless the pattern is too long for a cluster. */
export function regexp(name: string, value: string, span: Span): DslClause {
  if (value.length > MAX_REGEX_LENGTH)
    refuse('invalid-value', 'The pattern is too long for Elasticsearch', span);
  return { regexp: { [name]: { value } } };
}

/** `a**b` is `a*b`. */
export function tidyParts(written: readonly string[], loose: boolean | undefined): string[] {
  const last = written.length - 1;
  // Left to the normalizer, a full-width ＊ would become a wildcard.
  return written
    .map(loose ? foldLoosely : compose)
    .filter((part, index) => part !== '' || index === 0 || index === last);
}

/** Matches literal parts with anything between them. One part is the whole value. */
export function patternClause(
  { name, mode, loose }: Searched,
  written: readonly string[],
  span: Span,
): DslClause {
  const parts = tidyParts(written, loose);
  const text = parts.join('');
  const foldsCase = mode === 'insensitive' && hasCase(text);
  // `case_insensitive` covers only ASCII, so other letters need a pattern that lists their cases.
  if (foldsCase && hasCase(text.replace(/\p{ASCII}/gu, ''))) {
    return regexp(name, parts.map((part) => printLiteral(part, mode)).join('.*'), span);
  }
  const flag = foldsCase ? { case_insensitive: true } : {};
  if (parts.length === 1) return { term: { [name]: { value: text, ...flag } } };
  const value = parts.map((part) => part.replace(/[*?\\]/g, '\\$&')).join('*');
  return { wildcard: { [name]: { value, ...flag } } };
}
