// Counts a key's values with aggregations, so that each count is the number of rows that picking its value finds.
import { fold, foldLoosely } from '../../schema/fold.js';
import { holdsNumbers, isTextual } from '../../schema/kinds.js';
import { fieldAt, listedOptions } from '../../schema/lookup.js';
import { containingPattern } from '../../targets/elasticsearch/aggregations.js';
import { flatten, type Property } from '../../targets/elasticsearch/properties.js';
import {
  holdsDays,
  indexedField,
  indexedType,
  innerScope,
  wholeValueField,
  type IndexedField,
  type IndexScope,
} from '../../targets/elasticsearch/scope.js';
import { hasValue } from '../../targets/elasticsearch/value-clauses.js';
import { NOWHERE } from '../../query/combine.js';
import { refuse } from '../../query/error.js';
import type { FacetValue } from '../types.js';

/** A bucket of a reply, with the aggregations inside it under the names that this file gives them. */
export interface Bucket {
  key: string | number;
  key_as_string?: string;
  doc_count: number;
  items?: Bucket;
  rows?: Bucket;
  values?: { buckets: Bucket[] | Record<string, Bucket> };
  spellings?: { buckets: Bucket[] };
}

/** The aggregations to put in a bucket, and how to read that bucket of the reply. */
export interface Counter {
  aggs: object;
  read(bucket: Bucket): FacetValue[];
}

/** What is asked of a key. */
interface Wanted {
  /** Each of its words must be in the value or its label. */
  text: string;
  /** How many of the commonest values. */
  count: number;
  /** The index's fields as they are now. Only a record needs them. */
  properties(): Promise<Record<string, Property>>;
}

// Buckets are merged and picked afterwards, and a shard's commonest values need not be those of the index.
const SPARE_BUCKETS = 500;

/** Finds a key such as `items.sku`, and the paths of the nested documents that it is in. */
export function locate(
  scope: IndexScope,
  key: string,
  paths: string[] = [],
): [IndexScope, IndexedField, string[]] {
  const outer = Object.keys(scope.fields).find(
    (each) => scope.fields[each]?.kind === 'nested' && key.startsWith(`${each}.`),
  );
  if (outer === undefined || fieldAt(scope.fields, key)) return [scope, indexedField(scope, key), paths];
  const items = indexedField(scope, outer);
  const inner = items.settings.object ? paths : [...paths, items.name];
  return locate(innerScope(scope, items), key.slice(outer.length + 1), inner);
}

/** A bucket's key as it is typed. */
function typedValue(target: IndexedField, { key, key_as_string: text }: Bucket): string {
  if (target.field.kind === 'date') {
    const instant = new Date(key).toISOString();
    return holdsDays(target) ? instant.slice(0, 10) : instant;
  }
  // The float 19.99 comes back as 19.989999771118164.
  const rounded = indexedType(target) === 'float' && Number(Number(key).toPrecision(7));
  return String(rounded && Math.fround(rounded) === key ? rounded : (text ?? key));
}

/** The buckets of a field's values. Without a normalized field, each spelling of a value has one, and they are merged. */
function valueCounter(target: IndexedField, { text, count }: Wanted, inBucket: object): Counter {
  const { field, normalized, keyword } = target;
  // An enum without a normalized field is searched for its declared spelling alone.
  const groupOf = isTextual(field) ? target.fold : normalized && !holdsNumbers(field) ? fold : String;
  const listed = new Map(listedOptions(field).map((option) => [groupOf(option.value), option]));
  // A label may hold the words in place of its value.
  const narrows = isTextual(field) && text.trim() !== '' && ![...listed.values()].some(({ label }) => label);
  const terms = { size: count + SPARE_BUCKETS, ...(narrows && { include: containingPattern(text) }) };
  const hasSpellings = isTextual(field) && normalized && keyword && keyword !== normalized;
  return {
    aggs: {
      values: { terms: { ...terms, field: normalized ?? wholeValueField(target) }, ...inBucket },
      ...(hasSpellings && { spellings: { terms: { ...terms, field: keyword } } }),
    },
    read({ values, spellings }) {
      // The commonest spelling comes last, and so stays.
      const stored = (spellings?.buckets ?? []).map(({ key }) => String(key)).reverse();
      const spelt = new Map(stored.map((spelling) => [groupOf(spelling), spelling]));
      const groups = new Map<string, FacetValue>();
      for (const bucket of Object.values(values?.buckets ?? [])) {
        const typed = typedValue(target, bucket);
        const group = groupOf(typed);
        if (field.kind === 'enum' && !listed.has(group)) continue;
        const { value = spelt.get(group) ?? typed, label } = groups.get(group) ?? listed.get(group) ?? {};
        const total = (groups.get(group)?.count ?? 0) + (bucket.rows ?? bucket).doc_count;
        groups.set(group, { value, ...(label !== undefined && { label }), count: total });
      }
      return [...groups.values()];
    },
  };
}

/** The names of a record. The mapping has those of every scope, so each is counted, and only some are found. */
async function nameCounter(
  scope: IndexScope,
  target: IndexedField,
  wanted: Wanted,
  inBucket: object,
): Promise<Counter> {
  const prefix = `${target.name}.`;
  const allNames = (properties: Record<string, Property>, outer: string): string[] =>
    flatten(properties, false, outer).flatMap(([name, property]) =>
      property.type === 'nested' ? allNames(property.properties ?? {}, `${name}.`) : name,
    );
  const filters = allNames(await wanted.properties(), '')
    .flatMap((name) => (name.startsWith(prefix) ? name.slice(prefix.length) : []))
    .map((name) => [name, indexedField(scope, `${target.key}.${name}`)] as const)
    .flatMap(([name, named]) => (named.record ? [[name, hasValue(named, NOWHERE)]] : []));
  return {
    aggs:
      filters.length > 0
        ? { values: { filters: { filters: Object.fromEntries(filters) }, ...inBucket } }
        : {},
    read: ({ values }) =>
      Object.entries(values?.buckets ?? {}).map(([value, bucket]) => ({
        value,
        count: (bucket.rows ?? bucket).doc_count,
      })),
  };
}

/** The counter of a key's commonest values. */
export async function counterFor(root: IndexScope, key: string, wanted: Wanted): Promise<Counter> {
  const [scope, target, paths] = locate(root, key);
  if (target.field.kind === 'nested') refuse('invalid-operator', `"${key}" has no values of its own`);
  // Inside a nested field, a bucket counts items, and this counts their documents.
  const inBucket = paths.length > 0 ? { aggs: { rows: { reverse_nested: {} } } } : {};
  const { aggs, read } =
    target.field.kind === 'record'
      ? await nameCounter(scope, target, wanted, inBucket)
      : valueCounter(target, wanted, inBucket);
  const words = foldLoosely(wanted.text).split(/[\s*]+/);
  const isWanted = ({ value, label = '', count }: FacetValue): boolean =>
    count > 0 && words.every((word) => foldLoosely(`${value} ${label}`).includes(word));
  const path = paths.at(-1);
  return {
    aggs: path ? { items: { nested: { path }, aggs } } : aggs,
    read: (bucket) =>
      read(bucket.items ?? bucket)
        .filter(isWanted)
        .sort((first, second) => second.count - first.count)
        .slice(0, wanted.count),
  };
}
