/** The name of the normalizer that `toMapping` declares. */
export const NORMALIZER = 'querybar_lowercase';

/** The name of the normalizer, and of the analyser, that also drop accents. */
export const LOOSE = 'querybar_loose';

export const TEXT_TYPES = ['text', 'match_only_text', 'search_as_you_type'];
export const KEYWORD_TYPES = ['keyword', 'constant_keyword', 'wildcard'];
export const INTEGER_TYPES = ['long', 'integer', 'short', 'byte', 'unsigned_long'];
export const DECIMAL_TYPES = ['double', 'float', 'half_float', 'scaled_float'];
export const DATE_TYPES = ['date', 'date_nanos'];

// What any other normalizer does is in the index's settings, which a mapping doesn't hold.
const LOWER_CASING = ['lowercase', NORMALIZER];

/** A field of a mapping. */
export interface Property {
  type?: string;
  properties?: Record<string, Property>;
  fields?: Record<string, Property>;
  normalizer?: string;
  format?: string;
  index?: boolean;
  enabled?: boolean;
  doc_values?: boolean;
  ignore_above?: number;
  index_options?: string;
  dynamic?: boolean | string;
  /** What an alias stands for. */
  path?: string;
  /** Which of several `passthrough` objects lends a name to the root. */
  priority?: number;
  /** Some of the indices lack it. */
  optional?: boolean;
  /** The ways in which the indices map it, where they differ. */
  conflict?: string;
}

/** A whole mapping. */
export interface Mapping extends Property {
  runtime?: Record<string, Property>;
  /** OpenSearch's runtime fields. */
  derived?: Record<string, Property>;
  dynamic_templates?: Record<
    string,
    { path_match?: string | string[]; match_mapping_type?: string; mapping?: Property }
  >[];
}

/** A mapping's properties, with the names that it gives in other ways: runtime fields, and those of `passthrough` objects. */
function allProperties({ properties = {}, runtime = {}, derived = {} }: Mapping): Record<string, Property> {
  const named = new Map(flatten(properties, true));
  const passthroughs = [...named].filter(([, { type }]) => type === 'passthrough');
  passthroughs.sort(([, first], [, second]) => (first.priority ?? 0) - (second.priority ?? 0));
  const lent = passthroughs
    .flatMap(([outer, { properties: inside = {} }]) =>
      flatten(inside).map(([name]): Named => [name, { type: 'alias', path: `${outer}.${name}` }]),
    )
    .filter(([name]) => !named.has(name));
  const computed = Object.entries(runtime).flatMap(([name, { type, fields = {} }]): Named[] =>
    type === 'composite'
      ? Object.entries(fields).map(([part, inner]) => [`${name}.${part}`, { type: inner.type }])
      : [[name, { type }]],
  );
  const unsorted = Object.entries(derived).map(([name, { type }]): Named => [
    name,
    { type, doc_values: false },
  ]);
  return { ...properties, ...Object.fromEntries([...lent, ...computed, ...unsorted]) };
}

/** All that one query can't bridge between two indices. */
function describe(property: Property): string {
  const { normalizer, path, format } = property;
  const detail = normalizer ?? path ?? (isDayFormat(format) ? 'days' : undefined);
  return typeOf(property) + (detail ? ` (${detail})` : '');
}

/** What holds for a field in each of the indices that have it. */
function mergeProperty(found: readonly Property[], indexCount: number): Property {
  const kinds = [...new Set(found.map(describe))];
  if (kinds.length > 1)
    return { type: 'conflict', conflict: kinds.join(' in one index and ') + ' in another' };
  const merged: Property = Object.assign({}, ...found, { optional: found.length < indexCount });
  for (const name of ['index', 'enabled', 'doc_values'] as const) {
    if (found.some((each) => each[name] === false)) merged[name] = false;
  }
  if (merged.ignore_above)
    merged.ignore_above = Math.min(...found.map((each) => each.ignore_above ?? Infinity));
  if (merged.properties)
    merged.properties = mergeProperties(
      found.map((each) => each.properties),
      indexCount,
    );
  // A search of a subfield would silently miss the indices that lack it.
  const subfields = Object.entries(
    mergeProperties(
      found.map((each) => each.fields),
      found.length,
    ),
  );
  merged.fields = Object.fromEntries(subfields.filter(([, each]) => !each.optional && !each.conflict));
  return merged;
}

function mergeProperties(
  lists: readonly Property['properties'][],
  indexCount: number,
): Record<string, Property> {
  const byName = new Map<string, Property[]>();
  for (const [name, property] of lists.flatMap((list) => Object.entries(list ?? {}))) {
    byName
      .set(name, byName.get(name) ?? [])
      .get(name)
      ?.push(property);
  }
  return Object.fromEntries(Array.from(byName, ([name, found]) => [name, mergeProperty(found, indexCount)]));
}

/** The mapping of each index in any of a mapping's wrappings, the newest last. */
function mappingsIn(wrapped: unknown): (Mapping | undefined)[] {
  const outer = (wrapped ?? {}) as Mapping & { mappings?: Mapping; body?: unknown; statusCode?: unknown };
  if (outer.mappings?.properties) return [outer.mappings];
  if (outer.properties) return [outer];
  // The reply as OpenSearch's client gives it.
  if (typeof outer.statusCode === 'number') return mappingsIn(outer.body);
  // The reply of `indices.getMapping`, by index name. The names of an alias's indices count up.
  const indices = Object.entries(outer as Record<string, { mappings?: Mapping } | null>);
  return indices.sort(([first], [second]) => (first < second ? -1 : 1)).map(([, index]) => index?.mappings);
}

/** One mapping that is true of an index, or of all those behind an alias or a data stream. */
export function mappingIn(wrapped: unknown): Mapping & { properties: Record<string, Property> } {
  const mappings = mappingsIn(wrapped);
  const newest = mappings.findLast((mapping) => mapping?.properties);
  if (!newest)
    throw new TypeError('Expected a mapping with `properties`, or the reply of `indices.getMapping`');
  const lists = mappings.map((mapping) => mapping && allProperties(mapping));
  return { ...newest, properties: mergeProperties(lists, lists.length) };
}

/** A field's type. To a query, a `passthrough` object is like any other. */
export function typeOf({ type = 'object' }: Property): string {
  return type === 'passthrough' ? 'object' : type;
}

/** The length past which only a string's words are indexed, if it has both words with positions and such a limit. */
export function longestWhole(property: Property, whole: Property | undefined): number | undefined {
  const hasPositions = property.type === 'text' && !['docs', 'freqs'].includes(property.index_options ?? '');
  return hasPositions ? whole?.ignore_above : undefined;
}

/** Lists the fields inside plain objects under dotted names, as queries name them, and if asked the objects too. */
export function flatten(properties: Record<string, Property>, withObjects = false, prefix = ''): Named[] {
  return Object.entries(properties).flatMap(([name, property]): Named[] => {
    const own: Named[] = [[prefix + name, property]];
    const isObject = typeOf(property) === 'object' && property.enabled !== false;
    if (!isObject || !property.properties) return own;
    return [...(withObjects ? own : []), ...flatten(property.properties, withObjects, `${prefix}${name}.`)];
  });
}

type Named = readonly [name: string, property: Property];

/** Where a string is indexed whole, in lower case, without accents, and for completion: in its field or in a subfield. */
export function stringForms(
  name: string,
  property: Property,
): Record<'keyword' | 'normalized' | 'loose' | 'completion', Named | undefined> {
  const subfields = Object.entries(property.fields ?? {}).map(
    ([suffix, sub]) => [`${name}.${suffix}`, sub] as const,
  );
  const forms = [[name, property] as const, ...subfields].filter(([, form]) => form.index !== false);
  const keywords = forms.filter(([, form]) => KEYWORD_TYPES.includes(form.type ?? ''));
  const normalized = keywords.find(([, form]) => LOWER_CASING.includes(form.normalizer ?? ''));
  const loose = keywords.find(([, form]) => form.normalizer === LOOSE);
  const keyword = keywords.find(([, form]) => !form.normalizer) ?? normalized ?? keywords[0];
  const completion = forms.find(([, form]) => form.type === 'completion');
  return { keyword, normalized, loose, completion };
}

const DAY_FORMAT_NAME =
  /^(?:strict_)?(?:(?:basic_)?(?:ordinal_|week_)?date|year(?:_month(?:_day)?)?|weekyear(?:_week(?:_day)?)?)$/;
// The letters of Java's patterns for eras, years, quarters, months, weeks and days.
const DAY_PATTERN = /^(?:'[^']*'|[GuyYQqMLwWDdEecF]|[^A-Za-z'])+$/;

/** Whether a date field's `format` takes no time of day. */
export function isDayFormat(format: unknown): format is string {
  if (typeof format !== 'string') return false;
  return format.split('||').every((each) => DAY_FORMAT_NAME.test(each) || DAY_PATTERN.test(each));
}
