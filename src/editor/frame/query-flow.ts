import { isSentence } from '../../assist/caret/term-edges.js';
import { faultsOf, type Fault } from '../../assist/faults.js';
import { nextSettings, readsAlike } from '../../assist/next-settings.js';
import { SearchTrigger } from '../../assist/search-trigger.js';
import type { Diagnostic, Query } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { settingsOf } from '../../syntax/settings.js';
import type { Change, EditorOptions } from '../analysis.js';
import { editorOptionsIn, type BarOptions } from './options.js';

/** A query older than this many milliseconds is parsed again before it is run, in case it says `today`. */
const FRESH_FOR = 1_000;

function contentOf({ root, sort, diagnostics }: Query): string {
  return JSON.stringify([root, sort, diagnostics]);
}

/** What a flow needs from its controller. */
interface FlowHost {
  getOptions(): BarOptions;
  /** The app is being given a text, which may come back as its `value`. */
  expectEcho(text: string): void;
  holdsSearch(): boolean;
}

/** The part of a controller that needs the parser. It decides which callback gets which query, and when. */
export class QueryFlow {
  /** The field's latest parse result. */
  analysis: Analysis;
  private readonly host: FlowHost;
  private readonly trigger = new SearchTrigger(
    () => this.host.getOptions().onSearch?.(this.current()),
    () => this.host.holdsSearch(),
  );
  private query: Query;
  private parsedWith: EditorOptions = {};
  private parsedAt = Date.now();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(text: string, host: FlowHost) {
    this.host = host;
    this.analysis = this.analyze(text);
    this.query = this.analysis.query;
  }

  /** Parses a text for a field that doesn't do so itself. */
  analyze(text: string): Analysis {
    this.parsedWith = editorOptionsIn(this.host.getOptions());
    return analyze(text, settingsOf(this.parsedWith), { wantsMarks: true });
  }

  /** For such a field: the text under the latest options, if they could make a difference. */
  reanalyze(): Analysis | undefined {
    const { analysis, parsedWith: last } = this;
    const options = editorOptionsIn(this.host.getOptions());
    if (readsAlike(options, last, analysis)) return undefined;
    this.parsedWith = options;
    return analyze(analysis.text, nextSettings(options, last, analysis.settings), { wantsMarks: true });
  }

  /** The query at this moment. It stays the same object while it means the same. */
  current(): Query {
    if (this.host.getOptions().now === undefined && Date.now() - this.parsedAt >= FRESH_FOR) {
      const { text, settings } = this.analysis;
      this.parsedAt = Date.now();
      const { query } = analyze(text, { ...settings, clock: { ...settings.clock, now: this.parsedAt } });
      if (contentOf(query) !== contentOf(this.query)) this.query = query;
    }
    return this.query;
  }

  /** The faults to show. While the user types, those that are `shown` stay until mended, and no others appear. */
  faults(shown: readonly Fault[], isSettled: boolean, added: readonly Diagnostic[]): readonly Fault[] {
    if (!isSettled && shown.length === 0) return shown;
    const isShown = ({ term, message }: Fault): boolean =>
      shown.some((other) => other.term === term && other.message === message);
    const faults = faultsOf(this.analysis, added).filter((fault) => isSettled || isShown(fault));
    return JSON.stringify(faults) === JSON.stringify(shown) ? shown : faults;
  }

  /** Whether the text is one that `plainWords` would try to read. */
  isSentence(): boolean {
    return isSentence(this.analysis);
  }

  /** Tells the app of the first query. */
  start(): void {
    this.host.getOptions().onQuery?.(this.query);
    this.trigger.edited(this.analysis, 0, false);
  }

  /** Takes a new parse result from the field. `beforeCallbacks` runs before the app hears of it. */
  report(analysis: Analysis, change: Change, caret: number, beforeCallbacks?: () => void): void {
    const { debounce = 0, onQuery, onSearch } = this.host.getOptions();
    const last = this.analysis;
    // A parent that rewrites what is typed assigns on every key.
    const isTyped = change === 'typed' || (change === 'assigned' && this.trigger.isWaiting());
    this.analysis = analysis;
    beforeCallbacks?.();
    // An inline schema is new on every render. Telling the parent each time would loop.
    if (change === 'reread' && contentOf(analysis.query) === contentOf(last.query)) return;
    this.query = analysis.query;
    this.parsedAt = analysis.settings.clock.now;
    if (change === 'quiet') return;

    this.cancelChange();
    if (change === 'assigned') onQuery?.(this.query);
    else if (change === 'typed' && debounce > 0) this.timer = setTimeout(() => this.emit(), debounce);
    else this.emit();
    // A callback may have changed the text again.
    if (!onSearch || analysis.text !== this.analysis.text) return;
    if (change === 'reread') this.trigger.reread();
    else this.trigger.edited(analysis, caret, isTyped);
  }

  /** Calls an `onSearch` that the field no longer holds back. */
  retry(): void {
    this.trigger.retry();
  }

  /** Calls a debounced `onChange` and a waiting `onSearch` now. */
  flush(): void {
    if (this.timer !== undefined) this.emit();
    this.trigger.flush();
  }

  submit(): void {
    if (this.timer !== undefined) this.emit();
    this.trigger.force(this.analysis);
    const { onChange, onSubmit, value } = this.host.getOptions();
    const query = this.current();
    // An app that takes its `value` from `onSubmit` hands the text back later, when the user may have typed on.
    if (onSubmit && !onChange && query.text !== value) this.host.expectEcho(query.text);
    onSubmit?.(query);
  }

  stop(): void {
    this.cancelChange();
    this.trigger.cancel();
  }

  private cancelChange(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private emit(): void {
    const { query } = this;
    const { onChange, onQuery } = this.host.getOptions();
    this.cancelChange();
    if (onChange) this.host.expectEcho(query.text);
    onChange?.(query);
    onQuery?.(query);
  }
}
