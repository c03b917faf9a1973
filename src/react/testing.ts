import * as React from 'react';
import * as completion from '../editor/completion/index.js';
import { editorAt, type DrivenEditor } from '../editor/query-editor.js';
import { provideCompletion } from '../editor/query-field.js';
import { loadValueEditors } from './bar/portals.js';
import * as valueEditors from './bar/value-editor-slot.js';
import { provide } from './use-on-demand.js';

/** Runs a step and lets React catch up, as Testing Library's own events do. */
async function step(action: () => void): Promise<void> {
  // React 18.2 has `act` only under its unstable name.
  const { act, unstable_act: olderAct } = { ...React } as typeof React & { unstable_act?: typeof React.act };
  const scope = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean };
  // A test shouldn't have to wait for the list to load.
  provideCompletion(completion);
  provide(loadValueEditors, valueEditors);
  const before = scope.IS_REACT_ACT_ENVIRONMENT;
  scope.IS_REACT_ACT_ENVIRONMENT = true;
  try {
    await (act ?? olderAct)(async () => action());
  } finally {
    scope.IS_REACT_ACT_ENVIRONMENT = before;
  }
}

/** The plain input of `querybar/lazy`, before its editor is there. */
function inputAt(input: HTMLInputElement): DrivenEditor {
  const { Event } = input.ownerDocument.defaultView ?? globalThis;
  return {
    text: () => input.value,
    selectAll: () => input.select(),
    type(text) {
      input.setRangeText(text, input.selectionStart ?? 0, input.selectionEnd ?? 0, 'end');
      input.dispatchEvent(new Event('input', { bubbles: true }));
    },
    isReadOnly: input.readOnly || input.disabled,
  };
}

// A lazy or deferred bar swaps its field, so an element found before the swap must still lead to the bar.
const bars = new WeakMap<Element, Element>();

function fieldOf(element: Element): { editable: HTMLElement; editor: DrivenEditor } {
  const bar = bars.get(element) ?? element.closest('.qb') ?? element;
  bars.set(element, bar);
  const editable =
    bar.querySelector<HTMLElement>('.cm-content') ?? bar.querySelector<HTMLElement>('.qb-input');
  if (!editable)
    throw new TypeError("querybar: expected a search bar, such as screen.getByRole('combobox').");
  return { editable, editor: editorAt(editable) ?? inputAt(editable as HTMLInputElement) };
}

/** Focuses a bar and types into it, one character at a time, at its caret or with `replace` over all its text. */
export async function typeQuery(bar: Element, text: string, { replace = false } = {}): Promise<void> {
  if (fieldOf(bar).editor.isReadOnly) throw new Error('querybar: the search bar is disabled or read-only.');
  await step(() => fieldOf(bar).editable.focus());
  if (replace) await step(() => fieldOf(bar).editor.selectAll());
  for (const character of text === '' ? [''] : text) await step(() => fieldOf(bar).editor.type(character));
}

/** Presses Enter in a bar. */
export async function submitQuery(bar: Element): Promise<void> {
  const { editable } = fieldOf(bar);
  const { KeyboardEvent } = editable.ownerDocument.defaultView ?? globalThis;
  const enter = new KeyboardEvent('keydown', { key: 'Enter', keyCode: 13, bubbles: true, cancelable: true });
  await step(() => editable.dispatchEvent(enter));
}

/** The text in a bar. */
export function queryTextOf(bar: Element): string {
  return fieldOf(bar).editor.text();
}
