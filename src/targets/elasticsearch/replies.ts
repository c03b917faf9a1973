import type { ValueOption } from '../../schema/types.js';
import { assertNoOthers } from './strict.js';
import type { Scalar } from './types.js';

/** The parts of a search's reply that are read here. One of a multi-search's replies may be an error. */
interface SearchReply {
  timed_out?: boolean;
  _shards?: { failed?: number; failures?: readonly unknown[] };
  _clusters?: { skipped?: number; partial?: number; failed?: number };
  aggregations?: unknown;
  suggest?: unknown;
  error?: unknown;
  /** OpenSearch's client wraps the reply. */
  body?: unknown;
}

/** How a reply is read. */
interface ReadOptions {
  /** Takes a reply that timed out or lost shards, whose counts are too low. */
  partial?: boolean;
}

type Json = Readonly<Record<string, unknown>>;

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null;
}

/** The part of a reply under a name. With `typed_keys`, the name follows a type: `sterms#labels`. */
function partNamed(parent: unknown, name: string): Json {
  const entries = isObject(parent) ? Object.entries(parent) : [];
  const part = (entries.find(([key]) => key === name) ??
    entries.find(([key]) => key.endsWith(`#${name}`)))?.[1];
  if (!isObject(part)) throw new TypeError(`The reply has no "${name}"`);
  return part;
}

function listOf(value: unknown): Json[] {
  return [value].flat().filter(isObject);
}

// A boolean's key is 0 or 1 and a date's is milliseconds; their strings can be typed. A composite's is an object.
function keyOf({ key, key_as_string: text }: Json, dates: readonly unknown[]): string {
  if (text !== undefined || !isObject(key)) return String(text ?? key);
  const isTime = (name: string, value: unknown): value is number =>
    dates.includes(name) && typeof value === 'number';
  return Object.entries(key)
    .map(([name, value]) => (isTime(name, value) ? new Date(value).toISOString() : value))
    .join('|');
}

/** What went wrong at bottom. The outer reason is mostly "all shards failed". */
function reasonOf(error: unknown): string {
  if (!isObject(error)) return String(error);
  const [root] = listOf(error.root_cause);
  // A shard's failure holds its error under `reason`.
  if (root ?? isObject(error.reason)) return reasonOf(root ?? error.reason);
  return String(error.reason ?? error.type) + (error.caused_by ? `: ${reasonOf(error.caused_by)}` : '');
}

/** The reply itself, if the search succeeded in full. */
export function openReply<Reply extends SearchReply>(
  given: Reply,
  { partial, ...others }: ReadOptions = {},
): Reply {
  assertNoOthers('The reader of a reply', others);
  const reply = isObject(given.body) ? (given.body as Reply) : given;
  const { error, timed_out: timedOut, _shards: shards, _clusters: clusters } = reply;
  if (error) throw new Error(`The search failed: ${reasonOf(error)}`, { cause: error });
  const [failure] = shards?.failures ?? [];
  const fault =
    (timedOut && 'timed out') ||
    (shards?.failed &&
      `failed on ${shards.failed} of its shards (${reasonOf(failure ?? 'no reason given')})`) ||
    ((clusters?.skipped || clusters?.partial || clusters?.failed) && 'missed some of its clusters');
  if (!fault || partial) return reply;
  throw new Error(`The search ${fault}. To read what it found, pass { partial: true }`, { cause: failure });
}

/**
 * The buckets of an aggregation as values with counts, for suggestions and chips. A list of names leads through
 * aggregations of one bucket, such as `nested`. `countFrom` names an aggregation in each bucket whose count to
 * use, such as a `reverseNested`.
 */
export function readAggregation(
  reply: SearchReply,
  name: string | readonly string[],
  { countFrom, ...options }: ReadOptions & { countFrom?: string } = {},
): ValueOption[] {
  const { aggregations } = openReply(reply, options);
  // A search that reached no index has no aggregations at all.
  if (aggregations === undefined) return [];
  const path = [name].flat();
  const { buckets, meta } = path.reduce(partNamed, aggregations as Json);
  if (!isObject(buckets)) throw new TypeError(`"${path.join(' > ')}" has no buckets`);
  const dates = isObject(meta) && Array.isArray(meta.dates) ? meta.dates : [];
  const isKeyed = !Array.isArray(buckets);
  return Object.entries(buckets as Record<string, Json>).map(([key, bucket]) => ({
    value: isKeyed ? key : keyOf(bucket, dates),
    count: Number((countFrom === undefined ? bucket : partNamed(bucket, countFrom)).doc_count),
  }));
}

/** The `after` for a composite's next page. After the last page there is none. */
export function readAfterKey(
  reply: SearchReply,
  name: string | readonly string[],
  options?: ReadOptions,
): Record<string, Scalar> | undefined {
  const { aggregations } = openReply(reply, options);
  if (aggregations === undefined) return undefined;
  return [name].flat().reduce(partNamed, aggregations as Json).after_key as
    Record<string, Scalar> | undefined;
}

/** What a term, phrase or completion suggester offers, best first for each word, without repeats. */
export function readSuggestions(reply: SearchReply, name: string, options?: ReadOptions): ValueOption[] {
  const { suggest } = openReply(reply, options);
  if (suggest === undefined) return [];
  const suggestions = new Map<string, ValueOption>();
  for (const option of listOf(partNamed(suggest, name)).flatMap((entry) => listOf(entry.options))) {
    const value = String(option.text);
    // A phrase that `collate` found in no document.
    if (option.collate_match === false || suggestions.has(value)) continue;
    suggestions.set(value, typeof option.freq === 'number' ? { value, count: option.freq } : { value });
  }
  return [...suggestions.values()];
}

/** The operations of a bulk request that failed, by their position in it. The request succeeds all the same. */
export function readBulkErrors(reply: {
  items?: unknown;
  body?: unknown;
}): { position: number; id: string; reason: string }[] {
  const { items } = isObject(reply.body) ? reply.body : reply;
  if (!Array.isArray(items)) throw new TypeError('Expected the reply to a bulk request');
  return listOf(items).flatMap((item, position) => {
    const { _id: id, error } = listOf(Object.values(item))[0] ?? {};
    return error ? { position, id: String(id ?? ''), reason: reasonOf(error) } : [];
  });
}
