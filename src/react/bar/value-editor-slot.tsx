// Draws an app's own editor for the value at the caret, and connects it to the list. It is imported on demand.

import type { ReactNode } from 'react';
import type { ValueCaret } from '../../assist/caret/caret.js';
import { chipAt } from '../../assist/caret/term-edges.js';
import { applyEdit, finishing, replacing, type Completion } from '../../assist/sources/suggestion.js';
import type { Slot } from '../../editor/completion/options.js';
import type { Span } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { writeKey } from '../../syntax/printing/condition.js';
import type { CustomContent } from '../custom/types.js';
import { ValueEditor } from '../custom/value-editor.js';

/** The filter at the caret. In `size:‸ report` the word after it was never meant as its value. */
function filterSpan({ text }: Analysis, { clause, to }: ValueCaret): Span {
  const overruns = !clause.run && clause.filter?.shape !== 'range' && /\s/.test(text.charAt(to));
  return { from: clause.from, to: overruns ? to : Math.max(clause.to, to) };
}

/** Replaces a filter, and leaves the caret in its value so that the editor stays open. */
function writing({ text, settings }: Analysis, span: Span, filter: string): Completion {
  const written = (insert: string): Completion => replacing(span, insert, /[)\]]$/.test(insert) ? 1 : 0);
  const plain = written(filter);
  // The words after an unquoted value may join it. A bare key is only waiting for the next edit.
  const read = chipAt(analyze(applyEdit(text, plain), settings), plain.caret);
  const takesInMore = (read?.to ?? 0) > span.from + filter.length;
  return takesInMore && !filter.endsWith(':') ? written(`(${filter})`) : plain;
}

interface ValueEditorSlotProps {
  editors: CustomContent['valueEditors'];
  slot: Extract<Slot, { type: 'editor' }>;
}

/** Shows the filter at the caret, and writes each change in its place. An exclusion stays one. */
export function ValueEditorSlot({ editors, slot }: ValueEditorSlotProps): ReactNode {
  const { analysis, caret } = slot;
  const { target, operator } = caret.head;
  const render = editors?.[target.name];
  if (!render) return null;
  const negated = caret.clause.negated !== operator.negated;
  const { from, to } = filterSpan(analysis, caret);
  const start = caret.clause.filter?.key.from ?? from;
  const { settings } = analysis;
  // Without its sign, the filter reads as a choice of values or a range.
  const filter = analysis.text.slice(start, to);
  const shown = analyze(operator.negated ? `-${filter}` : filter, settings);
  const blank = writeKey(target, settings, negated);
  return (
    <ValueEditor
      {...{ render, target, shown, negated }}
      write={(next) => slot.edit((now, at) => writing(now, filterSpan(now, at), next?.text ?? blank))}
      close={() =>
        slot.finish((now, at) => {
          const end = filterSpan(now, at).to;
          return at.clause.node ? finishing(now.text, { from: end, to: end }, '') : undefined;
        })
      }
    />
  );
}
