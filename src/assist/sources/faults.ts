// The source for what is wrong with the text, and its fixes.

import type { Diagnostic } from '../../query/types.js';
import { misspeltNames, nameDiagnostic, typedNames } from '../values/typed-names.js';
import { withStatus } from './field-values.js';
import type { Offer, SourceContext, SuggestionSource } from './source.js';
import { replacing, type Suggestion } from './suggestion.js';

/** Above the readings of a sentence, and all else. */
const FIRST = 4;

/** `genre:‸` and `genre:dr‸` are only unfinished, so they get the list and no error. */
function isBeingTyped(
  { code, from }: Diagnostic,
  { analysis, caret, position }: SourceContext,
  rows: readonly Suggestion[],
): boolean {
  if (!caret || from > caret.to) return false;
  if (code === 'missing-value') return caret.kind === 'value' && from >= caret.clause.from;
  const isUnfinished = code === 'invalid-value' || code === 'unclosed-quote';
  const isAtEnd = /^"?$/.test(analysis.text.slice(position, caret.to));
  // A pick that writes `=` starts before the value.
  const mends = ({ kind, completion }: Suggestion): boolean =>
    kind === 'value' && !!completion && completion.from <= from && from <= completion.to;
  return isUnfinished && isAtEnd && rows.some(mends);
}

/** Nothing is found until it is mended, and one pick does that. */
function isMendable({ severity, fixes }: Diagnostic): boolean {
  return severity === 'error' && fixes.length > 0;
}

/** The diagnostic to show: the one at the caret, or else the first error, or else the first. */
function diagnosticFor(context: SourceContext, rows: readonly Suggestion[]): Diagnostic | undefined {
  const { analysis, caret, position } = context;
  // Over a list of values, the bare message of another filter would be taken for this one's.
  const isElsewhere = ({ from, to }: Diagnostic): boolean =>
    caret?.kind === 'value' && (to < caret.clause.from || from > Math.max(caret.clause.to, caret.to));
  const standing = analysis.query.diagnostics.filter(
    (found) => (isMendable(found) || !isElsewhere(found)) && !isBeingTyped(found, context, rows),
  );
  return (
    standing.find(({ from, to }) => from <= position && position <= to) ??
    standing.find(isMendable) ??
    standing.find(({ severity }) => severity === 'error') ??
    standing[0]
  );
}

function offerFor({ messages, caret, position }: SourceContext, diagnostic: Diagnostic): Offer {
  const { from, to, severity, message, fixes } = diagnostic;
  // A warning elsewhere must not stand between `key:‸` and its first value.
  const isAtCaret =
    from <= position && (caret?.kind !== 'value' || caret.from <= from) && (position <= to || !caret);
  const boost = isAtCaret || severity === 'error' ? FIRST : 0;
  const suggestions = fixes.map((fix): Suggestion => {
    const completion = replacing(fix, fix.insert);
    // Mending `form:ann‸` leaves the caret after `ann`, ready for more.
    if (position > fix.to) completion.caret += position - fix.to;
    return {
      id: `fix ${fix.label}`,
      kind: 'fix',
      label: fix.label,
      group: messages.fixes,
      completion,
      boost,
    };
  });
  return { suggestions, notes: [{ kind: severity, text: message }] };
}

/** One diagnostic, with its fixes. After a submit only an error stays on show, or a name that is no id yet. */
export const faultSource: SuggestionSource = (context, earlier) => {
  const { analysis, messages, occasion, inquiry, position } = context;
  if (occasion === 'idle') return undefined;
  // The parser's error about a name would only say that it is no number.
  const [name] = occasion === 'submitted' ? typedNames(analysis, inquiry) : [];
  if (name?.status === 'loaded') return offerFor(context, nameDiagnostic(analysis, name, messages));
  if (name) return withStatus(context, { values: [], status: name.status }, [], 0);
  const isValid = occasion === 'submitted' && analysis.query.valid;
  const atCaret = ({ from, to }: Diagnostic): boolean => from <= position && position <= to;
  const diagnostic = isValid
    ? misspeltNames(analysis, inquiry)[0]
    : (diagnosticFor(context, earlier) ??
      (occasion === 'explicit' ? misspeltNames(analysis, inquiry).find(atCaret) : undefined));
  return diagnostic && offerFor(context, diagnostic);
};
