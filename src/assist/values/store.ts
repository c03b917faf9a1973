import type { Schema, ValueOption } from '../../schema/types.js';
import { nameIn } from '../../schema/values/listed.js';
import type { Settings } from '../../syntax/settings.js';
import { LoadedOptions, type ShownText } from './loaded-options.js';
import { LOAD_DELAY } from './loader.js';
import type { KeyedField, Names } from './names.js';
import { idOf, Requests, type Answer, type Question, type Questions } from './requests.js';
import { ValueLists, type LoadedValues, type ValueListRequest } from './value-lists.js';

/** One pass of reading from a store. Reading starts nothing: `want` does that, for all that was asked. */
export interface Inquiry {
  /** Gives what is known so far. */
  ask<Value>(question: Question<Value>): Answer<Value>;
  /** Gives a loader's values so far. */
  values(request: ValueListRequest): LoadedValues;
  /** Whether an answer that somebody waits for was still loading. */
  isLoading(): boolean;
  readonly store: ValueStore;
  readonly asked: Questions;
  /** The store's `generation` at the time. */
  readonly generation: number;
}

/** An answer older than this many milliseconds is asked for again when the user comes back. */
const FRESH_FOR = 60_000;
/** A render this many milliseconds after an edit or a loader's call may be the app's response to it. */
const RESPONSE_TIME = 2_000;
/** An input that is new in this many such responses is written inline. */
const INLINE_AFTER = 3;

/** The edits and the calls of loaders so far, and the time of the last. Each may make an app render. */
interface Causes {
  count: number;
  at: number;
}

/** Learns whether an input is written inline, and so is new on every render: it keeps being new as the app responds. */
class InlineCheck {
  private responses = 0;
  private lastCause = 0;

  /** Notes a response in which it was new. `isEcho` when that brought the user's own edit back, which leaves no doubt. */
  note({ count }: Causes, isEcho: boolean): boolean {
    if (count !== this.lastCause) this.responses += isEcho ? INLINE_AFTER : 1;
    this.lastCause = count;
    return this.responses >= INLINE_AFTER;
  }
}

/** The source of a schema's loaders. Each copy of an inline schema has the same. */
function loaderSources({ fields }: Pick<Schema, 'fields'> = { fields: {} }): string {
  const sources = Object.values(fields).flatMap((field): string | string[] => {
    if (field.kind === 'nested') return loaderSources(field);
    const lists = field.kind === 'record' ? [field.names, field.of.values] : [field.values];
    return lists.filter((list) => typeof list === 'function').map(String);
  });
  return sources.join('\n');
}

/** The variables that may say who the user is. A moment doesn't, and changes by itself. */
function identityIn({ variables = {} }: Settings): string {
  return JSON.stringify(Object.entries(variables).filter(([, value]) => !(value instanceof Date)));
}

/**
 * All that one bar has loaded, shared with its filter row and panel: values, the names of ids, counts and readings.
 * It debounces, aborts, pages and caches, and forgets it all when the account may have changed.
 */
export class ValueStore {
  /** The schema that its answers are for. */
  schema: Schema | undefined;
  /** Goes up each time that it forgets what it knew. */
  generation = 0;

  private readonly listeners = new Set<() => void>();
  private readonly shown = new Map<object, ShownText & { loaderChecks: Map<string, InlineCheck> }>();
  private readonly openMenus = new Set<object>();
  /** What to forget when the last menu closes, by the check that could not tell whether it is inline. */
  private readonly doubts = new Map<InlineCheck, string | undefined>();
  private readonly causes: Causes = { count: 0, at: -Infinity };
  private editedAt = -Infinity;
  private readonly schemaCheck = new InlineCheck();
  private readonly identityCheck = new InlineCheck();
  private identity: string | undefined;
  private hasBeenEdited = false;
  private isNotifying = false;

  private readonly noteCause = (): void => {
    this.causes.count++;
    this.causes.at = Date.now();
  };
  private readonly requests = new Requests(() => this.notify());
  private readonly options = new LoadedOptions(this.requests, this.noteCause);
  private readonly lists = new ValueLists(this.requests, this.options, this.noteCause);

  /** The names of ids that loaders have given. */
  readonly names: Names = (id, keyed) => {
    const option = this.optionOf(keyed, id);
    return option && nameIn(keyed.field, option);
  };

  /** Calls a listener soon after anything has arrived or been forgotten. Returns how to stop. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** The option that a loader last gave for a value, if it had a label. */
  optionOf(keyed: KeyedField, value: string): ValueOption | undefined {
    return this.options.get(keyed, value) ?? undefined;
  }

  /** Keeps the labels in an answer that something else got from a field's loader, unless that was called off. */
  learnerFor(signal: AbortSignal): (keyed: KeyedField, options: readonly ValueOption[]) => void {
    return (keyed, options) => void (signal.aborted || this.options.learn(keyed, options));
  }

  /** Whether a loader has given any name for a key. */
  hasNames(keyed: KeyedField): boolean {
    return this.options.some(keyed, (option) => nameIn(keyed.field, option) !== undefined);
  }

  /** Whether the name of an id is on its way. */
  awaitsName(keyed: KeyedField, id: string): boolean {
    return this.options.isAwaited(keyed, id);
  }

  /** Takes its owner's settings. Another schema or other variables may be another account's, so all is forgotten. */
  configure(settings: Settings, isWithText = false): void {
    const [{ schema }, identity] = [settings, identityIn(settings)];
    if (this.identity !== undefined) {
      if (identity !== this.identity) this.renew(this.identityCheck, {});
      if (schema !== this.schema)
        this.renew(this.schemaCheck, {
          isWithText,
          differs: loaderSources(schema) !== loaderSources(this.schema),
        });
    }
    if (schema && schema !== this.schema) this.options.locate(schema);
    Object.assign(this, { schema, identity });
  }

  /** Notes that the user has changed the text, to which the app will respond with a render. */
  noteEdit(): void {
    this.noteCause();
    this.editedAt = Date.now();
  }

  /** Says what a component shows now, and keeps the names of its ids loaded. */
  show(owner: object, text: ShownText): void {
    const last = this.shown.get(owner);
    const loaderChecks = last?.loaderChecks ?? new Map<string, InlineCheck>();
    const isNewText = last !== undefined && last.analysis.text !== text.analysis.text;
    this.shown.set(owner, { ...text, loaderChecks });
    for (const [key, before] of last?.loaders ?? []) {
      const [now, check] = [text.loaders?.get(key), loaderChecks.get(key) ?? new InlineCheck()];
      loaderChecks.set(key, check);
      if (now !== before)
        this.renew(check, { key, isWithText: isNewText, differs: String(now) !== String(before) });
    }
    // A failure is tried again only for another text, or a loader that sets state would be asked for ever.
    if (isNewText) this.options.retry();
    this.hasBeenEdited ||= isNewText;
    this.askNames();
  }

  /** Starts a pass of reading. */
  inquire(): Inquiry {
    const asked = new Map<string, Question>();
    let isLoading = false;
    const ask = <Value>(question: Question<Value>): Answer<Value> => {
      asked.set(idOf(question), question);
      const answer = this.requests.read(question);
      isLoading ||= answer.status === 'loading' && !question.isBackground;
      return answer;
    };
    const values = (request: ValueListRequest): LoadedValues => this.lists.read(request, ask);
    return { ask, values, isLoading: () => isLoading, store: this, asked, generation: this.generation };
  }

  /** Asks what an inquiry found unanswered, and aborts what its owner no longer wants, unless another does. */
  want(owner: object, { asked, generation }: Inquiry): void {
    // An older inquiry holds another account's loaders. Its owner is about to be notified, and will make a new one.
    if (generation === this.generation) this.requests.want(owner, asked);
  }

  /** Asks what an inquiry wants without any delay. Returns whether that has answered anything at once. */
  hurry({ asked }: Inquiry): boolean {
    return this.requests.hurry(asked);
  }

  /** Notes that an owner is a menu of values, which is open until it is released. */
  openMenu(owner: object): void {
    this.openMenus.add(owner);
  }

  /** Ends all that an owner shows and wants. */
  release(owner: object): void {
    this.requests.want(owner, new Map());
    if (this.shown.delete(owner)) this.askNames();
    if (!this.openMenus.delete(owner) || this.openMenus.size > 0) return;
    for (const key of this.doubts.values()) this.forget(key);
    this.doubts.clear();
  }

  /** Asks again for whatever has failed. */
  retry(): void {
    this.requests.drop(({ status }) => status === 'failed');
    this.notify();
  }

  /** Drops the answers that may be out of date, for when the user comes back. Instant ones cost no request. */
  dropStale(): void {
    const now = Date.now();
    this.requests.drop(
      ({ isInstant, answeredAt }, isWanted) => !isWanted && (isInstant || now - answeredAt > FRESH_FOR),
    );
  }

  /**
   * An input is new, so what was loaded for it is forgotten: for a `key`, or else all. It is kept only if the app
   * seems to be responding to the bar, and the input is known to be inline or a menu has just been opened on it.
   */
  private renew(check: InlineCheck, change: { key?: string; isWithText?: boolean; differs?: boolean }): void {
    const { key, isWithText = false, differs } = change;
    const isRecent = (time: number): boolean => Date.now() - time <= RESPONSE_TIME;
    this.doubts.delete(check);
    if (differs || !isRecent(this.causes.at)) return this.forget(key);
    if (check.note(this.causes, isWithText && isRecent(this.editedAt))) return;
    if (this.openMenus.size > 0 && check !== this.identityCheck) this.doubts.set(check, key);
    else this.forget(key);
  }

  private askNames(): void {
    // A text that still has the last schema would ask the last account's loaders.
    const texts = [...this.shown.values()].filter(({ analysis }) => analysis.settings.schema === this.schema);
    // Only the first text isn't being typed for sure, so later ones wait for a pause.
    this.options.ask(texts, this.hasBeenEdited ? LOAD_DELAY : 0);
  }

  private forget(key?: string): void {
    this.generation++;
    this.options.forget(key);
    this.requests.forget(key);
    this.lists.reset();
    this.notify();
  }

  /** Listeners are called in a microtask, since an editor can't be updated in the middle of an update. */
  private notify(): void {
    if (this.isNotifying) return;
    this.isNotifying = true;
    queueMicrotask(() => {
      this.isNotifying = false;
      for (const listener of [...this.listeners]) listener();
    });
  }
}

/** The stores of the bars that are mounted now, the latest last. A store leaves with its bar. */
const mounted = new Set<ValueStore>();
const mountListeners = new Set<() => void>();

/** Lets a filter row or a panel find a bar's store, with no provider around them. Returns how to take it back. */
export function mountStore(store: ValueStore): () => void {
  const tell = (): void => mountListeners.forEach((listener) => listener());
  mounted.add(store);
  tell();
  return () => {
    mounted.delete(store);
    tell();
  };
}

/** The store of the bar that was mounted last with this very schema. */
export function mountedStoreOf(schema: Schema | undefined): ValueStore | undefined {
  return schema && [...mounted].findLast((store) => store.schema === schema);
}

/** Calls a listener whenever a bar is mounted or unmounted. Returns how to stop. */
export function onMountedStores(listener: () => void): () => void {
  mountListeners.add(listener);
  return () => void mountListeners.delete(listener);
}
