import { useEffect, useMemo, useReducer, useRef, useState } from 'react';
import type { Answer } from '../assist/values/requests.js';
import { mountedStoreOf, onMountedStores, ValueStore } from '../assist/values/store.js';
import type { ValueListRequest } from '../assist/values/value-lists.js';
import type { ValueLoader, ValueOption } from '../schema/types.js';
import type { Analysis } from '../syntax/analyze.js';
import { useClientLayoutEffect } from './use-latest.js';

/** A stable function that renders the component again. */
function useRender(): () => void {
  return useReducer((count: number) => count + 1, 0)[1];
}

/**
 * The store of a filter row or a panel: that of the mounted bar with the same schema, or else one of its own. It keeps
 * the names of the text's ids loaded, and renders again when anything arrives. `loaders` stand in for the fields' own.
 */
export function useValueStore(analysis: Analysis, loaders?: ReadonlyMap<string, ValueLoader>): ValueStore {
  const { settings, text } = analysis;
  const render = useRender();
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
  const render = useRender();
  const question = request && JSON.stringify([request.key, request.rest, request.text]);
  const [paging, setPaging] = useState({ question, pages: 1 });
  const pages = paging.question === question ? paging.pages : 1;
  // A menu that opens is a user who comes back.
  useMemo(() => store.dropStale(), [store]);
  const inquiry = store.inquire();
  const { status = 'idle', values = NO_VALUES, more } = request ? inquiry.values({ ...request, pages }) : {};

  useClientLayoutEffect(() => {
    const unsubscribe = store.subscribe(render);
    store.openMenu(render);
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
