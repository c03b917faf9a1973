import type { Extension, Transaction } from '@codemirror/state';
import { EditorView, ViewPlugin } from '@codemirror/view';
import type { Edit } from '../../query/types.js';
import { isComposingKey } from '../composing-key.js';

// Left to itself, the browser edits the text and lays it out, and then CodeMirror redraws the marks and it is laid
// out again. So the editor makes the edit of a plain key itself. The result is the same either way.

/** What the browser is about to do for a key, if that is beyond doubt. */
function editOf({ inputType, data }: InputEvent, key: string, view: EditorView): Edit | undefined {
  const { main, ranges } = view.state.selection;
  const { head } = main;
  if (!main.empty || ranges.length > 1) return undefined;
  if (inputType === 'insertText' && data === key) return { from: head, to: head, insert: key };
  if (inputType !== 'deleteContentBackward' || key !== 'Backspace') return undefined;
  // The browser decides how much of an emoji, a syllable or a widget is deleted.
  const { node, offset } = view.domAtPos(head, -1);
  const isPlain = /[ -~]/.test(node.nodeValue?.charAt(offset - 1) ?? '');
  return isPlain ? { from: head - 1, to: head, insert: '' } : undefined;
}

/** Input methods, phones' keyboards and spelling checkers follow the text, and must see the browser edit it. */
function isFollowed({ contentDOM, compositionStarted }: EditorView): boolean {
  const isChecked = contentDOM.spellcheck || contentDOM.getAttribute('autocorrect') !== 'off';
  return compositionStarted || isChecked || navigator.maxTouchPoints > 0;
}

/** Makes the transaction that CodeMirror makes of a change in the page. */
function apply(view: EditorView, edit: Edit): void {
  const { state } = view;
  const { from, to, insert } = edit;
  const usual = (): Transaction =>
    state.update(insert ? state.replaceSelection(insert) : { changes: edit }, {
      userEvent: 'input.type',
      scrollIntoView: true,
    });
  const handlers = state.facet(EditorView.inputHandler);
  if (!handlers.some((handle) => handle(view, from, to, insert, usual))) view.dispatch(usual());
  // Asking for coordinates makes CodeMirror measure now, which costs less than measuring in the next frame.
  view.lineBlockAtHeight(0);
}

class DirectKeys {
  private readonly view: EditorView;
  private stopWaiting: (() => void) | undefined;
  private key: string | undefined;

  constructor(view: EditorView) {
    this.view = view;
  }

  press(event: KeyboardEvent): void {
    this.forgetKey();
    if (!isComposingKey(event)) this.key = event.key;
  }

  forgetKey(): void {
    this.stopWaiting?.();
    this.key = this.stopWaiting = undefined;
  }

  takeOver(event: InputEvent): void {
    const { view, key } = this;
    const { state, contentDOM } = view;
    const edit = key && event.cancelable && !state.readOnly && !isFollowed(view) && editOf(event, key, view);
    this.forgetKey();
    if (!edit) return;
    const { inputType, data } = event;
    const act = (last: Event): void => {
      this.forgetKey();
      if (last.defaultPrevented || view.state !== state) return;
      last.preventDefault();
      apply(view, edit);
      contentDOM.dispatchEvent(new InputEvent('input', { inputType, data, bubbles: true, composed: true }));
    };
    // It acts last, since an app may refuse the key. React's `onBeforeInput` is `textInput`, which comes after this.
    // WebKit sends that one earlier, and so inserts the text itself.
    const type = data ? 'textInput' : 'beforeinput';
    const { defaultView } = contentDOM.ownerDocument;
    defaultView?.addEventListener(type, act);
    this.stopWaiting = () => defaultView?.removeEventListener(type, act);
  }

  destroy(): void {
    this.forgetKey();
  }
}

/** Lets a key on a real keyboard cost one layout. */
export function directKeys(): Extension {
  return ViewPlugin.fromClass(DirectKeys, {
    eventObservers: {
      keydown(event) {
        this.press(event);
      },
      beforeinput(event) {
        this.takeOver(event);
      },
      input() {
        this.forgetKey();
      },
      blur() {
        this.forgetKey();
      },
    },
  });
}
