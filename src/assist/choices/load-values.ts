import type { ValueList, ValueLoader, ValuePage, ValueRequest } from '../../schema/types.js';

/** Milliseconds without typing before a loader is asked. */
export const LOAD_DELAY = 150;

function isValue(item: unknown): boolean {
  const { value } = (item ?? {}) as { value?: unknown };
  return [item, value].some((given) => typeof given === 'string' || typeof given === 'number');
}

/** A loader's answer. */
export interface Page {
  values: ValueList;
  /** The cursor of the next page, if there is one. */
  next?: string | number | undefined;
  /** The loader gives pages, so its order is kept: a later page must not move the rows on show. */
  isPaged?: boolean;
}

/** A server that filters after it has cut its pages can give empty ones. This many in a row end the list. */
const MOST_EMPTY_PAGES = 5;

/** Asks an app's loader, and rejects unless it gives a list of values or a page of one. */
export async function loadPage(loader: ValueLoader, request: ValueRequest, emptyPages = 0): Promise<Page> {
  const answer: unknown = await loader(request);
  const isPaged = !Array.isArray(answer);
  const { values, next } = (isPaged ? (answer ?? {}) : { values: answer }) as ValuePage;
  if (!Array.isArray(values) || !values.every(isValue))
    throw new TypeError(`querybar: the loader of "${request.key}" must give a list of values.`);
  // Some servers end with an empty cursor, and a loader that ignores the cursor would never end.
  const cursor = next == null || next === '' || next === request.cursor ? undefined : next;
  if (values.length > 0 || cursor === undefined || request.signal.aborted)
    // A loader may give the same array again, changed.
    return { values: [...(values as ValueList)], next: cursor, isPaged };
  return emptyPages + 1 < MOST_EMPTY_PAGES
    ? loadPage(loader, { ...request, cursor }, emptyPages + 1)
    : { values: [] };
}

/** A loader's values, or their first page. */
export async function loadValues(loader: ValueLoader, request: ValueRequest): Promise<ValueList> {
  return (await loadPage(loader, request)).values;
}
