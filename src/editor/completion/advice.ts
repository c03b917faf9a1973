// What stands under the bar, whether or not it has the focus: what was just done, and what would find more.

import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import type { Suggestion } from '../../assist/sources/suggestion.js';
import { announce } from '../announcer.js';
import { element, setAttributes, setChildren, type Child } from '../element.js';
import { afterPress } from '../frame/host-page.js';
import { hostOf, rootOf } from '../host.js';
import { pick } from './commands.js';
import { rowContent } from './listbox.js';
import { completionOf, type CompletionState, type Notice } from './state.js';

function button(
  view: EditorView,
  run: () => void,
  label: string | undefined,
  ...content: Child[]
): HTMLElement {
  const dom = element('button', { type: 'button', class: 'qb-button', 'aria-label': label }, ...content);
  // The bar mustn't lose the focus to a button that is about to go.
  dom.onmousedown = (event) => event.preventDefault();
  dom.onclick = (event) => {
    // From a tap, the focus would only bring up a keyboard over the results.
    if (event.detail === 0) view.focus();
    run();
  };
  return dom;
}

function adviceButton(view: EditorView, row: Suggestion, index: number): HTMLElement {
  const { id, label, name, terms, count } = row;
  const results = count === undefined ? undefined : hostOf(view.state).messages.resultCount(count);
  const content = rowContent(
    { id, label, terms, count: results },
    `${completionOf(view.state).listId}-advice${index}`,
  );
  return button(view, () => pick(view, row), [name, results].filter(Boolean).join(', '), ...content);
}

function drawAdvice(view: EditorView, strip: HTMLElement, { advice, hasNoResults }: CompletionState): void {
  const { noResults, suggestions } = hostOf(view.state).messages;
  if (advice.length === 0) return strip.remove();
  strip.setAttribute('aria-label', hasNoResults ? noResults : suggestions);
  setChildren(strip, [
    hasNoResults && element('span', {}, noResults),
    ...advice.map((row, index) => adviceButton(view, row, index)),
  ]);
  if (!strip.parentNode) rootOf(view).append(strip);
}

function drawNotice(view: EditorView, strip: HTMLElement, notice: Notice | undefined): void {
  if (!notice) return strip.remove();
  const { message, isWarning, actions } = notice;
  setAttributes(strip, { 'data-severity': isWarning && 'warning' });
  const buttons = actions.map(({ label, run }) => button(view, run, undefined, label));
  setChildren(strip, [element('span', {}, message), ...buttons]);
  if (!strip.parentNode) rootOf(view).insertBefore(strip, rootOf(view).querySelector(':scope > .qb-advice'));
  announce(view, message);
}

/** Draws the notice and the advice. */
export function adviceStrip(): Extension {
  return ViewPlugin.define((view) => {
    const notice = element('div', { class: 'qb-notice' });
    const advice = element('div', { class: 'qb-advice', role: 'group' });
    let look = '';
    let cancelDrawing: (() => void) | undefined;
    return {
      update({ state, startState }) {
        const completion = completionOf(state);
        // An open list has the same rows. A strip that is there keeps its room, and a new one waits for the list to close.
        const isCovered = completion.popup?.type === 'list';
        for (const strip of [notice, advice]) setAttributes(strip, { 'data-covered': isCovered && '' });
        if (completion.notice !== completionOf(startState).notice)
          drawNotice(view, notice, completion.notice);
        const next = JSON.stringify([
          completion.hasNoResults,
          completion.advice.map(({ id, count }) => [id, count]),
        ]);
        if (next === look || (isCovered && !advice.parentNode)) return;
        look = next;
        cancelDrawing?.();
        if (advice.parentNode || completion.advice.length === 0) return drawAdvice(view, advice, completion);
        // It takes room, and would move whatever is being clicked away from under the pointer.
        cancelDrawing = afterPress(view.dom, () => drawAdvice(view, advice, completion));
      },
      destroy() {
        cancelDrawing?.();
        notice.remove();
        advice.remove();
      },
    };
  });
}
