import { field } from '../../schema/field.js';
import { fold } from '../../schema/fold.js';
import type { Field, Fields, ScalarField, Schema } from '../../schema/types.js';
import { defineSchema } from '../../syntax/define-schema.js';
import { bindFields, recordValues, scalarSettings, type Misfit } from './bind-schema.js';
import { LIMITS } from './field-types.js';
import {
  DATE_TYPES,
  DECIMAL_TYPES,
  flatten,
  INTEGER_TYPES,
  KEYWORD_TYPES,
  longestWhole,
  mappingIn,
  stringForms,
  TEXT_TYPES,
  type Mapping,
  type Property,
} from './properties.js';
import { ANY_NAME } from './scope.js';
import type { ExtraFields, IndexField, IndexFields } from './types.js';
import type { ElasticsearchOptions } from './where.js';

// A user is told the limits of these types. Those of the others are too far off to be worth a message.
const NARROW_TYPES = ['integer', 'short', 'byte'];

/** What holds for a whole mapping. */
interface Survey {
  skipped: string[];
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
    const values = (type || 'object') === 'object' && recordValues(survey.mapping, prefix + name, named);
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
  return { field: scalar, settings: NARROW_TYPES.includes(type) ? {} : scalarSettings(scalar, property) };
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
      continue;
    }
    taken.add(fold(key));
    survey.read.add(prefix + key);
    fields.set(key, name === key ? converted.field : { ...converted.field, path: name });
    settings.set(key, converted.settings);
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
  };
  const { fields, settings } = convertAll(mapping.properties ?? {}, '', survey);
  const missing = [...(named ?? [])].find((name) => !survey.read.has(name));
  if (missing !== undefined) {
    throw new TypeError(
      `The index has no field "${missing}" that can be searched. Name an object's fields one by one, as in "user.name"`,
    );
  }
  return { schema: defineSchema({ fields }), fields: settings, skipped: survey.skipped };
}

/**
 * Gives the options that point the app's own schema at an existing index, such as at the `.keyword` subfields of a
 * dynamic mapping. `misfits` names the fields that the index can't answer for. Takes `{ properties }`, `{ mappings }`
 * or the reply of `indices.getMapping`.
 */
export function fromMapping<F extends Fields, const Extra extends ExtraFields = ExtraFields>(
  mapping: object,
  options: { schema: Schema<F> } & PassedOn<F, Extra>,
): ElasticsearchOptions<F, Extra> & { fields: IndexFields<F>; misfits: Misfit[] };
/** Makes a schema from the fields in `only`, and gives it with its options. `skipped` names what `'all'` left out. */
export function fromMapping<const Extra extends ExtraFields = ExtraFields>(
  mapping: object,
  options: FieldChoice & PassedOn<Fields, Extra>,
): ElasticsearchOptions<Fields, Extra> & { fields: IndexFields; skipped: string[] };
export function fromMapping(wrapped: object, options: Partial<FieldChoice & ElasticsearchOptions>): object {
  const mapping = mappingIn(wrapped);
  const { schema, only, ip, recordFields, ...passedOn } = options ?? {};
  if (passedOn.fields !== undefined || passedOn.normalized !== undefined) {
    throw new TypeError(
      'fromMapping reads `fields` and `normalized` from the mapping. Change them in its result',
    );
  }
  if (schema?.fields && only === undefined) {
    const misfits: Misfit[] = [];
    const fields = bindFields(schema.fields, mapping.properties ?? {}, { mapping, misfits });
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
