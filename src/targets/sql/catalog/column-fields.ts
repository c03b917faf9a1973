// The fields that suit a table's columns, for an app that has no schema of its own.
import { field } from '../../../schema/field.js';
import { fold } from '../../../schema/fold.js';
import { nameColumns } from '../../../schema/rows/infer-names.js';
import type { Field, FieldOptions, Schema } from '../../../schema/types.js';
import { familyOf } from '../column-types.js';
import type { SqlDialect } from '../types.js';
import type { CatalogColumn } from './catalog.js';

// A text column's type doesn't tell prose from a value that is searched for whole. Its name often does.
const KEYWORD_NAME =
  /(^|_)(id|uuid|key|code|sku|slug|email|username|login|status|state|type|kind|role|tag|category|country|currency|locale|language|version)$/;

/** A name in lower case, with `_` between its words. */
export function snakeCase(name: string): string {
  return name.replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1_$2').toLowerCase();
}

function canBeChoices(labels: readonly string[]): boolean {
  return labels.length > 0 && !labels.includes('') && new Set(labels.map(fold)).size === labels.length;
}

/** The field that suits a column, if it can be searched. */
export function fieldFor(
  dialect: SqlDialect,
  { name, type = '', labels }: CatalogColumn,
  naming: Pick<FieldOptions, 'label' | 'aliases' | 'path'> = {},
): Field | undefined {
  const many = type.endsWith('[]');
  const options = many ? { ...naming, many } : { ...naming, sortable: true };
  const family = familyOf(dialect, type.replace(/^nondeterministic /, ''));
  if (labels && canBeChoices(labels)) {
    // An enum's own order is the one that its index has.
    return field.enum(labels, family === 'enum' ? { ...options, ordered: true } : options);
  }
  switch (family) {
    case 'text':
      return many || KEYWORD_NAME.test(snakeCase(name)) ? field.keyword(options) : field.text(options);
    case 'citext':
    case 'uuid':
    case 'enum':
      return field.keyword(options);
    case 'integer':
      return field.number({ ...options, integer: true });
    case 'float4':
    case 'fraction':
      return field.number(options);
    case 'boolean':
      return field.boolean(options);
    case 'day':
    case 'instant':
    case 'clock':
      return field.date(options);
    case 'address':
      return field.ip(options);
    case 'json':
      return many ? undefined : field.record(field.keyword({ sortable: true }), naming);
    case undefined:
      return undefined;
  }
}

// Reserves this key, since a field named `sort` would end all sorting. With no type, it gets no field.
const SORT_KEY: CatalogColumn = { name: 'sort', nullable: true };

/** A schema with a field for each column that can be searched, and the column of each key. */
export function schemaFor(
  dialect: SqlDialect,
  columns: readonly CatalogColumn[],
): { schema: Schema; names: Record<string, string> } {
  // A dot in a name would be read as the end of a table's.
  const named = nameColumns(
    [SORT_KEY, ...columns]
      .filter(({ name }) => !name.includes('.'))
      .map((column) => ({ ...column, names: [column.name] })),
  );
  const made = named.flatMap(([column, { key, ...naming }]) => {
    const own = fieldFor(dialect, column, key === column.name ? naming : { ...naming, path: column.name });
    return own ? [{ key, field: own, name: column.name }] : [];
  });
  return {
    schema: { fields: Object.fromEntries(made.map(({ key, field }) => [key, field])), shortcuts: {} },
    names: Object.fromEntries(made.map(({ key, name }) => [key, name])),
  };
}
