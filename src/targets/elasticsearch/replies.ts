import type { ValueOption } from '../../schema/types.js';

/** The parts of a search's reply that are read here. One of a multi-search's replies may be an error. */
interface SearchReply {
  aggregations?: unknown;
  suggest?: unknown;
  error?: unknown;
  /** OpenSearch's client wraps the reply. */
  body?: unknown;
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
function keyOf({ key, key_as_string: text }: Json): string {
  return String(text ?? (isObject(key) ? Object.values(key).join('|') : key));
}

function reasonOf(error: unknown): string {
  return String(isObject(error) ? (error.reason ?? error.type) : error);
}

/** The reply itself, if the search succeeded. */
function opened(given: SearchReply): SearchReply {
  const reply: SearchReply = isObject(given.body) ? given.body : given;
  const { error } = reply;
  if (!error) return reply;
  throw new Error(`The search failed: ${reasonOf(error)}`, { cause: error });
}

/**
 * The buckets of an aggregation as values with counts, for suggestions and chips. A list of names leads through
 * aggregations of one bucket, such as `nested`. `countFrom` names an aggregation in each bucket whose count to
 * use, such as a `reverseNested`.
 */
export function readAggregation(
  reply: SearchReply,
  name: string | readonly string[],
  options: { countFrom?: string } = {},
): ValueOption[] {
  const { aggregations } = opened(reply);
  // A search that reached no index has no aggregations at all.
  if (aggregations === undefined) return [];
  const path = [name].flat();
  const { buckets } = path.reduce(partNamed, aggregations as Json);
  if (!isObject(buckets)) throw new TypeError(`"${path.join(' > ')}" has no buckets`);
  const isKeyed = !Array.isArray(buckets);
  return Object.entries(buckets as Record<string, Json>).map(([key, bucket]) => ({
    value: isKeyed ? key : keyOf(bucket),
    count: Number(
      (options.countFrom === undefined ? bucket : partNamed(bucket, options.countFrom)).doc_count,
    ),
  }));
}

/** What a term, phrase or completion suggester offers, best first for each word, without repeats. */
export function readSuggestions(reply: SearchReply, name: string): ValueOption[] {
  const { suggest } = opened(reply);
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
