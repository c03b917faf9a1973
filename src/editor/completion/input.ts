import { Prec, type Extension } from '@codemirror/state';
import {
  EditorView,
  keymap,
  ViewPlugin,
  type Command,
  type KeyBinding,
  type ViewUpdate,
} from '@codemirror/view';
import { chipAt } from '../../assist/caret/term-edges.js';
import { analysisOf } from '../analysis.js';
import { beforeSubmit, holdsFocus, rootOf, submit } from '../host.js';
import { nameDiagnosticsOf, storeOf } from '../id-names.js';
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
import { completionOptionsOf } from './options.js';
import { focusEditor } from './panels.js';
import { pastSearchesOf } from './past-searches.js';
import { submitSentences } from './sentences.js';
import { completionOf, FIRST, isLoading, show, upToDate } from './state.js';
import { typingAfterTick } from './ticks.js';

const PAGE = 8;

const focusMenu: Command = (view) => completionOf(view.state).popup?.type === 'menu' && openChipMenu(view);

/** A popup on show hears Escape by itself. This is for the list that a key has only just asked for. */
const closeComingList: Command = (view) => {
  if (!completionOf(view.state).isBehind) return false;
  const { rows, notes, edited } = upToDate(view);
  return (rows.length + notes.length > 0 || !!edited) && closePopup(view);
};

/** The bindings of one key are tried in turn. */
function completionKeymap(): KeyBinding[] {
  const [tickActive, forgetActive] = [onActiveRow(tick), onActiveRow(forget)];
  return [
    { key: 'ArrowDown', run: focusMenu },
    { key: 'ArrowDown', run: focusEditor },
    { key: 'ArrowDown', run: moveActive(1) },
    { key: 'ArrowDown', run: (view) => openList(view) },
    { key: 'ArrowUp', run: moveActive(-1) },
    { key: 'PageDown', run: moveActive(PAGE) },
    { key: 'PageUp', run: moveActive(-PAGE) },
    { key: 'Alt-ArrowDown', run: openChipMenu },
    { key: 'Alt-ArrowDown', run: moveActive(1) },
    { key: 'Alt-ArrowDown', run: (view) => openList(view, true) },
    { key: 'Alt-ArrowUp', run: closePopup },
    { key: 'Shift-F10', run: openChipMenu },
    { key: 'ContextMenu', run: openChipMenu },
    { key: 'Escape', run: closeComingList },
    { key: 'Tab', run: pickActive },
    { key: 'Tab', run: pickFirstKey },
    { key: 'Space', run: tickActive, shift: tickActive },
    { key: 'Delete', run: forgetActive, shift: forgetActive },
  ];
}

/** Enter picks the active row, or the first once it has loaded. */
function pickOnEnter(view: EditorView): boolean {
  if (pickActive(view)) return true;
  const completion = completionOf(view.state);
  if (completion.activeId !== FIRST || !isLoading(completion)) return false;
  view.dispatch({ effects: show.of({ popup: completion.popup, activeId: FIRST, picksFirst: true }) });
  return true;
}

/** As the text is submitted, a fault stays on show with its fixes. */
function onSubmit(view: EditorView): false {
  const { text, query } = analysisOf(view.state);
  const isSound = query.valid && nameDiagnosticsOf(view).length === 0;
  if (isSound || !open(view, { type: 'fixes' })) closePopup(view);
  if (isSound) pastSearchesOf(view)?.remember(text);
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
  storeOf(view.state).dropStale();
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
      const isBeside = other?.closest?.('.qb-before, .qb-after, .qb-ignored');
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
    // An app's keymap with `Prec.highest` comes first.
    Prec.high([keymap.of(completionKeymap()), EditorView.domEventHandlers({ click: onClick })]),
    // Next, typed names become ids, and then a sentence its filters.
    Prec.highest(beforeSubmit.of(pickOnEnter)),
    submitSentences(),
    beforeSubmit.of(onSubmit),
    typingAfterTick(),
    EditorView.updateListener.of(pickWhenLoaded),
    focusWatcher(),
  ];
}
