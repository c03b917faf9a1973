import { useEffect, useMemo, useReducer, useRef, useState } from 'react';
import { LOAD_DELAY, loadPage, type Page } from '../assist/choices/load-values.js';
import { learnNames } from '../assist/names/learn-names.js';
import type { Answer } from '../assist/values/requests.js';
import { mountedStoreOf, onMountedStores, ValueStore } from '../assist/values/store.js';
import type { ValueListRequest } from '../assist/values/value-lists.js';
import type { Query } from '../query/types.js';
import type { KeyTarget } from '../schema/keys.js';
import type { Schema, ValueList, ValueLoader, ValueOption } from '../schema/types.js';
import { isInstant } from '../schema/values/instant.js';
import type { Analysis } from '../syntax/analyze.js';
import { useClientLayoutEffect, useLatest } from './use-latest.js';

/** A count of renders, and how to ask for another. */
function useRender(): [count: number, render: () => void] {
  return useReducer((count: number) => count + 1, 0);
}

/**
 * The store of a filter row or a panel: that of the mounted bar with the same schema, or else one of its own. It keeps
 * the names of the text's ids loaded, and renders again when anything arrives. `loaders` stand in for the fields' own.
 */
export function useValueStore(analysis: Analysis, loaders?: ReadonlyMap<string, ValueLoader>): ValueStore {
  const { settings, text } = analysis;
  const [, render] = useRender();
  const [held, setHeld] = useState(() => ({ store: new ValueStore(), isOwn: true }));
  const { store, isOwn } = held;
  const last = useRef({ text, schema: settings.schema });

  useClientLayoutEffect(() => onMountedStores(render), []);
  useClientLayoutEffect(() => {
    const unsubscribe = store.subscribe(render);
    return () => {
      unsubscribe();
      store.release(last);
    };
  }, [store]);

  useClientLayoutEffect(() => {
    const { generation } = store;
    const isNewSchema = settings.schema !== last.current.schema;
    if (isOwn) store.configure(settings, text !== last.current.text);
    last.current = { text, schema: settings.schema };
    // The bar may get the same new schema later in this commit, so it is looked for after one more render.
    if (isNewSchema) return render();
    const bars = mountedStoreOf(settings.schema);
    if (bars ? bars !== store : !isOwn) return setHeld({ store: bars ?? new ValueStore(), isOwn: !bars });
    store.show(last, { analysis, loaders });
    // What has been forgotten must be gone before the browser paints.
    if (store.generation !== generation) render();
  });
  return store;
}

/** A loader's values, as a menu shows them. */
export interface ValueListState {
  status: 'idle' | Answer['status'];
  /** While loading, the last answer for the same key and rest. */
  values: readonly ValueOption[];
  /** Whether the loader gives pages, whose order is then kept. */
  isPaged: boolean;
  /** Asks for the next page. Absent when there is none. */
  more: (() => void) | undefined;
  retry(): void;
}

const NO_VALUES: readonly ValueOption[] = [];

/** Keeps a loader's values for a text loaded, for as long as the component is mounted. */
export function useValueList(
  store: ValueStore,
  request: Omit<ValueListRequest, 'pages'> | undefined,
): ValueListState {
  const [, render] = useRender();
  const question = request && JSON.stringify([request.key, request.rest, request.text]);
  const [paging, setPaging] = useState({ question, pages: 1 });
  const pages = paging.question === question ? paging.pages : 1;
  // A menu that opens is a user who comes back.
  useMemo(() => store.dropStale(), [store]);
  const inquiry = store.inquire();
  const { status = 'idle', values = NO_VALUES, more } = request ? inquiry.values({ ...request, pages }) : {};

  useClientLayoutEffect(() => {
    const unsubscribe = store.subscribe(render);
    return () => {
      unsubscribe();
      store.release(render);
    };
  }, [store]);
  useEffect(() => store.want(render, inquiry));

  return {
    status: more === 'loading' || more === 'failed' ? more : status,
    values,
    isPaged: more !== undefined,
    more:
      more && more !== 'none'
        ? () => more === 'unasked' && setPaging({ question, pages: pages + 1 })
        : undefined,
    retry: () => store.retry(),
  };
}

// OLD
const MOST_CACHED = 100;

/** One question for a loader. */
export interface LoadRequest {
  loader: ValueLoader;
  target: KeyTarget;
  key: string;
  text: string;
  /** The text of the rest of the query. With `key` and `text`, it tells one question from another. */
  rest: string;
  parseRest(): Query;
  schema?: Schema | undefined;
}

export interface LoadedValues {
  status: 'idle' | 'loading' | 'loaded' | 'failed';
  /** While loading, the last answer for the same key and rest. */
  values: ValueList;
  /** Whether the loader gives pages, whose order is then kept. */
  isPaged: boolean;
  /** Asks for the next page. Absent when there is none. */
  more: (() => void) | undefined;
  retry(): void;
}

/** Asks a loader, debounced and cached. An answer is only ever returned for the question that got it. */
export function useLoadedValues(request: LoadRequest | undefined): LoadedValues {
  const topic = request && JSON.stringify([request.key, request.rest]);
  const question = request && `${topic}${request.text}`;
  const latest = useLatest(request);
  const [cache, setCache] = useState<ReadonlyMap<string, Page>>(() => new Map());
  const [last, setLast] = useState<{ topic: string | undefined; values: ValueList }>();
  const [failed, setFailed] = useState<string>();
  const cached = question === undefined ? undefined : cache.get(question);
  // The answer that is to be continued. Once it has been, the cache holds a longer one.
  const [continued, setContinued] = useState<Page>();
  const start = cached === continued ? cached : undefined;
  const hasFailed = question !== undefined && failed === question;
  const isWanted = question !== undefined && (!cached || start !== undefined) && !hasFailed;
  if (failed !== undefined && !hasFailed) setFailed(undefined);

  useEffect(() => {
    const asked = latest.current;
    if (!isWanted || !asked) return;
    const controller = new AbortController();
    let isSettled = false;
    const load = async (): Promise<void> => {
      const { loader, target, key, text, schema, parseRest } = latest.current ?? asked;
      const page = await loadPage(loader, {
        key,
        text,
        query: parseRest(),
        schema,
        signal: controller.signal,
        ...(start && { cursor: start.next }),
      });
      if (controller.signal.aborted) return;
      isSettled = true;
      if (target.type === 'field') learnNames(target, page.values);
      const values = [...(start?.values ?? []), ...page.values];
      const whole = { values, next: page.next, isPaged: (start ?? page).isPaged };
      setCache((known) => new Map([...known].slice(1 - MOST_CACHED)).set(question, whole));
      setLast({ topic, values });
    };
    const fail = (): void => {
      if (!controller.signal.aborted) setFailed(question);
    };
    const timer = setTimeout(() => load().catch(fail), isInstant(asked.loader) || start ? 0 : LOAD_DELAY);
    return () => {
      clearTimeout(timer);
      if (!isSettled) controller.abort();
    };
  }, [isWanted, start, question, topic, latest]);

  return {
    status: hasFailed ? 'failed' : isWanted ? 'loading' : cached ? 'loaded' : 'idle',
    values: cached?.values ?? (isWanted && last && last.topic === topic ? last.values : NO_VALUES),
    isPaged: cached?.isPaged === true,
    more: cached?.next === undefined ? undefined : () => setContinued(cached),
    retry: () => setFailed(undefined),
  };
}
