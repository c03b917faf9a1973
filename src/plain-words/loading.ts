import { loadPage } from '../assist/choices/load-values.js';
import { learnNames } from '../assist/names/learn-names.js';
import type { Query } from '../query/types.js';
import type { FieldTarget } from '../schema/keys.js';
import { toOptions } from '../schema/lookup.js';
import type { ValueList, ValueOption, ValueRequest } from '../schema/types.js';
import { nearWord, plain } from './spelling.js';

const MOST_VALUES = 200;

/** Settles as the work does, or rejects as soon as the signal aborts, even if the work ignores it. */
export async function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  let stop = (): void => {};
  const aborted = new Promise<never>((_, reject) => (stop = () => reject(signal.reason)));
  if (signal.aborted) stop();
  signal.addEventListener('abort', stop);
  return Promise.race([aborted, work]).finally(() => signal.removeEventListener('abort', stop));
}

/** The values that a field declares, as opposed to those that it loads. */
export function listedValues({ field }: FieldTarget): ValueList | undefined {
  if (field?.kind === 'enum') return field.choices;
  return typeof field?.values === 'function' ? undefined : field?.values;
}

/** Whether only a loader knows a field's words. */
export function isLoaded({ field, op }: FieldTarget): boolean {
  if (op || typeof field?.values !== 'function') return false;
  return ['text', 'keyword', 'ip'].includes(field.kind) || (field.kind === 'number' && field.ids === true);
}

/** What a field's loader has for a text. One that fails has nothing. With `slip`, only what is near that word. */
export async function loadValues(
  target: FieldTarget,
  { text, schema, signal }: Pick<ValueRequest, 'text' | 'schema' | 'signal'>,
  slip?: string,
): Promise<ValueOption[]> {
  const { field, name: key } = target;
  // The loader gets no condition, so that it finds a value even if the rest of the text rules out its rows.
  const query: Query = { version: 1, text: '', root: null, sort: [], diagnostics: [], valid: true };
  try {
    const list =
      typeof field?.values === 'function'
        ? (await loadPage(field.values, { key, text, query, schema, signal })).values
        : [];
    const options = toOptions(list).filter(
      ({ value, label }) => typeof value === 'string' && typeof (label ?? '') === 'string',
    );
    // The bar shows a reading by its names.
    learnNames(target, options);
    if (!slip && options.length <= MOST_VALUES) return options;
    // The loader may have ignored the text.
    const wanted = plain(text);
    const fits = (name: string): boolean =>
      slip
        ? name.includes(slip.charAt(0)) && !!nearWord(slip, name.split(/[^\p{L}]+/u))
        : name.includes(wanted);
    return options.filter(({ value, label }) => fits(plain(`${value} ${label ?? ''}`))).slice(0, MOST_VALUES);
  } catch {
    return [];
  }
}
