import { useEffect, useState } from 'react';
import { LOAD_DELAY, loadPage, type Page } from '../assist/choices/load-values.js';
import { learnNames } from '../assist/names/learn-names.js';
import type { Query } from '../query/types.js';
import type { KeyTarget } from '../schema/keys.js';
import type { Schema, ValueList, ValueLoader } from '../schema/types.js';
import { isInstant } from '../schema/values/instant.js';
import { useLatest } from './use-latest.js';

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

const NO_VALUES: ValueList = [];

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
