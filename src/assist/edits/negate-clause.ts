import { negate } from '../../query/combine.js';
import type { Edit } from '../../query/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause } from '../../syntax/outline.js';
import { enclosure, guarded } from './guards.js';
import { applyEdits, clauseReading, firstFaithful, ancestryOf, runReading } from './reading.js';

/** The ways to write the opposite of a clause, the plainest first. */
function opposites(analysis: Analysis, clause: Clause): Edit[][] {
  const { text, settings } = analysis;
  const { not, explicitAnd, punctuation } = settings.rules;
  const { from, bodyFrom, filter } = clause;
  const space = from > 0 && /[^\s({]/.test(text.charAt(from - 1)) ? ' ' : '';
  // The `+` of `-+word` is part of what is negated.
  const plus = bodyFrom > from && text[bodyFrom - 1] === '+' ? '+' : '';
  const withPrefix = (prefix: string): Edit[] => [{ from, to: bodyFrom, insert: space + prefix + plus }];
  const joined = (prefix: string): Edit[] => withPrefix(explicitAnd.trimStart() + prefix);

  if (clause.negated) {
    const enclosed = [...withPrefix(''), ...enclosure(analysis, { ...clause, from: bodyFrom })];
    return [withPrefix(''), joined(''), enclosed];
  }
  // In `price:(3 5)` a `-` would be the number's own.
  const signs = punctuation ? [not, 'NOT '] : [not];
  const signed = [...signs.map(withPrefix), ...signs.map(joined)];
  if (!filter?.operator.negated || filter.form !== 'keyed') return signed;
  // `label:a` reads better than `-label:!=a`.
  const positive = [':', ':='].map((insert) => [{ from: filter.key.to, to: filter.value.from, insert }]);
  return clause.node ? [...positive, ...signed] : signed;
}

/** The text with a clause negated, or with its negation taken away. The rest means what it did. */
export function toggleNegation(analysis: Analysis, clause: Clause): string {
  const { text, outline, settings } = analysis;
  const { clauses } = ancestryOf(outline, clause).at(-1)?.run ?? outline;
  const index = clauses.indexOf(clause);
  const reading = clauseReading(clause, settings.syntax);
  const expected = runReading(outline, settings.syntax, new Map([[clause, reading && negate(reading)]]));
  const spellings = opposites(analysis, clause);
  const candidates = guarded(analysis, spellings, [clauses[index - 1], clauses[index + 1]]);
  const plain = spellings.find(([edit]) => edit?.from === clause.from) ?? [];
  return firstFaithful(analysis, expected, candidates) ?? applyEdits(text, plain);
}
