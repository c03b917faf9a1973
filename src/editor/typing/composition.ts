import { Facet, type Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView } from '@codemirror/view';

/** CodeMirror may take 50 ms after a composition to read its last change from the page. */
const SETTLE_AFTER = 60;

/** On Android, CodeMirror takes its input from an EditContext. Composition events then go there, and not to the DOM. */
type Editable = HTMLElement & { editContext?: EventTarget | null };

/** Called once an input method has finished, on any platform. */
export const afterComposition = /* @__PURE__ */ Facet.define<(view: EditorView) => void>();

class CompositionWatcher {
  private readonly view: EditorView;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(view: EditorView) {
    this.view = view;
  }

  readonly onEnd = (): void => {
    const { view } = this;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      for (const handle of view.state.facet(afterComposition)) handle(view);
    }, SETTLE_AFTER);
  };

  destroy(): void {
    clearTimeout(this.timer);
    (this.view.contentDOM as Editable).editContext?.removeEventListener('compositionend', this.onEnd);
  }
}

/** Runs the `afterComposition` handlers. */
export function watchComposition(): Extension {
  return ViewPlugin.fromClass(CompositionWatcher, {
    eventObservers: {
      compositionend() {
        this.onEnd();
      },
      // The view makes its EditContext after its plugins.
      focus(_event, { contentDOM }) {
        (contentDOM as Editable).editContext?.addEventListener('compositionend', this.onEnd);
      },
      // A composition whose text was removed may never report its end.
      blur(_event, view) {
        if (view.compositionStarted) this.onEnd();
      },
    },
  });
}

/**
 * Commits what is being composed, before the bar itself changes the text. An EditContext would otherwise go on
 * composing over the old range.
 */
export function endComposition(view: EditorView): void {
  const editable: Editable = view.contentDOM;
  const { editContext } = editable;
  if (!editContext || !view.compositionStarted) return;
  editable.editContext = null;
  editable.editContext = editContext;
}
