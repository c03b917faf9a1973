// What Enter does to a sentence: it runs the words if they find rows, and otherwise the filters that they mean.

import type { Extension } from '@codemirror/state';
import { ViewPlugin, type EditorView, type ViewUpdate } from '@codemirror/view';
import { replacing } from '../../assist/sources/suggestion.js';
import { LOAD_TIMEOUT } from '../../assist/values/loader.js';
import { analysisOf } from '../analysis.js';
import { complete } from '../commands.js';
import { beforeSubmit, holdsSearch, hostOf, submit } from '../host.js';
import { storeOf } from '../id-names.js';
import { finishValue } from '../typing/new-term.js';
import { isUnfinishedSentence, whatEnterRuns, type SentenceReading } from './rewrites.js';
import { completionOf, markSubmitted, rewritingOf, setNotice, show } from './state.js';

class SentenceSubmit {
  private readonly view: EditorView;
  /** A text that is run as it stands: the user has asked for that, or its reading took too long. */
  private literal: string | undefined;
  /** Runs while Enter waits for a count or a reading. */
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(view: EditorView) {
    this.view = view;
  }

  update({ docChanged, transactions }: ViewUpdate): void {
    if (docChanged) this.stopWaiting();
    // Nothing may be dispatched in the middle of an update.
    else if (this.timer && transactions.length > 0)
      queueMicrotask(() => this.timer && this.decide() && submit(this.view));
  }

  destroy(): void {
    this.stopWaiting();
  }

  /** Puts the reading in the text if that is what runs, and says whether the submit has to wait. */
  holdsSubmit(): boolean {
    const { view } = this;
    const { text } = analysisOf(view.state);
    const choice = text === this.literal || view.state.readOnly ? 'words' : this.decide();
    if (!choice) {
      this.timer ??= setTimeout(() => this.submitWords(text), LOAD_TIMEOUT);
      return true;
    }
    if (choice === 'words') view.dispatch({ effects: markSubmitted.of(null) });
    else this.write(choice, text);
    // By now the list wants whatever it still needs, so nothing is aborted only to be asked again.
    this.stopWaiting();
    return false;
  }

  /** Whether a search now would only flash "0 results" under a sentence that is still being typed. */
  holdsSearch(): boolean {
    const { state } = this.view;
    const { popup, isSubmitted } = completionOf(state);
    if (popup?.type !== 'list' || isSubmitted) return false;
    const inquiry = storeOf(state).inquire();
    const rewriting = rewritingOf(state, inquiry);
    const isHeld = isUnfinishedSentence(rewriting);
    storeOf(state).want(this, inquiry);
    return isHeld;
  }

  /** What Enter runs, as far as that is known. Nobody is typing, so what is missing is asked at once. */
  private decide(): ReturnType<typeof whatEnterRuns> {
    const { state } = this.view;
    const store = storeOf(state);
    for (;;) {
      const inquiry = store.inquire();
      const choice = whatEnterRuns(rewritingOf(state, inquiry), 0);
      store.want(this, inquiry);
      // A count in memory is there at once, and then the submit needn't wait.
      if (choice || !store.hurry(inquiry)) return choice;
    }
  }

  private write({ text, dropped }: SentenceReading, sentence: string): void {
    const { view } = this;
    const { readAsFilters, leftOut, searchWords } = hostOf(view.state).messages;
    const notice = {
      message: [readAsFilters, ...(dropped.length > 0 ? [leftOut([...dropped])] : [])].join(' '),
      actions: [{ label: searchWords(sentence.trim()), run: () => this.submitWords(sentence) }],
    };
    const whole = { from: 0, to: sentence.length };
    complete(view, replacing(whole, text), show.of({}), finishValue.of(null), setNotice.of(notice));
  }

  private submitWords(sentence: string): void {
    const { view } = this;
    const { text } = analysisOf(view.state);
    this.literal = sentence;
    if (text !== sentence) complete(view, replacing({ from: 0, to: text.length }, sentence), show.of({}));
    submit(view);
  }

  private stopWaiting(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    storeOf(this.view.state).release(this);
  }
}

/** With `plainWords`, lets Enter run a sentence's best reading. */
export function submitSentences(): Extension {
  const plugin = ViewPlugin.fromClass(SentenceSubmit);
  return [
    plugin,
    beforeSubmit.of((view) => view.plugin(plugin)?.holdsSubmit() ?? false),
    holdsSearch.of((view) => view.plugin(plugin)?.holdsSearch() ?? false),
  ];
}
