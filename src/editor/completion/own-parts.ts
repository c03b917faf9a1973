import type { EditorState } from '@codemirror/state';
import { fieldPathOf, type Caret, type ValueCaret } from '../../assist/caret/caret.js';
import { analysisOf } from '../analysis.js';
import { editorPanel, focusEditor } from './editor-panel.js';
import { completionOptionsOf, type OwnParts } from './options.js';
import type { Miss } from './panel.js';
import { completionOf, isLoading } from './state.js';

// Importing this through index.ts keeps a bundler from splitting the shared code out of the list's chunk.
export { refreshCompletion } from './index.js';

function editedAt(caret: Caret | undefined, state: EditorState): ValueCaret | undefined {
  const { valueEditors } = completionOptionsOf(state);
  if (!valueEditors || caret?.kind !== 'value') return undefined;
  const { target } = caret.head;
  const hasEditor = Object.hasOwn(valueEditors, target.name) && valueEditors[target.name];
  // A key inside `user:{…}` is another field's, whatever its name.
  return hasEditor && fieldPathOf(analysisOf(state), target, caret.clause.from) === target.name
    ? caret
    : undefined;
}

function missOf(state: EditorState): Miss | undefined {
  const { renderEmpty } = completionOptionsOf(state);
  const completion = completionOf(state);
  const { caret, rows, notes } = completion;
  if (!renderEmpty || !caret || isLoading(completion) || notes.some(({ kind }) => kind === 'failed'))
    return undefined;
  if (rows.some(({ kind }) => kind !== 'action' && kind !== 'fix')) return undefined;
  const miss = { text: caret.typed, key: caret.kind === 'value' ? caret.head.target.name : undefined };
  return renderEmpty(miss) === undefined ? undefined : miss;
}

/** What the list needs for an app's value editors and empty list. */
export const ownParts: OwnParts = { editedAt, editorPanel, focusEditor, missOf };
