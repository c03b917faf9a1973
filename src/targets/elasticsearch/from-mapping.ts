import { field } from '../../schema/field.js';
import { fold } from '../../schema/fold.js';
import { holdsNumbers, isCaseSensitive, type FieldKind } from '../../schema/kinds.js';
import type { Field, Fields, RecordField, ScalarField } from '../../schema/types.js';
import { defineSchema } from '../../syntax/define-schema.js';
import { isLoose } from '../loose-letters.js';
import {
  DATE_TYPES,
  DECIMAL_TYPES,
  flatten,
  INTEGER_TYPES,
  isDayFormat,
  KEYWORD_TYPES,
  longestWhole,
  LOOSE,
  mappingIn,
  stringForms,
  TEXT_TYPES,
  typeOf,
  type Mapping,
  type Property,
} from './properties.js';
import { ANY_NAME, LIMITS, rootScope, standardType } from './scope.js';
import type { ExtraFields, IndexField, IndexFields } from './types.js';
import type { ElasticsearchOptions } from './where.js';

/** A field of a schema that an index can't answer for, or not in full. */
interface Misfit {
  /** Dotted if nested. */
  key: string;
  message: string;
}

type Settings = IndexField & { fields?: IndexFields };

type Report = (message: string) => void;

/** What holds for a whole mapping. */
interface Binding {
  mapping: Mapping;
  misfits: Misfit[];
}

const STRING_TYPES = [...TEXT_TYPES, ...KEYWORD_TYPES];

/** The types that each kind can be searched in. Only the app knows what a custom field holds. */
const SUITED: Record<FieldKind, readonly string[] | undefined> = {
  text: STRING_TYPES,
  keyword: STRING_TYPES,
  enum: STRING_TYPES,
  ip: ['ip'],
  number: [...INTEGER_TYPES, ...DECIMAL_TYPES],
  date: DATE_TYPES,
  boolean: ['boolean'],
  nested: ['nested', 'object'],
  record: ['object'],
  custom: undefined,
};

function bindString(field: Field, name: string, property: Property, report: Report): Settings {
  const forms = stringForms(name, property);
  const folded = isLoose(field) ? forms.loose : isCaseSensitive(field) ? undefined : forms.normalized;
  const normalized = folded?.[0];
  // A normalizer that folds more than the field does would find other rows.
  const keyword = forms.keyword?.[1].normalizer ? normalized : forms.keyword?.[0];
  if (isLoose(field) && !normalized) report(`"${name}" has no keyword field with the normalizer ${LOOSE}`);
  else if (!keyword && field.kind !== 'text')
    report(`"${name}" has no keyword field that holds its whole value`);
  const ignoreAbove = longestWhole(property, (folded ?? forms.keyword)?.[1]);
  return {
    ...(ignoreAbove && { ignoreAbove }),
    keyword: keyword ?? false,
    normalized: normalized ?? false,
    loose: forms.loose?.[0] ?? false,
    ...(field.kind === 'text' && !TEXT_TYPES.includes(property.type ?? '') && { analyzed: false }),
    ...(forms.completion && { completion: forms.completion[0] }),
  };
}

function suits(field: Field, property: Property): boolean {
  const type = typeOf(property);
  // Ids are often indexed as keywords, where a number finds them too.
  const isNumber = field.kind === 'enum' && holdsNumbers(field) && !STRING_TYPES.includes(type);
  return SUITED[isNumber ? 'number' : field.kind]?.includes(type) ?? true;
}

/** What queries must know of the mapping of a field that is no string. */
function scalarSettings(field: Field, { type = 'object', format, optional }: Property): IndexField {
  if (isDayFormat(format)) return { mapping: { type, format } };
  const matters = type === 'geo_point' || ((LIMITS[type] || optional) && type !== standardType(field));
  return matters ? { mapping: { type } } : {};
}

/** The settings of a field's own property, or nothing if it doesn't fit. */
function bindProperty(
  field: Field,
  name: string,
  property: Property | undefined,
  report: Report,
): Settings | undefined {
  const { type = 'object' } = property ?? {};
  if (!property) report(`The index has no field "${name}"`);
  else if (property.conflict) report(`"${name}" is ${property.conflict}`);
  else if (property.index === false || property.enabled === false) report(`"${name}" is not indexed`);
  else if (!suits(field, property))
    report(`"${name}" is of type ${type}, which doesn't suit kind ${field.kind}`);
  else if (STRING_TYPES.includes(type)) return bindString(field, name, property, report);
  else return scalarSettings(field, property);
  return undefined;
}

/** What dynamic mapping makes of a value when no template fits. */
function dynamicProperty(field: Field): Property {
  const type = standardType(field);
  if (type !== 'keyword' && type !== 'ip') return { type: type === 'double' ? 'float' : type };
  return { type: 'text', fields: { keyword: { type: 'keyword', ignore_above: 256 } } };
}

/** The property that a record's names are taken to have: its template's, or else that of a name which it has. */
function recordValues(mapping: Mapping, fullName: string, named: readonly Property[]): Property | undefined {
  const template = (mapping.dynamic_templates ?? [])
    .flatMap((each) => Object.values(each))
    .find(
      ({ path_match: paths, match_mapping_type: type }) =>
        [paths].flat().includes(`${fullName}.${ANY_NAME}`) && type !== 'object',
    );
  return template?.mapping ?? named[0];
}

function bindRecord(
  { of: record }: RecordField,
  name: string,
  named: Map<string, Property>,
  values: Property | undefined,
  report: Report,
): Settings {
  const bind = (property: Property, onFault: Report): Settings | undefined =>
    bindProperty(record, `${name}.${ANY_NAME}`, property, onFault);
  const places = (settings?: Settings): string =>
    String([!settings, settings?.keyword, settings?.normalized, settings?.loose]);
  const settings = bind(values ?? dynamicProperty(record), report);
  for (const [each, property] of settings ? named : []) {
    if (places(bind(property, () => {})) === places(settings)) continue;
    report(`"${each}" is mapped as ${property.type}, unlike the other names of "${name}"`);
  }
  return settings ?? {};
}

/** The settings that point each of a schema's fields at the index. What doesn't fit is added to `misfits`. */
function bindFields(
  fields: Fields,
  properties: Record<string, Property>,
  binding: Binding,
  own: IndexFields = {},
  outer = { key: '', name: '' },
): IndexFields {
  const listed = new Map(flatten(properties, true));
  const ownAt = (key: string): Settings => (Object.hasOwn(own, key) && own[key]) || {};
  const nameOf = (key: string, { path }: Field): string =>
    ownAt(key).name ?? (typeof path === 'string' ? path : key);
  const declared = Object.entries(fields).map(([key, field]) => nameOf(key, field));
  const entries = Object.entries(fields).map(([key, field]): [string, Settings] => {
    const report: Report = (message) => void binding.misfits.push({ key: outer.key + key, message });
    const given = nameOf(key, field);
    // An alias has no subfields of its own.
    const alias =
      listed.get(given)?.type === 'alias' ? listed.get(given)?.path?.slice(outer.name.length) : undefined;
    const name = alias ?? given;
    const property = listed.get(name);
    // A field with a `clause` of the app's own need not be in the index at all.
    const bound = bindProperty(field, name, property, ownAt(key).clause ? () => {} : report);
    const stated = { ...ownAt(key), ...(alias && { name }) };
    const settings: Settings = { ...bound, ...(property?.optional && { optional: true }), ...stated };
    if (!bound || (field.kind !== 'nested' && field.kind !== 'record')) return [key, settings];

    const [type, inside] = [typeOf(property ?? {}), property?.properties ?? {}];
    if (field.kind === 'record') {
      if (String(property?.dynamic ?? binding.mapping.dynamic) === 'false')
        report(`"${name}" doesn't index new names`);
      const named = new Map(flatten(inside, false, `${name}.`).filter(([each]) => !declared.includes(each)));
      const suited = [...named.values()].filter((each) => suits(field.of, each));
      const values = recordValues(binding.mapping, outer.name + name, suited);
      return [key, { ...bindRecord(field, name, named, values, report), ...stated }];
    }
    if (type === 'object') settings.object = true;
    if (type === 'object' && field.many) report(`"${name}" is not indexed item by item`);
    const inner = { key: `${outer.key}${key}.`, name: `${outer.name}${name}.` };
    return [key, { ...settings, fields: bindFields(field.fields, inside, binding, stated.fields, inner) }];
  });
  return Object.fromEntries(entries);
}

// A user is told the limits of these types. Those of the others are too far off to be worth a message.
const NARROW_TYPES = ['integer', 'short', 'byte'];

/** What holds for a whole mapping. */
interface Survey {
  skipped: string[];
  conflicts: Misfit[];
  ip: boolean;
  /** The full names of the fields to read. */
  only: ReadonlySet<string> | 'all';
  /** The full names of those that were read. */
  read: Set<string>;
  mapping: Mapping;
  /** The full names of the objects to read as records. */
  recordFields: readonly string[];
}

interface Converted {
  field: Field;
  settings: IndexField & { fields?: IndexFields };
}

function convertString(name: string, property: Property): Converted {
  const { keyword, loose, completion, ...forms } = stringForms(name, property);
  // `toMapping` names the subfield so for any text. Under another name, it is that of a `loose` field.
  const isLoose = loose !== undefined && (loose[0] !== `${name}.loose` || loose === keyword);
  const normalized = isLoose ? loose : forms.normalized;
  const isText = TEXT_TYPES.includes(property.type ?? '');

  const settings: IndexField = {};
  if (keyword?.[0] !== (isText ? `${name}.keyword` : name)) settings.keyword = keyword?.[0] ?? false;
  if (normalized) settings.normalized = normalized[0];
  if (keyword) settings.loose = loose?.[0] ?? false;
  if (completion) settings.completion = completion[0];
  const sorted = normalized ?? keyword;
  const ignoreAbove = longestWhole(property, sorted?.[1]);
  if (ignoreAbove) settings.ignoreAbove = ignoreAbove;
  const options = {
    sortable: sorted !== undefined && sorted[1].doc_values !== false,
    ...(isLoose && { loose: true }),
  };
  return { field: isText ? field.text(options) : field.keyword(options), settings };
}

function convertScalar({ type = '', doc_values }: Property, { ip }: Survey): Field | undefined {
  const options = { sortable: doc_values !== false };
  if (INTEGER_TYPES.includes(type))
    return field.number({ ...options, integer: true, ...(NARROW_TYPES.includes(type) && LIMITS[type]) });
  if (DECIMAL_TYPES.includes(type)) return field.number(options);
  if (DATE_TYPES.includes(type)) return field.date(options);
  if (type === 'ip' && ip) return field.ip(options);
  return type === 'boolean' ? field.boolean(options) : undefined;
}

function convert(name: string, property: Property, prefix: string, survey: Survey): Converted | undefined {
  const { type = '' } = property;
  if (property.index === false || property.enabled === false) return undefined;
  if (TEXT_TYPES.includes(type) || KEYWORD_TYPES.includes(type)) return convertString(name, property);
  if (survey.recordFields.includes(prefix + name)) {
    const named = flatten(property.properties ?? {}).map(([, each]) => each);
    const values = typeOf(property) === 'object' && recordValues(survey.mapping, prefix + name, named);
    const inner =
      values && values.type !== 'nested' && convert(`${name}.${ANY_NAME}`, values, prefix, survey);
    return inner ? { ...inner, field: field.record(inner.field as ScalarField) } : undefined;
  }
  if (type === 'nested') {
    const inner = convertAll(property.properties ?? {}, `${prefix}${name}.`, survey);
    if (Object.keys(inner.fields).length === 0) return undefined;
    return { field: field.nested(inner.fields, { many: true }), settings: { fields: inner.settings } };
  }
  const scalar = convertScalar(property, survey);
  if (!scalar) return undefined;
  return {
    field: scalar,
    settings: NARROW_TYPES.includes(type) && !property.optional ? {} : scalarSettings(scalar, property),
  };
}

function isWanted({ only }: Survey, name: string, { type }: Property): boolean {
  if (only === 'all' || only.has(name)) return true;
  return type === 'nested' && [...only].some((inner) => inner.startsWith(`${name}.`));
}

function convertAll(
  properties: Record<string, Property>,
  prefix: string,
  survey: Survey,
): { fields: Record<string, Field>; settings: IndexFields } {
  const records = survey.recordFields.flatMap((name) =>
    name.startsWith(prefix) ? name.slice(prefix.length) : [],
  );
  const leaves = new Map(flatten(properties));
  const isListed = (name: string): boolean =>
    records.includes(name) || (leaves.has(name) && !records.some((record) => name.startsWith(`${record}.`)));
  const listed = new Map(flatten(properties, true).filter(([name]) => isListed(name)));
  const fields = new Map<string, Field>();
  const settings = new Map<string, Converted['settings']>();
  const taken = new Set<string>();
  for (const [key, declared] of listed) {
    if (!isWanted(survey, prefix + key, declared)) continue;
    // An alias has no subfields of its own, so it is searched under the name of the field it stands for.
    const name = declared.type === 'alias' ? (declared.path?.slice(prefix.length) ?? key) : key;
    // Keys are typed in any case, so two can't differ by case alone.
    const converted = taken.has(fold(key))
      ? undefined
      : convert(name, listed.get(name) ?? {}, prefix, survey);
    if (!converted) {
      survey.skipped.push(prefix + key);
      const { conflict } = listed.get(name) ?? {};
      if (conflict) survey.conflicts.push({ key: prefix + key, message: `"${prefix}${key}" is ${conflict}` });
      continue;
    }
    taken.add(fold(key));
    survey.read.add(prefix + key);
    fields.set(key, name === key ? converted.field : { ...converted.field, path: name });
    settings.set(key, { ...converted.settings, ...(listed.get(name)?.optional && { optional: true }) });
  }
  return { fields: Object.fromEntries(fields), settings: Object.fromEntries(settings) };
}

/** The options that `fromMapping` hands on as they are. The mapping decides the others. */
type PassedOn<F extends Fields, Extra extends ExtraFields> = Omit<
  ElasticsearchOptions<F, Extra>,
  'schema' | 'fields' | 'normalized'
>;

/** Which of an index's fields a schema is made from. */
interface FieldChoice {
  /** Their full names, such as `user.name`, or `'all'` if anyone who can search may search every field. */
  only: readonly string[] | 'all';
  /** Lets `'all'` take in addresses. */
  ip?: boolean;
  /** The objects in which any name may be searched. */
  recordFields?: readonly string[];
}

function schemaFrom(mapping: Mapping, { only, ip, recordFields = [] }: FieldChoice): object {
  const named = only === 'all' ? undefined : new Set([...only, ...recordFields]);
  const survey: Survey = {
    mapping,
    recordFields,
    only: named ?? 'all',
    ip: ip === true || named !== undefined,
    read: new Set(),
    skipped: [],
    conflicts: [],
  };
  const { fields, settings } = convertAll(mapping.properties ?? {}, '', survey);
  if (named && survey.conflicts.length > 0) {
    throw new TypeError(survey.conflicts.map(({ message }) => message).join('; '));
  }
  const missing = [...(named ?? [])].find((name) => !survey.read.has(name));
  if (missing !== undefined) {
    throw new TypeError(
      `The index has no field "${missing}" that can be searched. Name an object's fields one by one, as in "user.name"`,
    );
  }
  return {
    schema: defineSchema({ fields }),
    fields: settings,
    skipped: survey.skipped,
    conflicts: survey.conflicts,
  };
}

/**
 * Gives the options that point the app's own schema at an existing index, such as at the `.keyword` subfields of a
 * dynamic mapping. `misfits` names the fields that the index can't answer for. Takes `{ properties }`, `{ mappings }`
 * or the reply of `indices.getMapping` for any number of indices. What `fields` says already is kept.
 */
export function fromMapping<F extends Fields, const Extra extends ExtraFields = ExtraFields>(
  mapping: object,
  options: Pick<ElasticsearchOptions<F>, 'schema' | 'fields'> & PassedOn<F, Extra>,
): ElasticsearchOptions<F, Extra> & { fields: IndexFields<F>; misfits: Misfit[] };
/**
 * Makes a schema from the fields in `only`, and gives it with its options. `skipped` names what `'all'` left out,
 * and `conflicts` says which of those the indices map in different ways.
 */
export function fromMapping<const Extra extends ExtraFields = ExtraFields>(
  mapping: object,
  options: FieldChoice & PassedOn<Fields, Extra>,
): ElasticsearchOptions<Fields, Extra> & { fields: IndexFields; skipped: string[]; conflicts: Misfit[] };
export function fromMapping(wrapped: object, options: Partial<FieldChoice & ElasticsearchOptions>): object {
  const mapping = mappingIn(wrapped);
  const { schema, only, ip, recordFields, fields: own, ...passedOn } = options ?? {};
  if ((own !== undefined && !schema) || passedOn.normalized !== undefined) {
    throw new TypeError(
      'fromMapping reads `fields` and `normalized` from the mapping. Change them in its result',
    );
  }
  if (schema?.fields && only === undefined) {
    rootScope({ schema, fields: own });
    const misfits: Misfit[] = [];
    const fields = bindFields(schema.fields, mapping.properties, { mapping, misfits }, own);
    return { ...passedOn, schema, fields, misfits };
  }
  if (schema === undefined && (only === 'all' || Array.isArray(only))) {
    return { ...passedOn, ...schemaFrom(mapping, { only, ip, recordFields }) };
  }
  throw new TypeError(
    'fromMapping must be told which fields users may search. Give it either your own `schema`, ' +
      "or `only` with a list of the index's fields, or `only: 'all'`",
  );
}
