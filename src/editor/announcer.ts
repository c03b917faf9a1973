import { Facet, type EditorState, type Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView, type ViewUpdate } from '@codemirror/view';
import { element } from './element.js';
import { hostOf, rootOf } from './host.js';

/** Long enough for a screen reader to echo the key first. */
const ANNOUNCE_AFTER = 600;

/** Status messages. A screen reader gets them once they have changed and settled. */
export const statusSource = /* @__PURE__ */ Facet.define<(view: EditorView) => readonly string[]>();

function resultsOf(state: EditorState): string[] {
  const { resultCount, messages } = hostOf(state);
  return resultCount === undefined ? [] : [messages.resultCount(resultCount)];
}

class Announcer {
  private readonly view: EditorView;
  private readonly region = element('div', {
    class: 'qb-hidden qb-announcer',
    'aria-live': 'polite',
    'aria-atomic': 'true',
  });
  private status: string;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(view: EditorView) {
    this.view = view;
    this.status = resultsOf(view.state).join();
    rootOf(view).append(this.region);
  }

  update({ transactions, focusChanged }: ViewUpdate): void {
    if (transactions.length > 0 || focusChanged) this.checkStatus();
  }

  checkStatus(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const { view } = this;
      const sentences = [
        ...view.state.facet(statusSource).flatMap((read) => read(view)),
        ...resultsOf(view.state),
      ];
      // After Enter, the list and the note under the box both give the same error.
      const isRepeated = (sentence: string): boolean =>
        sentences.some((other) => other.endsWith(` ${sentence}`));
      const status = sentences
        .filter((one) => !isRepeated(one))
        .map((one) => one.replace(/\.$/, ''))
        .join('. ');
      if (status !== '' && status !== this.status) this.say(status);
      this.status = status;
    }, ANNOUNCE_AFTER);
  }

  say(words: string): void {
    // A screen reader ignores a live region that is set to the same text again.
    this.region.textContent = this.region.textContent === words ? `${words}\u00a0` : words;
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.region.remove();
  }
}

const plugin = /* @__PURE__ */ ViewPlugin.fromClass(Announcer);

/** A live region for the bar. */
export function announcer(): Extension {
  return plugin;
}

/** Tells a screen reader at once. */
export function announce(view: EditorView, words: string): void {
  view.plugin(plugin)?.say(words);
}

/** For a status that has changed with no transaction. */
export function checkStatus(view: EditorView): void {
  view.plugin(plugin)?.checkStatus();
}
