// How an app's loader is called. Its answer often comes straight from a server, so none of it is taken on trust.

import type { Query } from '../../query/types.js';
import type { ValueLoader, ValueOption, ValueRequest } from '../../schema/types.js';
import { isInstant } from '../../schema/values/listed.js';
import { analyze } from '../../syntax/analyze.js';
import type { Settings } from '../../syntax/settings.js';

/** Milliseconds without typing before a loader is asked. */
export const LOAD_DELAY = 150;
/** Milliseconds after which a loader that hasn't answered has failed. */
export const LOAD_TIMEOUT = 10_000;
/** A server that filters after it has cut its pages can give empty ones. This many in a row end the list. */
const MOST_EMPTY_PAGES = 5;

/** A loader's answer. */
export interface Page {
  values: readonly ValueOption[];
  /** The cursor of the next page, if there is one. */
  next?: string | number | undefined;
  /** The loader gives pages, so its order is kept: a later page must not move the rows on show. */
  isPaged?: boolean;
}

const isText = (given: unknown): given is string => typeof given === 'string' && given.trim() !== '';

function countIn(given: unknown): number | undefined {
  // A database driver gives a count as a text or a bigint.
  const count = isText(given) || typeof given === 'bigint' ? Number(given) : given;
  return Number.isFinite(count) ? (count as number) : undefined;
}

/** An item as an option, less whatever can't be shown. The app's own properties stay. */
function optionIn(item: unknown): ValueOption | undefined {
  const given = (typeof item === 'object' && item ? item : { value: item }) as Record<string, unknown>;
  const { value, label, description, count, synonyms } = given;
  if (typeof value !== 'string' && typeof value !== 'bigint' && !Number.isFinite(value)) return undefined;
  const sound = {
    value: String(value),
    label: isText(label) ? label : undefined,
    description: isText(description) ? description : undefined,
    count: countIn(count),
    synonyms: Array.isArray(synonyms) ? synonyms.filter(isText) : undefined,
  };
  const changes = Object.entries(sound).filter(([name, one]) => given[name] !== one);
  return (changes.length === 0 ? given : { ...given, ...sound }) as unknown as ValueOption;
}

/** Reads a loader's answer, and skips the items that are no values. It throws if there is no list, or only such items. */
export function pageIn(answer: unknown, { key, cursor }: Pick<ValueRequest, 'key' | 'cursor'>): Page {
  const isPaged = !Array.isArray(answer);
  const { values: items, next } = (isPaged ? (answer ?? {}) : { values: answer }) as Partial<Page>;
  const values = Array.isArray(items) ? items.flatMap((item) => optionIn(item) ?? []) : [];
  if (!Array.isArray(items) || (values.length === 0 && items.some((item) => item != null)))
    throw new TypeError(`querybar: the loader of "${key}" must give a list of values.`);
  // Some servers end with an empty cursor, and a loader that ignores the cursor would never end.
  return { values, next: next == null || next === '' || next === cursor ? undefined : next, isPaged };
}

/** `valuesFrom` counts many rows in slices, so that typing goes on meanwhile. */
function slicedOf(loader: ValueLoader): ValueLoader | undefined {
  return (loader as { inSlices?: ValueLoader }).inSlices;
}

/** Whether a loader needs no server, and so may be asked about any word. */
export function isLocal(loader: ValueLoader): boolean {
  return slicedOf(loader) !== undefined || isInstant(loader);
}

/** Asks a loader for one page that has values, or for the last. */
export async function loadPage(loader: ValueLoader, request: ValueRequest, emptyPages = 0): Promise<Page> {
  const page = pageIn(await (slicedOf(loader) ?? loader)(request), request);
  if (page.values.length > 0 || page.next === undefined || request.signal.aborted) return page;
  return emptyPages + 1 < MOST_EMPTY_PAGES
    ? loadPage(loader, { ...request, cursor: page.next }, emptyPages + 1)
    : { values: [] };
}

/**
 * The query that a loader gets for the rest of a text. One with an error would find nothing and so leave no value
 * to suggest, so the faulty clauses are taken out of the text.
 */
export function restQuery(rest: string, settings: Settings): Query {
  const { query, outline } = analyze(rest, settings);
  if (query.valid) return query;
  const errors = query.diagnostics.filter(({ severity }) => severity === 'error');
  const sound = outline.clauses.filter(
    ({ from, to }) => !errors.some((one) => from <= one.from && one.from < to),
  );
  const kept = sound.map((clause, index) => {
    const before = sound[index - 1];
    const gap = before && !errors.some(({ from }) => before.to <= from && from < clause.from);
    return (gap ? rest.slice(before.to, clause.from) : ' ') + rest.slice(clause.from, clause.to);
  });
  const mended = analyze(kept.join('').trim(), settings).query;
  return mended.valid ? mended : analyze('', settings).query;
}
