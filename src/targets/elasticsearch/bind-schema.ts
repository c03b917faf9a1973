import { holdsNumbers, isCaseSensitive, type FieldKind } from '../../schema/kinds.js';
import type { Field, Fields, RecordField } from '../../schema/types.js';
import { isLoose } from '../loose-letters.js';
import { LOOSE } from './analysis.js';
import { isDayFormat, LIMITS, standardType } from './field-types.js';
import {
  DATE_TYPES,
  DECIMAL_TYPES,
  flatten,
  INTEGER_TYPES,
  KEYWORD_TYPES,
  longestWhole,
  stringForms,
  TEXT_TYPES,
  type Mapping,
  type Property,
} from './properties.js';
import { ANY_NAME } from './scope.js';
import type { IndexField, IndexFields } from './types.js';

/** A field of a schema that an index can't answer for, or not in full. */
export interface Misfit {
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

function suits(field: Field, { type = 'object' }: Property): boolean {
  // Ids are often indexed as keywords, where a number finds them too.
  const isNumber = field.kind === 'enum' && holdsNumbers(field) && !STRING_TYPES.includes(type);
  return SUITED[isNumber ? 'number' : field.kind]?.includes(type) ?? true;
}

/** What queries must know of the mapping of a field that is no string. */
export function scalarSettings(field: Field, { type = 'object', format }: Property): IndexField {
  if (isDayFormat(format)) return { mapping: { type, format } };
  return (LIMITS[type] && type !== standardType(field)) || type === 'geo_point' ? { mapping: { type } } : {};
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
export function recordValues(
  mapping: Mapping,
  fullName: string,
  named: readonly Property[],
): Property | undefined {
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

function declaredName(key: string, { path }: Field): string {
  return typeof path === 'string' ? path : key;
}

/** The settings that point each of a schema's fields at the index. What doesn't fit is added to `misfits`. */
export function bindFields(
  fields: Fields,
  properties: Record<string, Property>,
  binding: Binding,
  outer = { key: '', name: '' },
): IndexFields {
  const listed = new Map(flatten(properties, true));
  const declared = Object.entries(fields).map(([key, field]) => declaredName(key, field));
  const entries = Object.entries(fields).map(([key, field]): [string, Settings] => {
    const report: Report = (message) => void binding.misfits.push({ key: outer.key + key, message });
    const given = declaredName(key, field);
    // An alias has no subfields of its own.
    const alias =
      listed.get(given)?.type === 'alias' ? listed.get(given)?.path?.slice(outer.name.length) : undefined;
    const name = alias ?? given;
    const property = listed.get(name);
    const bound = bindProperty(field, name, property, report);
    const settings: Settings = { ...(alias && { name }), ...bound };
    if (!bound || (field.kind !== 'nested' && field.kind !== 'record')) return [key, settings];

    const { type = 'object', properties: inside = {} } = property ?? {};
    if (field.kind === 'record') {
      if (String(property?.dynamic ?? binding.mapping.dynamic) === 'false')
        report(`"${name}" doesn't index new names`);
      const named = new Map(flatten(inside, false, `${name}.`).filter(([each]) => !declared.includes(each)));
      const suited = [...named.values()].filter((each) => suits(field.of, each));
      const values = recordValues(binding.mapping, outer.name + name, suited);
      return [key, bindRecord(field, name, named, values, report)];
    }
    if (type === 'object') settings.object = true;
    if (type === 'object' && field.many) report(`"${name}" is not indexed item by item`);
    const inner = { key: `${outer.key}${key}.`, name: `${outer.name}${name}.` };
    return [key, { ...settings, fields: bindFields(field.fields, inside, binding, inner) }];
  });
  return Object.fromEntries(entries);
}
