import { foldLoosely } from '../../schema/fold.js';
import { ignoresAccents, type FieldKind } from '../../schema/kinds.js';
import type { Field, Fields } from '../../schema/types.js';
import { looseChanges } from '../loose-letters.js';
import { clauseBuilder, type ClauseInput } from './clause-builder.js';
import { withExtraFields, type WithExtraFields } from './extra-fields.js';
import { LOOSE, NORMALIZER } from './properties.js';
import {
  ANY_NAME,
  indexedField,
  innerScope,
  rootScope,
  standardType,
  type IndexedField,
  type IndexScope,
} from './scope.js';
import { assertNoOthers, checkClause } from './strict.js';
import type { DslClause, ExtraFields } from './types.js';
import type { ElasticsearchOptions } from './where.js';

/** What an analyzer or a normalizer does to a text. */
interface AnalysisSteps {
  type: 'custom';
  char_filter: string[];
  filter: string[];
}

/** An index's `analysis` settings. */
interface IndexAnalysis {
  char_filter: Record<string, { type: 'mapping'; mappings: string[] }>;
  normalizer: Record<string, AnalysisSteps>;
  analyzer?: Record<string, AnalysisSteps & { tokenizer: string }>;
}

// A rule is trimmed, and cut at its arrow.
function escaped(text: string): string {
  return text.replace(/[\s\\=>#]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

// `asciifolding` leaves Greek and Cyrillic accents, and `icu_folding` needs a plugin and folds more.
function looseRules(): string[] {
  const changes = new Map(looseChanges());
  // Half-width kana and their voicing marks become one letter.
  for (let code = 0xff66; code <= 0xff9d; code++) {
    for (const pair of ['\uff9e', '\uff9f'].map((mark) => String.fromCharCode(code) + mark)) {
      if (foldLoosely(pair).length === 1) changes.set(pair, foldLoosely(pair));
    }
  }
  return Array.from(changes, ([from, to]) => `${escaped(from)} => ${escaped(to)}`);
}

function lowerCasing(charFilter: string): AnalysisSteps {
  return { type: 'custom', char_filter: [charFilter], filter: ['lowercase'] };
}

/** The settings that declare these of the two names. */
function analysisFor(names: ReadonlySet<string>): IndexAnalysis {
  const analysis: IndexAnalysis = { char_filter: {}, normalizer: {} };
  if (names.has(NORMALIZER)) {
    // Lower-casing leaves a final ς as it is, so ΟΔΟΣ and οδος would differ.
    analysis.char_filter.querybar_sigma = { type: 'mapping', mappings: ['ς => σ'] };
    analysis.normalizer[NORMALIZER] = lowerCasing('querybar_sigma');
  }
  if (names.has(LOOSE)) {
    analysis.char_filter[LOOSE] = { type: 'mapping', mappings: looseRules() };
    analysis.normalizer[LOOSE] = lowerCasing(LOOSE);
    analysis.analyzer = { [LOOSE]: { ...lowerCasing(LOOSE), tokenizer: 'standard' } };
  }
  return analysis;
}

// A term may have 32,766 bytes, and a character takes up to four. A longer one would fail its whole document.
const LONGEST_KEYWORD = 8191;

/** The fields of a mapping, by name. */
type MappingProperties = Record<string, MappingProperty>;

/** One field of a mapping. */
type MappingProperty =
  | { type: 'text'; analyzer?: string; fields?: MappingProperties }
  | { type: 'keyword'; normalizer?: string; ignore_above?: number; fields?: MappingProperties }
  | { type: 'long' }
  | { type: 'double' }
  | { type: 'ip' }
  | { type: 'date' }
  | { type: 'boolean' }
  | { type: 'completion' }
  | { type: 'nested'; properties: MappingProperties }
  | { type: 'object'; properties: MappingProperties; dynamic?: 'true' };

/** Maps the fields whose names are not known in advance. */
type DynamicTemplate = Record<
  string,
  { path_match: string; match_mapping_type?: 'object'; mapping: MappingProperty }
>;

/** Another name for an index. */
interface IndexAlias<Filter> {
  /** The alias shows only the documents that meet this. */
  filter?: Filter;
  is_write_index?: boolean;
  routing?: string;
}

/** What an index has besides its fields. */
interface IndexOptions<F extends Fields> {
  /** Such as `number_of_shards`. An `analysis` is merged with the one that the fields need. */
  settings?: { readonly analysis?: Readonly<Record<string, object>>; readonly [name: string]: unknown };
  aliases?: Readonly<Record<string, IndexAlias<ClauseInput<F>>>>;
  /** What happens to a document's other fields: `false` only stores them, and `strict` refuses the document. */
  dynamic?: boolean | 'strict';
}

/** Settings for `toMapping`, or for `indices.putSettings` later, since none of them is fixed when an index is made. */
export const indexPresets = {
  /** One node, on which a replica would leave the index yellow for good. */
  singleNode: { number_of_replicas: 0 },
  /** While an index is first filled. Nothing written can be found, and nothing has a copy, until `search`. */
  bulkLoad: { number_of_replicas: 0, refresh_interval: '-1' },
  /** A replica where there is a node for it, and changes found within a second. */
  search: { auto_expand_replicas: '0-1', refresh_interval: '1s' },
} as const;

/** The body of a request that creates an index. */
export interface IndexDefinition {
  settings?: { analysis: IndexAnalysis };
  mappings: {
    properties: MappingProperties;
    dynamic?: 'true' | 'false' | 'strict';
    dynamic_templates?: DynamicTemplate[];
  };
  aliases?: Record<string, IndexAlias<DslClause>>;
}

function hasLooseWords(field: Field): boolean {
  return field.kind === 'text' && ignoresAccents(field, 'part');
}

function stringProperty(scope: IndexScope, target: IndexedField): MappingProperty {
  const { key, field, name, keyword, normalized, loose, settings } = target;
  const limit = field.kind === 'text' ? { ignore_above: settings.ignoreAbove ?? LONGEST_KEYWORD } : {};
  const byName = new Map<string, MappingProperty>();
  if (keyword) byName.set(keyword, { type: 'keyword', ...limit });
  if (normalized) byName.set(normalized, { type: 'keyword', normalizer: NORMALIZER, ...limit });
  if (loose) byName.set(loose, { type: 'keyword', normalizer: LOOSE, ...limit });
  if (settings.completion) byName.set(scope.prefix + settings.completion, { type: 'completion' });

  const main: MappingProperty =
    byName.get(name) ??
    (field.kind === 'text'
      ? { type: 'text', ...(hasLooseWords(field) && { analyzer: LOOSE }) }
      : { type: 'keyword' });
  byName.delete(name);
  const subfields = [...byName].map(([full, property]): [string, MappingProperty] => {
    const suffix = full.slice(name.length + 1);
    // Only a subfield is filled from the field's own value.
    if (!full.startsWith(`${name}.`) || suffix.includes('.')) {
      throw new TypeError(
        `toMapping can't declare "${full}" for "${key}": it is not a subfield of "${name}"`,
      );
    }
    return [suffix, property];
  });
  return subfields.length > 0
    ? ({ ...main, fields: Object.fromEntries(subfields) } as MappingProperty)
    : main;
}

function scalarProperty(_: IndexScope, { field }: IndexedField): MappingProperty {
  return { type: standardType(field) };
}

const PROPERTIES: Record<FieldKind, (scope: IndexScope, target: IndexedField) => MappingProperty> = {
  text: stringProperty,
  keyword: stringProperty,
  enum: (scope, target) =>
    (standardType(target.field) === 'keyword' ? stringProperty : scalarProperty)(scope, target),
  ip: scalarProperty,
  number: scalarProperty,
  date: scalarProperty,
  boolean: scalarProperty,
  nested: (scope, target) => ({
    type: target.settings.object ? 'object' : 'nested',
    properties: propertiesOf(innerScope(scope, target)),
  }),
  // Its names are mapped as they arrive, even where the index takes no other new fields.
  record: () => ({ type: 'object', dynamic: 'true', properties: {} }),
  custom(_, { key, settings }) {
    // Any guess would compare some apps' values in the wrong order.
    if (!settings.mapping?.type)
      throw new TypeError(`"${key}" needs a \`mapping\` with a type in \`fields\``);
    return { type: 'keyword' };
  },
};

function propertyOf(scope: IndexScope, target: IndexedField): MappingProperty {
  return {
    ...PROPERTIES[target.field.kind](scope, target),
    ...target.settings.mapping,
  } as MappingProperty;
}

function propertiesOf(scope: IndexScope): MappingProperties {
  const properties = new Map<string, MappingProperty>();
  for (const key of Object.keys(scope.fields)) {
    const target = indexedField(scope, key);
    // Elasticsearch expands a dotted name into objects.
    const name = target.name.slice(scope.prefix.length);
    const property = propertyOf(scope, target);
    const earlier = properties.get(name);
    if (earlier && JSON.stringify(earlier) !== JSON.stringify(property)) {
      throw new TypeError(`"${key}" and another field map "${target.name}" in different ways`);
    }
    properties.set(name, property);
  }
  return Object.fromEntries(properties);
}

/** Every field that holds values, at any depth. A record's stands under the name `*`. */
function leavesOf(scope: IndexScope): [IndexScope, IndexedField][] {
  return Object.keys(scope.fields).flatMap((key): [IndexScope, IndexedField][] => {
    const target = indexedField(scope, key);
    if (target.field.kind === 'record') return [[scope, indexedField(scope, `${key}.${ANY_NAME}`)]];
    return target.field.kind === 'nested' ? leavesOf(innerScope(scope, target)) : [[scope, target]];
  });
}

/** The templates that map each new name of a record. */
function templatesOf(root: IndexScope): DynamicTemplate[] {
  const records = leavesOf(root).filter(([, { record }]) => record);
  // The first template that fits is used, and one record may lie inside another.
  records.sort(([, first], [, second]) => second.name.length - first.name.length);
  return records.flatMap(([scope, target]): DynamicTemplate[] => {
    const { name } = target;
    // A dotted name is an inner object.
    const object: MappingProperty = { type: 'object', properties: {} };
    return [
      { [`${name} objects`]: { path_match: name, match_mapping_type: 'object', mapping: object } },
      { [`${name} values`]: { path_match: name, mapping: propertyOf(scope, target) } },
    ];
  });
}

/** The normalizers and analysers that the fields name. */
function analysisNames(scope: IndexScope): string[] {
  return leavesOf(scope).flatMap(([, { field, normalized, loose }]) => [
    ...(loose || hasLooseWords(field) ? [LOOSE] : []),
    ...(normalized && normalized !== loose ? [NORMALIZER] : []),
  ]);
}

function settingsOf(scope: IndexScope, given: IndexOptions<Fields>['settings']): IndexDefinition['settings'] {
  const names = new Set(analysisNames(scope));
  if (!given && names.size === 0) return undefined;
  const analysis = analysisFor(names);
  for (const [part, own] of Object.entries(given?.analysis ?? {})) {
    Object.assign(analysis, { [part]: { ...analysis[part as keyof IndexAnalysis], ...own } });
  }
  return { ...given, analysis };
}

function aliasOf<F extends Fields>(
  scope: IndexScope,
  { filter, ...alias }: IndexAlias<ClauseInput<F>>,
): IndexAlias<DslClause> {
  if (filter === undefined) return alias;
  return {
    ...alias,
    filter: checkClause(typeof filter === 'function' ? filter(clauseBuilder(scope)) : filter),
  };
}

/** The settings, mappings and aliases of an index that has every field which these options make a query name. */
export function toMapping<F extends Fields, const Extra extends ExtraFields = ExtraFields>(
  options: ElasticsearchOptions<F, Extra> & NoInfer<IndexOptions<WithExtraFields<F, Extra>>>,
): IndexDefinition {
  const scope = rootScope(options);
  const { extraFields, dynamic, aliases } = options;
  // The object may be shared with `parse` and the others, so only what looks meant for an index is refused.
  const meant = Object.entries(options).filter(([name]) =>
    /^(?:_|mappings$|properties$|runtime$|dynamic_)/.test(name),
  );
  assertNoOthers('toMapping', Object.fromEntries(meant));
  const appScope = withExtraFields(scope, extraFields);
  const properties = {
    ...propertiesOf(scope),
    ...structuredClone(extraFields as MappingProperties | undefined),
  };
  const definition: IndexDefinition = { mappings: { properties } };

  const templates = templatesOf(scope);
  if (templates.length > 0) definition.mappings.dynamic_templates = templates;
  if (dynamic !== undefined) definition.mappings.dynamic = `${dynamic}`;
  // OpenSearch builds no index of vectors unless asked.
  const hasVectors = leavesOf(appScope).some(([, { settings }]) => settings.mapping?.type === 'knn_vector');
  const settings = settingsOf(
    scope,
    hasVectors ? { 'index.knn': true, ...options.settings } : options.settings,
  );
  if (aliases) {
    const entries = Object.entries(aliases).map(([name, alias]) => [name, aliasOf(appScope, alias)]);
    definition.aliases = Object.fromEntries(entries);
  }
  return settings ? { settings, ...definition } : definition;
}
