import { field } from '../../schema/field.js';
import { fold } from '../../schema/fold.js';
import type { Field, Fields, ScalarField, Schema } from '../../schema/types.js';
import { defineSchema } from '../../syntax/define-schema.js';
import { LOOSE } from './analysis.js';
import { bindFields, recordValues, type Misfit } from './bind-schema.js';
import { LIMITS, standardType } from './field-types.js';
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
import type { IndexField, IndexFields } from './types.js';

// A user is told the limits of these types. Those of the others are too far off to be worth a message.
const NARROW_TYPES = ['integer', 'short', 'byte'];

/** What holds for a whole mapping. */
interface Survey {
  skipped: string[];
  ip: boolean;
  mapping: Mapping;
  /** The full names of the objects to read as records. */
  recordFields: readonly string[];
}

interface Converted {
  field: Field;
  settings: IndexField & { fields?: IndexFields };
}

function convertString(name: string, property: Property): Converted {
  const { keyword, normalized, completion } = stringForms(name, property);
  const isText = TEXT_TYPES.includes(property.type ?? '');

  const settings: IndexField = {};
  if (keyword?.[0] !== (isText ? `${name}.keyword` : name)) settings.keyword = keyword?.[0] ?? false;
  if (normalized) settings.normalized = normalized[0];
  if (completion) settings.completion = completion[0];
  const sorted = normalized ?? keyword;
  const ignoreAbove = longestWhole(property, sorted?.[1]);
  if (ignoreAbove) settings.ignoreAbove = ignoreAbove;
  const options = {
    sortable: sorted !== undefined && sorted[1].doc_values !== false,
    ...(normalized?.[1].normalizer === LOOSE && { loose: true }),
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
    const settings = Object.keys(inner.settings).length > 0 ? { fields: inner.settings } : {};
    return { field: field.nested(inner.fields, { many: true }), settings };
  }
  const scalar = convertScalar(property, survey);
  if (!scalar) return undefined;
  const hasOtherLimits = LIMITS[type] && !NARROW_TYPES.includes(type) && type !== standardType(scalar);
  return { field: scalar, settings: hasOtherLimits ? { mapping: { type } } : {} };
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
    fields.set(key, name === key ? converted.field : { ...converted.field, path: name });
    if (Object.keys(converted.settings).length > 0) settings.set(key, converted.settings);
  }
  return { fields: Object.fromEntries(fields), settings: Object.fromEntries(settings) };
}

/**
 * Keeps the app's own schema, and gives the `fields` that point it at an existing index, such as the `.keyword`
 * subfields of a dynamic mapping. `misfits` names the fields that the index can't answer for.
 */
export function fromMapping<F extends Fields>(
  mapping: object,
  options: { schema: Schema<F> },
): { schema: Schema<F>; fields: IndexFields<F>; misfits: Misfit[] };
/**
 * Reads an index's mapping into a schema and the `fields` that go with it, ready to pass as options. Takes
 * `{ properties }`, `{ mappings }` or the reply of `indices.getMapping` for one index. `skipped` names the fields
 * that it left out. Addresses are among them unless `ip` is set, since users may not be meant to probe them.
 * `recordFields` names the objects in which any name may be searched.
 */
export function fromMapping(
  mapping: object,
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- `map` would pass its index here.
  options?: { ip?: boolean; recordFields?: readonly string[] },
): { schema: Schema; fields: IndexFields; skipped: string[] };
/** The same with no options. It stands last, so that `mappings.map(fromMapping)` compiles. */
export function fromMapping(mapping: object): { schema: Schema; fields: IndexFields; skipped: string[] };
export function fromMapping(
  wrapped: object,
  options?: { schema?: Schema; ip?: boolean; recordFields?: readonly string[] },
): object {
  const mapping = mappingIn(wrapped);
  const { properties = {} } = mapping;
  const { schema, ip, recordFields = [] } = options ?? {};
  if (schema) {
    const misfits: Misfit[] = [];
    return { schema, fields: bindFields(schema.fields, properties, { mapping, misfits }), misfits };
  }
  const skipped: string[] = [];
  const { fields, settings } = convertAll(properties, '', {
    skipped,
    ip: ip === true,
    mapping,
    recordFields,
  });
  return { schema: defineSchema({ fields }), fields: settings, skipped };
}
