import { Prec, type Extension } from '@codemirror/state';
import { EditorView, ViewPlugin, type Command, type ViewUpdate } from '@codemirror/view';
import { chipAt } from '../../assist/caret/term-edges.js';
import { analysisOf } from '../analysis.js';
import { beforeSubmit, holdsFocus, rootOf, submit } from '../host.js';
import { bindKeys } from '../keys.js';
import {
  closePopup,
  forget,
  moveActive,
  onActiveRow,
  open,
  openChipMenu,
  openList,
  pickActive,
  pickFirstKey,
  tick,
} from './commands.js';
import { pastSearchesOf } from './extras.js';
import { completionOptionsOf } from './options.js';
import { completionOf, FIRST, forgetAnswers, isLoading, show } from './state.js';

const PAGE = 8;

const focusMenu: Command = (view) => completionOf(view.state).popup?.type === 'menu' && openChipMenu(view);

const focusEditor: Command = (view) => completionOptionsOf(view.state).ownParts?.focusEditor(view) ?? false;

/** For each key, the commands to try in turn. */
function bindings(): Record<string, readonly Command[] | undefined> {
  const [tickActive, forgetActive] = [onActiveRow(tick), onActiveRow(forget)];
  return {
    ArrowDown: [focusMenu, focusEditor, moveActive(1), (view) => openList(view)],
    ArrowUp: [moveActive(-1)],
    PageDown: [moveActive(PAGE)],
    PageUp: [moveActive(-PAGE)],
    'Alt-ArrowDown': [openChipMenu, moveActive(1), (view) => openList(view, true)],
    'Alt-ArrowUp': [closePopup],
    'Shift-F10': [openChipMenu],
    ContextMenu: [openChipMenu],
    Tab: [pickActive, pickFirstKey],
    ' ': [tickActive],
    'Shift- ': [tickActive],
    Delete: [forgetActive],
    'Shift-Delete': [forgetActive],
  };
}

/** Picks the active row. With none the text is submitted, and an error stays on show with its fixes. */
function onEnter(view: EditorView): boolean {
  if (pickActive(view)) return true;
  const completion = completionOf(view.state);
  if (completion.activeId === FIRST && isLoading(completion)) {
    view.dispatch({ effects: show.of({ popup: completion.popup, activeId: FIRST, picksFirst: true }) });
    return true;
  }
  const { text, query, parsed } = analysisOf(view.state);
  if (query.valid || !open(view, { type: 'fixes' })) closePopup(view);
  if (parsed) pastSearchesOf(view)?.remember(text);
  return false;
}

/**
 * Picks the first row once it has loaded, if ↓ and Enter were pressed before that. With none, the text is submitted
 * after all.
 */
function pickWhenLoaded({ view }: ViewUpdate): void {
  const completion = completionOf(view.state);
  if (!completion.picksFirst || (completion.activeId === FIRST && isLoading(completion))) return;
  view.dispatch({ effects: show.of({ popup: completion.popup, activeId: completion.activeId }) });
  submit(view);
}

/** A click on a chip's key shows its menu, and any other the list. */
export function onClick(event: MouseEvent, view: EditorView): void {
  const { head, empty } = view.state.selection.main;
  if (!empty) return;
  const isOnHead = (event.target as Element).closest('.qb-chip :is(.qb-key, .qb-operator, .qb-negation)');
  const filter = isOnHead && chipAt(analysisOf(view.state), head)?.filter;
  // The keys inside `user:{…}` are clicked to be edited, as any text is.
  const isOwnHead = filter && head <= Math.max(filter.operatorSpan.to, filter.key.to);
  open(view, isOwnHead ? { type: 'menu', focused: false } : { type: 'list', explicit: true });
}

/** What the focus coming to the bar sets off. */
export function onArrival(view: EditorView): void {
  // The data behind a loader may have changed since the last visit, and another tab may have added searches.
  view.dispatch({ effects: forgetAnswers.of('unused') });
  void pastSearchesOf(view)?.sync();
  const isBlank = view.state.doc.length === 0 && !completionOf(view.state).popup;
  if (isBlank && !completionOptionsOf(view.state).autoFocus) open(view, { type: 'list', explicit: false });
}

/** The bar and its popups are one control, so the focus is watched on the element around them. */
function focusWatcher(): Extension {
  return ViewPlugin.define((view) => {
    const root = rootOf(view);
    let isAlive = true;
    const onCrossing = ({ type, relatedTarget }: FocusEvent): void => {
      const other = relatedTarget as Element | null;
      // An app's own controls beside the text have no use for the list.
      const isBeside = other?.closest?.('.qb-before, .qb-after');
      if (root.contains(other) && !isBeside) return;
      // The focus can move in the middle of an update, when nothing may be dispatched.
      queueMicrotask(() => {
        if (!isAlive) return;
        if (type === 'focusin') return holdsFocus(view.contentDOM) && onArrival(view);
        // A calendar that turns its page removes the focused day, and focuses another.
        if (isBeside || !holdsFocus(root) || !root.ownerDocument.hasFocus()) closePopup(view);
      });
    };
    const types = ['focusin', 'focusout'] as const;
    for (const type of types) root.addEventListener(type, onCrossing);
    return {
      destroy() {
        isAlive = false;
        for (const type of types) root.removeEventListener(type, onCrossing);
      },
    };
  });
}

/** How keys, clicks and the focus drive completion. */
export function completionInput(): Extension {
  return [
    Prec.highest([bindKeys(bindings()), EditorView.domEventHandlers({ click: onClick })]),
    Prec.high(beforeSubmit.of(onEnter)),
    EditorView.updateListener.of(pickWhenLoaded),
    focusWatcher(),
  ];
}
