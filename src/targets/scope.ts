import { refuse } from '../query/error.js';
import type { FilterNode, TextNode } from '../query/types.js';
import { comparisonOf, foldOf } from '../schema/kinds.js';
import { fieldAt, recordAt } from '../schema/lookup.js';
import { nearest } from '../schema/nearest.js';
import type { Field, Fields, RecordField } from '../schema/types.js';

/** What a back end is told about each field, by key: its column, say. */
export type FieldSettings<Settings> = Readonly<Record<string, Settings | undefined>>;

/** Where keys are looked up: the fields of a schema or of a nested field. A schema is one as it stands. */
export interface FieldScope<Settings = unknown> {
  readonly fields: Fields;
  readonly settings?: FieldSettings<Settings> | undefined;
  /** The keys of the nested fields around it, each with a dot. */
  readonly keyPrefix?: string;
}

/** What a key of a query stands for. */
export interface ResolvedField<Settings = unknown> {
  /** The key within its scope. */
  key: string;
  /** The key after those of the nested fields around it: `items.sku`. */
  fullKey: string;
  /** For a key such as `tags.region`, the field of the record's values. */
  field: Field;
  /** For such a key, the record's own key and field, and the name after the dot, which is a user's text. */
  record: { key: string; field: RecordField; name: string } | undefined;
  /** For such a key, the record's. */
  settings: Settings | undefined;
  /** Gives the form in which this field's whole values are compared. */
  fold(text: string): string;
  /** The like of `fold` for one clause. Free text and parts of a text field also lose their accents. */
  foldFor(clause: FilterNode | TextNode): (text: string) => string;
}

/** Looks a key up, never in a prototype. Throws a `QueryError` if the scope lacks it. */
export function resolveField<Settings>(scope: FieldScope<Settings>, key: string): ResolvedField<Settings> {
  const { fields, settings = {}, keyPrefix = '' } = scope;
  const fullKey = keyPrefix + key;
  const field = fieldAt(fields, key) ?? refuse('unknown-key', `The schema has no key "${fullKey}"`);
  const record = recordAt(fields, key);
  const declaredKey = record?.key ?? key;
  const own = Object.hasOwn(settings, declaredKey) ? settings[declaredKey] : undefined;
  // An enum is `loose` only in what may be typed.
  const compared = field.kind === 'enum' ? undefined : field;
  const foldFor: ResolvedField['foldFor'] = (clause) => foldOf(compared, comparisonOf(clause));
  return { key, fullKey, field, record, settings: own, fold: foldOf(compared), foldFor };
}

/** The scope of a nested field's items. Throws a `QueryError` for a field of another kind. */
export function itemScope<Settings>(
  { fullKey, field }: Pick<ResolvedField, 'fullKey' | 'field'>,
  settings?: FieldSettings<Settings>,
): FieldScope<Settings> {
  if (field.kind !== 'nested') refuse('invalid-operator', `"${fullKey}" is not a nested field`);
  return { fields: field.fields, settings, keyPrefix: `${fullKey}.` };
}

/**
 * A key of the settings that the schema lacks, and that looks like a typo of a field with no settings. Any other
 * extra key is taken to be left over from a wider schema.
 */
export function misspeltKey(settings: object, fields: Fields): string | undefined {
  const unset = Object.keys(fields).filter((key) => !Object.hasOwn(settings, key));
  return Object.keys(settings).find(
    (key) => !Object.hasOwn(fields, key) && nearest(key, unset) !== undefined,
  );
}
