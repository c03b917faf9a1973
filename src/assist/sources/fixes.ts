import type { Diagnostic } from '../../query/types.js';
import type { SourceContext, SuggestionSource } from './source.js';
import { replacing, type Suggestion } from './suggestion.js';

/** `genre:‸` and `genre:dr‸` are only unfinished, so they get the list and no error. */
function isBeingTyped(
  { code, from }: Diagnostic,
  { analysis, caret, position }: SourceContext,
  rows: readonly Suggestion[],
): boolean {
  if (!caret || from > caret.to) return false;
  if (code === 'missing-value') return caret.kind === 'value' && from >= caret.clause.from && rows.length > 0;
  const isUnfinished = code === 'invalid-value' || code === 'unclosed-quote';
  const isAtEnd = /^"?$/.test(analysis.text.slice(position, caret.to));
  const mends = ({ kind, completion }: Suggestion): boolean => kind === 'value' && completion?.from === from;
  return isUnfinished && isAtEnd && rows.some(mends);
}

/** The diagnostic to show: the one at the caret, or else the first error, or else the first. */
function diagnosticFor(context: SourceContext, rows: readonly Suggestion[]): Diagnostic | undefined {
  const { analysis, caret, position } = context;
  // Over a list of values, the message of another filter would be taken for this one's.
  const isElsewhere = ({ from, to }: Diagnostic): boolean =>
    caret?.kind === 'value' && (to < caret.clause.from || from > Math.max(caret.clause.to, caret.to));
  const standing = analysis.query.diagnostics.filter(
    (found) => !isElsewhere(found) && !isBeingTyped(found, context, rows),
  );
  return (
    standing.find(({ from, to }) => from <= position && position <= to) ??
    standing.find(({ severity }) => severity === 'error') ??
    standing[0]
  );
}

/** One diagnostic, with its fixes. After a submit only an error stays on show. */
export const fixSource: SuggestionSource = (context, earlier) => {
  const { analysis, messages, caret, position, occasion } = context;
  if (occasion === 'idle' || (occasion === 'submitted' && analysis.query.valid)) return undefined;
  const diagnostic = diagnosticFor(context, earlier);
  if (!diagnostic) return undefined;
  const { from, to, severity, message, fixes } = diagnostic;
  // A fault elsewhere must not stand between `key:‸` and its first value.
  const isAtCaret = from <= position && (caret?.kind !== 'value' || caret.from <= from);
  const boost = isAtCaret && (position <= to || !caret) ? 3 : 0;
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
};
