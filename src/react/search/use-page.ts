import { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import type { Collection, Page, SearchOptions } from '../../collections/types.js';
import { useLatest } from '../use-latest.js';

/** The rows of a search so far. */
export interface Results<Row> extends Omit<Page<Row>, 'next'> {
  status: 'loading' | 'ready' | 'error';
  /** The rows answer an earlier text, and stand only until the next arrive. */
  stale: boolean;
  /** A `QueryError` if the text is at fault. */
  error: Error | undefined;
  retry: () => void;
  /** Adds the next page to `rows`. It is absent when there is none. */
  loadMore: (() => void) | undefined;
}

interface Request<Row> {
  collection: Collection<Row>;
  text: string;
}

/** One try at one page. */
interface Attempt<Row> {
  request: Request<Row>;
  /** The pages before it. */
  before?: Answer<Row>;
}

interface Answer<Row> {
  attempt: Attempt<Row>;
  page: Page<Row>;
  /** Later pages count relative dates from the same moment as the first. */
  now: Date | number;
  error?: Error;
}

const NO_PAGE: Page<never> = { rows: [], total: 0, facets: {} };
const MINUTE = 60_000;
/** A collection that is made on each render is replaced by the render of its own answer, without end. */
const MOST_UNSEEN_ANSWERS = 10;

function refuseInlineCollection(): never {
  throw new TypeError(
    'querybar: useSearch gets a new collection on every render. Make it once, or in useMemo.',
  );
}

/** The last answer of this very collection, since another may be another account's. */
export function useAnswer<Answer>(
  collection: object,
): [Answer | undefined, (from: object, answer: Answer) => void] {
  const [last, setLast] = useState<{ from: object; answer: Answer }>();
  const shown = last?.from === collection ? last : undefined;
  const unseen = useRef(0);
  useEffect(() => {
    if (shown) unseen.current = 0;
  }, [shown]);
  const keep = useCallback((from: object, answer: Answer) => {
    setLast(++unseen.current > MOST_UNSEEN_ANSWERS ? refuseInlineCollection : { from, answer });
  }, []);
  return [shown?.answer, keep];
}

async function load<Row>(attempt: Attempt<Row>, options: SearchOptions): Promise<Answer<Row>> {
  const { request, before } = attempt;
  const { collection, text } = request;
  const now = before?.now ?? options.now ?? Date.now();
  try {
    if (!before) return { attempt, now, page: await collection.search(text, { ...options, now }) };
    const { rows, next } = await collection.search(text, {
      ...options,
      now,
      facets: [],
      cursor: before.page.next,
    });
    return { attempt, now, page: { ...before.page, rows: [...before.page.rows, ...rows], next } };
  } catch (cause) {
    const error = cause instanceof Error ? cause : new Error(String(cause), { cause });
    // The rows of another text would pass for the answer to this one.
    return { attempt, now, error, page: before?.page ?? NO_PAGE };
  }
}

/** Searches whenever the text, an option or the `revision` changes, and aborts what is no longer wanted. */
export function usePage<Row>(
  collection: Collection<Row>,
  text: string,
  options: Omit<SearchOptions, 'cursor' | 'signal'>,
  revision: number,
): Results<Row> & { answeredText: string } {
  const latest = useLatest(options);
  // Options are compared by what they hold, so that they can be written inline.
  const key = JSON.stringify([
    revision,
    { ...options, now: options.now && Math.floor(+options.now / MINUTE) },
  ]);
  const first = useMemo(() => ({ request: { collection, text, key } }), [collection, text, key]);
  const [later, setLater] = useState<Attempt<Row>>();
  const attempt: Attempt<Row> = later?.request === first.request ? later : first;
  const [answer, keep] = useAnswer<Answer<Row>>(collection);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    void load(attempt, { ...latest.current, signal }).then((loaded) => {
      if (!signal.aborted) keep(attempt.request.collection, loaded);
    });
    return () => controller.abort();
  }, [attempt, keep, latest]);

  const isSettled = answer?.attempt === attempt;
  const error = isSettled ? answer.error : undefined;
  const { next, ...page } = answer?.page ?? NO_PAGE;
  const stale = answer !== undefined && answer.attempt.request !== attempt.request;
  return {
    ...page,
    status: !isSettled ? 'loading' : error ? 'error' : 'ready',
    stale,
    error,
    answeredText: answer?.attempt.request.text ?? '',
    retry: () => setLater({ request: attempt.request, before: error ? attempt.before : undefined }),
    loadMore:
      next === undefined || stale
        ? undefined
        : () => void (isSettled && setLater({ request: attempt.request, before: answer })),
  };
}
