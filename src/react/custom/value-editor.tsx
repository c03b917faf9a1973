import { useState, type ReactElement } from 'react';
import { spellFilter, type FilterInput, type SpelledFilter } from '../../assist/edits/filters.js';
import { rangeOf, selectionOf } from '../../assist/edits/requirements.js';
import { refusalOf } from '../../assist/value-editors/conditions.js';
import type { ResolvedKey } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { EditedValue, EditorRenderer } from './types.js';

interface OwnEditorProps {
  render: EditorRenderer;
  target: ResolvedKey;
  /** A text that requires what the editor shows. */
  shown: Analysis;
  negated?: boolean;
  write(filter: SpelledFilter | undefined): void;
  close(): void;
}

const isNothing = (edited: EditedValue | undefined): boolean =>
  Object.values(edited ?? {}).every((end) => end === undefined || (Array.isArray(end) && end.length === 0));

/** An app's own editor of a value, with the reason under it when the field refuses one. */
export function ValueEditor({ render, target, shown, negated, write, close }: OwnEditorProps): ReactElement {
  const [refusal, setRefusal] = useState<string>();

  function set(edited: EditedValue | undefined): string | undefined {
    const filter = { ...edited, key: target.name, negated } as FilterInput;
    const reason = refusalOf(() =>
      write(isNothing(edited) ? undefined : spellFilter(filter, shown.settings)),
    );
    setRefusal(reason);
    return reason;
  }

  const { values } = selectionOf(shown, target);
  return (
    <>
      <div className="qb-value-editor">
        {render({ values, range: rangeOf(shown, target).bounds, set, close })}
      </div>
      {refusal !== undefined && (
        <div className="qb-note qb-filter-refusal" role="alert">
          {refusal}
        </div>
      )}
    </>
  );
}
