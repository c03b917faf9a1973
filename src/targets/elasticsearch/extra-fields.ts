// The fields that only an app's own clauses use, such as a tenant, a place or a vector.
import type {
  BooleanField,
  CustomField,
  DateField,
  Field,
  Fields,
  KeywordField,
  NumberField,
  TextField,
} from '../../schema/types.js';
import { refuse } from '../../query/error.js';
import { DATE_TYPES, DECIMAL_TYPES, INTEGER_TYPES, KEYWORD_TYPES, TEXT_TYPES } from './properties.js';
import { indexedField, type IndexedField, type IndexScope } from './scope.js';
import type { ExtraFields, GeoPoint, IndexField } from './types.js';

type FieldOfType<Type> = Type extends 'geo_point'
  ? CustomField & { readonly '~holds'?: 'points' }
  : Type extends 'dense_vector' | 'knn_vector'
    ? CustomField & { readonly '~holds'?: 'vectors' }
    : Type extends 'byte' | 'short' | 'integer' | 'double' | `${string}long` | `${string}float`
      ? NumberField
      : Type extends 'date' | 'date_nanos'
        ? DateField
        : Type extends 'keyword' | 'constant_keyword' | 'wildcard'
          ? KeywordField
          : Type extends 'text' | 'match_only_text' | 'search_as_you_type'
            ? TextField
            : Type extends 'boolean'
              ? BooleanField
              : CustomField;

/** A schema's fields, and one of the nearest kind for each extra field. */
export type WithExtraFields<F extends Fields, Extra extends ExtraFields> = string extends keyof Extra
  ? F
  : F & { readonly [K in keyof Extra]: FieldOfType<Extra[K]['type']> };

type CustomKeyExcept<F extends Fields, Holds> = string extends keyof F
  ? string
  : {
      [K in keyof F & string]: F[K] extends { kind: 'custom'; '~holds'?: infer Held }
        ? [Held] extends [Holds]
          ? never
          : K
        : never;
    }[keyof F & string];

/** The keys that may hold a `geo_point`: extra fields of that type, and custom fields. */
export type PointKey<F extends Fields> = CustomKeyExcept<F, 'vectors'>;

/** The keys that may hold a vector. */
export type VectorKey<F extends Fields> = CustomKeyExcept<F, 'points'>;

function fieldOfType(type: string): Field {
  if (INTEGER_TYPES.includes(type) || DECIMAL_TYPES.includes(type)) return { kind: 'number' };
  if (DATE_TYPES.includes(type)) return { kind: 'date' };
  // A tenant or an owner is compared exactly.
  if (KEYWORD_TYPES.includes(type)) return { kind: 'keyword', caseSensitive: true };
  if (TEXT_TYPES.includes(type)) return { kind: 'text' };
  return type === 'boolean' ? { kind: 'boolean' } : { kind: 'custom', parse: String, format: String };
}

/** The scope of the app's own clauses. */
export function withExtraFields(
  scope: IndexScope,
  extraFields: ExtraFields = {},
): IndexScope & { forUsers: IndexScope } {
  const fields = { ...scope.fields };
  const settings = { ...scope.settings };
  for (const [key, mapping] of Object.entries(extraFields)) {
    if (Object.hasOwn(fields, key))
      throw new TypeError(`"${key}" is both in the schema and in \`extraFields\``);
    if (typeof mapping?.type !== 'string')
      throw new TypeError(`"${key}" in \`extraFields\` needs a \`type\``);
    const field = fieldOfType(mapping.type);
    const onlyWords: IndexField = { keyword: false, normalized: false, analyzed: true };
    fields[key] = field;
    settings[key] = { mapping, ...(field.kind === 'text' && onlyWords) };
  }
  return { ...scope, fields, settings, forUsers: scope.forUsers ?? scope };
}

/** Finds a field whose `mapping` must be of one of these types. */
export function fieldWithType(scope: IndexScope, key: string, types: readonly string[]): IndexedField {
  const target = indexedField(scope, key);
  if (types.includes(String(target.settings.mapping?.type))) return target;
  const advice = `declare it in \`extraFields\`, or give it such a \`mapping\` in \`fields\``;
  return refuse('invalid-operator', `"${key}" is not of type ${types.join(' or ')}: ${advice}`);
}

/** A unit of distance. */
export type DistanceUnit = 'mm' | 'cm' | 'm' | 'km' | 'in' | 'ft' | 'yd' | 'mi' | 'nmi';

/** A number and its unit, such as `5km`. */
export type Distance = `${number}${DistanceUnit}`;

/** The name in the index of a field of points. */
export function pointField(scope: IndexScope, key: string): string {
  return fieldWithType(scope, key, ['geo_point']).name;
}

/** A copy of a point, which often comes from a request. */
export function checkPoint(point: GeoPoint): GeoPoint {
  const { lat, lon } = point ?? {};
  const isWithin = (degrees: number, limit: number): boolean =>
    Number.isFinite(degrees) && Math.abs(degrees) <= limit;
  if (isWithin(lat, 90) && isWithin(lon, 180)) return { lat, lon };
  return refuse('invalid-value', 'Expected a point with `lat` from -90 to 90 and `lon` from -180 to 180');
}

/** Refuses what is no distance, or one of zero. */
export function checkDistance(distance: Distance): Distance {
  const amount = /^(.+?)(?:[mck]?m|in|ft|yd|n?mi)$/.exec(distance)?.[1];
  return Number(amount) > 0 ? distance : refuse('invalid-value', 'Expected a distance such as "5km"');
}
