import { LOAD_TIMEOUT, loadPage } from '../assist/values/loader.js';
import type { Query } from '../query/types.js';
import type { ResolvedFieldKey } from '../schema/keys.js';
import type { Schema, ValueList, ValueOption } from '../schema/types.js';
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
export function listedValues({ field }: ResolvedFieldKey): ValueList | undefined {
  if (field?.kind === 'enum') return field.choices;
  return typeof field?.values === 'function' ? undefined : field?.values;
}

/** Whether only a loader knows a field's words. */
export function isLoaded({ field, op }: ResolvedFieldKey): boolean {
  if (op || typeof field?.values !== 'function') return false;
  return ['text', 'keyword', 'ip'].includes(field.kind) || (field.kind === 'number' && field.ids === true);
}

/** What the calls to loaders for one text share. */
export interface Loading {
  schema: Schema | undefined;
  signal: AbortSignal;
  /** Hears of the values that arrive, so that the bar can show a query by the names of its ids. */
  onValues?: ((target: ResolvedFieldKey, options: readonly ValueOption[]) => void) | undefined;
}

/** What a field's loader has for a text. One that fails or hangs has nothing. With `slip`, only what is near that word. */
export async function loadValues(
  target: ResolvedFieldKey,
  text: string,
  { schema, signal, onValues }: Loading,
  slip?: string,
): Promise<readonly ValueOption[]> {
  const { field, name: key } = target;
  if (typeof field?.values !== 'function') return [];
  // The loader gets no condition, so that it finds a value even if the rest of the text rules out its rows.
  const query: Query = { version: 1, text: '', root: null, sort: [], diagnostics: [], valid: true };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, reject) => (timer = setTimeout(reject, LOAD_TIMEOUT)));
  try {
    const page = loadPage(field.values, { key, text, query, schema, signal });
    const { values: options } = await Promise.race([page, late]);
    onValues?.(target, options);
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
  } finally {
    clearTimeout(timer);
  }
}

/** How many rows a query finds. */
export type CountRows<S extends Schema = Schema> = (
  query: Query<S>,
  context: { signal: AbortSignal },
) => number | Promise<number>;

/** An app's way to count, and how often it may be used. */
export interface Counting {
  count: CountRows;
  signal: AbortSignal;
  calls: number;
}

/** Counts rows within a budget of calls, and never asks about one text twice. */
export class Counter {
  hasFailed = false;
  private readonly counts = new Map<string, Promise<number | undefined>>();

  constructor(private readonly counting: Counting) {}

  get left(): number {
    return this.counting.calls - this.counts.size;
  }

  /** Nothing if the call fails, or none is left. It rejects if the signal has aborted. */
  async count(query: Query): Promise<number | undefined> {
    const { count, signal } = this.counting;
    if (!this.counts.has(query.text) && this.left > 0) {
      signal.throwIfAborted();
      const counted = (async () => Number(await count(query, { signal })))();
      this.counts.set(
        query.text,
        counted.catch(() => void (this.hasFailed = true)),
      );
    }
    return this.counts.get(query.text);
  }
}
