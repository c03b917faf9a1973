import type { EditorView } from '@codemirror/view';
import { chipAt } from '../../assist/caret/term-edges.js';
import { chipActions, type ChipAction } from '../../assist/edits/chip-actions.js';
import { withNames } from '../../assist/values/names.js';
import type { Clause } from '../../syntax/outline.js';
import { analysisOf } from '../analysis.js';
import { announce } from '../announcer.js';
import { classes } from '../classes.js';
import { replaceText } from '../commands.js';
import { element, setAttributes } from '../element.js';
import { holdsFocus, hostOf } from '../host.js';
import { namesOf } from '../id-names.js';
import { closePopup, describe, EXPLICIT } from './commands.js';
import { indexAfterKey, Listbox, type ListRow } from './listbox.js';
import { completionOptionsOf } from './options.js';
import type { Panel } from './panels.js';
import { completionOf, show } from './state.js';

const ROLES = {
  operator: 'menuitemradio',
  negate: 'menuitemcheckbox',
  value: 'menuitem',
  remove: 'menuitem',
};
const ICONS = { operator: 'check', negate: undefined, value: 'edit', remove: 'close' } as const;

function rowOf({ kind, label, symbol, checked }: ChipAction, index: number): ListRow {
  return {
    id: String(index),
    label,
    count: symbol,
    icon: kind === 'operator' && !checked ? 'blank' : ICONS[kind],
    ticked: kind === 'negate' ? checked : undefined,
    attributes: {
      role: ROLES[kind],
      'aria-label': label,
      'aria-checked': checked !== undefined && String(checked),
      'data-kind': kind,
      tabindex: index === 0 ? '0' : '-1',
    },
  };
}

/** Does what an item of a chip's menu offers. */
function editChip(view: EditorView, clause: Clause, { kind, text }: ChipAction): void {
  const filter = withNames(analysisOf(view.state), namesOf(view.state), clause);
  view.focus();
  if (text === undefined) {
    const anchor = clause.run?.to ?? clause.filter?.values.at(-1)?.to ?? clause.to;
    return view.dispatch({
      selection: { anchor },
      effects: show.of({ popup: EXPLICIT }),
      scrollIntoView: true,
    });
  }
  closePopup(view);
  replaceText(view, text, 'action');
  const { removed, changed } = hostOf(view.state).messages;
  announce(view, kind === 'remove' ? removed(filter) : changed(describe(view)));
}

/** Changes a chip's operator, negates it, opens its values or removes it. */
export function menuPanel(view: EditorView): Panel {
  const { classNames } = completionOptionsOf(view.state);
  const menu = element('div', {
    id: `${completionOf(view.state).listId}-menu`,
    role: 'menu',
    class: classes('qb-list qb-menu', classNames?.list),
  });
  let clause: Clause | undefined;
  let actions: readonly ChipAction[] = [];
  let rows: readonly ListRow[] = [];

  const choose = (index: number): void => {
    const action = actions[index];
    if (clause && action) editChip(view, clause, action);
  };
  const listbox = new Listbox(menu, choose);
  const focus = (index: number): void =>
    rows[index] && listbox.elementOf(rows[index])?.focus({ preventScroll: true });

  menu.onkeydown = (event) => {
    const { key, altKey, ctrlKey, metaKey } = event;
    if (ctrlKey || metaKey) return;
    const index = rows.findIndex((row) => listbox.elementOf(row) === event.target);
    const next = indexAfterKey(key, index, rows);
    if (key === 'Enter' || key === ' ') choose(index);
    else if (key === 'Tab' || (altKey && key === 'ArrowUp')) closePopup(view);
    else if (next === undefined) return;
    else {
      focus(next);
      listbox.reveal(next);
    }
    event.preventDefault();
  };

  return {
    dom: element('div', { class: 'qb-popup' }, menu),
    update() {
      const { state } = view;
      const analysis = analysisOf(state);
      const { messages } = hostOf(state);
      clause = chipAt(analysis, state.selection.main.head);
      actions = clause ? chipActions(analysis, clause, messages) : [];
      rows = actions.map(rowOf);
      setAttributes(menu, { 'aria-label': messages.edit(withNames(analysis, namesOf(state), clause)) });
      listbox.draw(rows, -1, classNames);
      return { position: clause?.from ?? 0 };
    },
    shown({ popup }) {
      if (popup?.type === 'menu' && popup.focused && !holdsFocus(menu)) focus(0);
    },
  };
}
