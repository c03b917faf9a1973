import { SearchTrigger } from '../../assist/search-trigger.js';
import type { Query } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Change } from '../analysis.js';
import { Echoes } from './echoes.js';

/** The callbacks that a flow calls, and the options that decide when. */
export interface FlowOptions extends Partial<
  Record<'onChange' | 'onSearch' | 'onSubmit' | 'onQuery', (query: Query) => void>
> {
  now?: Date | number;
  debounce?: number;
}

/** A query older than this many milliseconds is read again before it is run, in case it says `today`. */
const FRESH_FOR = 1_000;

function contentOf({ root, sort, diagnostics }: Query): string {
  return JSON.stringify([root, sort, diagnostics]);
}

/** Passes the field's queries to the app's callbacks. It lives outside React, so that a key renders nothing. */
export class QueryFlow {
  readonly echoes = new Echoes();
  private readonly bar: { readonly current: FlowOptions };
  private readonly listeners = new Set<() => void>();
  private readonly trigger = new SearchTrigger(() => this.bar.current.onSearch?.(this.current()));
  private analysis: Analysis;
  private query: Query;
  private readAt = Date.now();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(first: Analysis, bar: { readonly current: FlowOptions }) {
    this.analysis = first;
    this.query = first.query;
    this.bar = bar;
  }

  /** The field's latest reading. */
  readonly read = (): Analysis => this.analysis;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** The query at this moment. It stays the same object while it means the same. */
  current(): Query {
    if (this.bar.current.now === undefined && Date.now() - this.readAt >= FRESH_FOR) {
      const { text, settings } = this.analysis;
      this.readAt = Date.now();
      const { query } = analyze(text, { ...settings, clock: { ...settings.clock, now: this.readAt } });
      if (contentOf(query) !== contentOf(this.query)) this.query = query;
    }
    return this.query;
  }

  /** Tells the app of the first query. */
  start(): void {
    this.bar.current.onQuery?.(this.query);
    this.trigger.edited(this.analysis, 0, false);
  }

  /** Takes a new reading from the field. */
  report(analysis: Analysis, change: Change, caret: number): void {
    const { debounce = 0, onQuery, onSearch } = this.bar.current;
    const last = this.analysis;
    // A parent that rewrites what is typed assigns on every key.
    const isTyped = change === 'typed' || (change === 'assigned' && this.trigger.isWaiting());
    this.analysis = analysis;
    for (const listener of this.listeners) listener();
    // An inline schema is new on every render. Telling the parent each time would loop.
    if (change === 'reread' && contentOf(analysis.query) === contentOf(last.query)) return;
    this.query = analysis.query;
    this.readAt = analysis.settings.clock.now;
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

  /** Calls a debounced `onChange` and a waiting `onSearch` now. */
  flush(): void {
    if (this.timer !== undefined) this.emit();
    this.trigger.flush();
  }

  submit(): void {
    if (this.timer !== undefined) this.emit();
    this.trigger.force(this.analysis);
    this.bar.current.onSubmit?.(this.current());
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
    const { onChange, onQuery } = this.bar.current;
    this.cancelChange();
    if (onChange) this.echoes.expect(query.text);
    onChange?.(query);
    onQuery?.(query);
  }
}
