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
}

/** A whole mapping. */
export interface Mapping extends Property {
  dynamic_templates?: Record<
    string,
    { path_match?: string | string[]; match_mapping_type?: string; mapping?: Property }
  >[];
}

/** Takes a mapping out of any of its wrappings. */
export function mappingIn(wrapped: unknown): Mapping {
  const outer = (wrapped ?? {}) as Mapping & { mappings?: Mapping; body?: unknown; statusCode?: unknown };
  if (outer.mappings?.properties) return outer.mappings;
  if (outer.properties) return outer;
  // The reply as OpenSearch's client gives it.
  if (typeof outer.statusCode === 'number') return mappingIn(outer.body);
  // The reply of `indices.getMapping`, by index name.
  const indices = Object.values(outer) as ({ mappings?: Mapping } | null)[];
  const mapping = indices.length === 1 ? indices[0]?.mappings : undefined;
  if (mapping?.properties) return mapping;
  throw new TypeError('Expected a mapping with `properties`, or the mapping reply of one index');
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
    const isObject = (property.type ?? 'object') === 'object' && property.enabled !== false;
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
