import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import type { Suggestion } from '../../assist/sources/suggestion.js';
import { element, setAttributes, setChildren } from '../element.js';
import { hostOf, rootOf } from '../host.js';
import { pick } from './commands.js';
import { rowContent } from './listbox.js';
import { completionOf } from './state.js';

function buttonFor(
  view: EditorView,
  { id, label, name, terms, count }: Suggestion,
  index: number,
): HTMLElement {
  const { messages } = hostOf(view.state);
  const results = count === undefined ? undefined : messages.resultCount(count);
  const content = rowContent(
    { id, label, terms, count: results },
    `${completionOf(view.state).listId}-advice${index}`,
  );
  const words = [name, results].filter(Boolean).join(', ');
  const button = element('button', { type: 'button', class: 'qb-button', 'aria-label': words }, ...content);
  // The bar mustn't lose the focus to a button that is about to go.
  button.onmousedown = (event) => event.preventDefault();
  button.onclick = (event) => {
    const row = completionOf(view.state).advice.find((advice) => advice.id === id);
    // From a tap, the focus would only bring up a keyboard over the results.
    if (event.detail === 0) view.focus();
    if (row) pick(view, row);
  };
  return button;
}

/** Under the bar, whether or not it has the focus: that nothing was found, and what would find something. */
export function adviceStrip(): Extension {
  return ViewPlugin.define((view) => {
    const strip = element('div', { class: 'qb-advice', role: 'group' });
    let look = '[]';
    return {
      update({ state }) {
        const { advice, popup } = completionOf(state);
        // An open list has the same rows. The room is kept, or closing it would move what is being clicked.
        setAttributes(strip, { 'data-covered': popup?.type === 'list' && '' });
        const next = JSON.stringify(advice.map(({ id, count }) => [id, count]));
        if (next === look) return;
        look = next;
        if (advice.length === 0) return strip.remove();
        const { noResults } = hostOf(state).messages;
        strip.setAttribute('aria-label', noResults);
        setChildren(strip, [
          element('span', {}, noResults),
          ...advice.map((row, at) => buttonFor(view, row, at)),
        ]);
        rootOf(view).append(strip);
      },
      destroy: () => strip.remove(),
    };
  });
}
