// A data set as Prisma models and their tables. A nested field is a relation, and a list of dates is a scalar list.
import { holdsNumbers } from '../../../src/schema/kinds.js';
import type { Field, Fields } from 'querybar/core';
import type { PrismaFields } from 'querybar/prisma';
import type { Item } from '../../differential/data-sets.js';
import { copyOf, isFoldable } from '../object-sets.js';

const SQL_TYPES = {
  String: 'text',
  Int: 'integer',
  Float: 'float8',
  DateTime: 'timestamp(3)',
  Boolean: 'boolean',
  Json: 'jsonb',
};

const isRelation = (field: Field) => field.kind === 'nested';

function typeOf(key: string, field: Field): keyof typeof SQL_TYPES {
  if (field.kind === 'number') return field.integer ? 'Int' : 'Float';
  if (field.kind === 'enum' && holdsNumbers(field)) return 'Int';
  if (field.kind === 'custom') return key === 'grade' ? 'Float' : 'String';
  return (
    ({ date: 'DateTime', boolean: 'Boolean', record: 'Json' } as const)[field.kind as string] ?? 'String'
  );
}

function columnsOf(fields: Fields) {
  return Object.entries(fields).flatMap(([key, field]) => {
    if (isRelation(field)) return [];
    const column = { key, name: key, type: typeOf(key, field), isList: Boolean(field.many), isCopy: false };
    return isFoldable(field) ? [column, { ...column, name: `${key}_copy`, isCopy: true }] : [column];
  });
}

function relationsOf(fields: Fields) {
  return Object.entries(fields).flatMap(([key, field]) => (isRelation(field) ? [{ key, field }] : []));
}

/** The text of a model and of those that it has relations to. */
export function modelsFor(model: string, fields: Fields, parent?: string): string {
  const relations = relationsOf(fields);
  const lines = [
    'id Int @id',
    ...(parent ? [parent] : []),
    ...columnsOf(fields).map(({ name, type, isList }) => `${name} ${type}${isList ? '[]' : '?'}`),
    ...relations.map(({ key, field }) => `${key} ${model}_${key}${field.many ? '[]' : '?'}`),
  ];
  const others = relations.map(({ key, field }) => {
    const link = `parentId Int ${field.many ? '' : '@unique'}\nparent ${model} @relation(fields: [parentId], references: [id])`;
    return modelsFor(`${model}_${key}`, field.fields, link);
  });
  return [`model ${model} {\n${lines.join('\n')}\n}\n`, ...others].join('');
}

/** Makes the tables of `modelsFor`, with these rows. */
export async function createTables(
  run: (sql: string, params?: unknown[]) => Promise<unknown>,
  model: string,
  fields: Fields,
  items: Item[],
) {
  const columns = columnsOf(fields);
  // An enum is given the order of code points too, since it has no copy.
  const definitions = columns.map(({ key, name, type, isList, isCopy }) => {
    const collation = type === 'String' && (isCopy || fields[key]!.kind === 'enum') ? 'COLLATE "C"' : '';
    return `"${name}" ${SQL_TYPES[type]}${isList ? '[]' : ''} ${collation}`;
  });
  await run(`CREATE TABLE "${model}" (id integer PRIMARY KEY, "parentId" integer, ${definitions})`);
  const rows = items.map((item) => {
    const values = columns.map(({ key, name, isCopy }) => {
      // Prisma's lists hold no nulls.
      const value = Array.isArray(item[key]) ? item[key].filter((member) => member !== null) : item[key];
      return [name, isCopy ? copyOf(fields, key, value) : value];
    });
    return { id: item.id, parentId: item.parentId, ...Object.fromEntries(values) };
  });
  await run(`INSERT INTO "${model}" SELECT * FROM jsonb_populate_recordset(NULL::"${model}", $1)`, [
    JSON.stringify(rows),
  ]);
  for (const { key, field } of relationsOf(fields)) {
    const inner = items.flatMap((item) =>
      [item[key]].flat().flatMap((child) => (child ? [{ ...child, parentId: item.id }] : [])),
    );
    await createTables(
      run,
      `${model}_${key}`,
      field.fields,
      inner.map((child, id) => ({ ...child, id })),
    );
  }
}

/** The `fields` option. With `isComplete` it names the copies and the types, and otherwise only the columns. */
export function settingsFor(fields: Fields, isComplete: boolean): PrismaFields {
  const entries = Object.entries(fields).map(([key, field]) => {
    const type = typeOf(key, field);
    const complete = {
      normalized: isFoldable(field) && `${key}_copy`,
      type: ['Int', 'Float', 'String'].includes(type) ? type : undefined,
    };
    const inner = field.kind === 'nested' ? { fields: settingsFor(field.fields, isComplete) } : {};
    return [key, { name: key, ...(isComplete && field.kind !== 'enum' ? complete : {}), ...inner }];
  });
  return Object.fromEntries(entries);
}
