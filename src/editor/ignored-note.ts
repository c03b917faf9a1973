import type { EditorState, Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';
import { pathTo } from '../assist/caret/term-edges.js';
import { withNames } from '../assist/names/names.js';
import { analysisOf } from './analysis.js';
import { statusSource } from './announcer.js';
import { element } from './element.js';
import { boxOf, holdsFocus, hostOf, rootOf } from './host.js';

/** What the query leaves out, and why. */
function ignoredIn(state: EditorState): string | undefined {
  const analysis = analysisOf(state);
  const { query, outline } = analysis;
  const { messages } = hostOf(state);
  const errors = query.diagnostics.filter(({ severity }) => severity === 'error');
  const clauses = new Set(errors.flatMap(({ from }) => pathTo(outline, from).inner ?? []));
  const terms = [...clauses].map((clause) => withNames(analysis, clause));
  const reason = errors[0]?.message;
  if (reason === undefined || terms[0] === undefined) return reason;
  return terms.length > 1 ? messages.ignoredSeveral(terms) : messages.ignored(terms[0], reason);
}

function wordsFor(view: EditorView): string | undefined {
  return analysisOf(view.state).query.valid || holdsFocus(rootOf(view)) ? undefined : ignoredIn(view.state);
}

/** Once the user has left the bar, says in words which filters don't count. */
export function ignoredNote(): Extension {
  const plugin = ViewPlugin.define((view) => {
    // It lies on the border. In the page's flow it would move whatever is being clicked to leave the bar.
    const note = element('div', { class: 'qb-ignored' });
    const holder = element('div', { class: 'qb-under' }, note);
    const root = rootOf(view);
    const update = (): void => {
      const words = wordsFor(view);
      if (words === undefined) return holder.remove();
      if (note.textContent !== words) note.textContent = note.title = words;
      if (holder.parentNode) return;
      if (root === view.dom) root.append(holder);
      else boxOf(view).after(holder);
    };
    const afterFocus = (): void => void setTimeout(() => view.dom.isConnected && update());
    root.addEventListener('focusout', afterFocus);
    update();
    return {
      update,
      destroy() {
        root.removeEventListener('focusout', afterFocus);
        holder.remove();
      },
    };
  });
  return [plugin, statusSource.of((view) => [wordsFor(view) ?? []].flat())];
}
