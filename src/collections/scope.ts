import type { Schema } from '../schema/types.js';
import type { ParseOptions } from '../syntax/options.js';
import { safeDefineSchema } from '../syntax/define-schema.js';
import { collectionOf, type Store } from './store.js';
import { SHARED_OPTIONS, type Scope, type SharedOptions, type UnscopedCollection } from './types.js';

const SCOPE_PARTS = ['where', 'omit', 'variables'];

/** The options among a collection's own that its page needs too. Nothing else may reach a client. */
export function sharedOptionsIn(given: ParseOptions): SharedOptions {
  return Object.fromEntries(SHARED_OPTIONS.map((name) => [name, given[name]]));
}

/** A schema less some fields, and less the shortcuts that stand for them. */
function omitFields(schema: Schema, omitted: readonly string[]): Schema {
  // A misspelt name would leave the field on show.
  const unknown = omitted.find((key) => !Object.hasOwn(schema.fields, key));
  if (unknown !== undefined) throw new TypeError(`querybar: "${unknown}" in omit is not a field.`);
  const hidden = omitted.flatMap((key) => [key, schema.fields[key]?.strays?.key]);
  const fields = Object.fromEntries(Object.entries(schema.fields).filter(([key]) => !hidden.includes(key)));
  const placeOf = (key: string): string => {
    const { path } = schema.fields[key] ?? {};
    return typeof path === 'string' ? path : key;
  };
  for (const [record, { kind }] of Object.entries(fields)) {
    const isInside = (key: string): boolean =>
      key.startsWith(`${record}.`) || placeOf(key).startsWith(`${placeOf(record)}.`);
    const exposed = kind === 'record' && omitted.find(isInside);
    if (exposed)
      throw new TypeError(
        `querybar: "${exposed}" could still be searched in the record "${record}". Omit that too.`,
      );
  }
  return safeDefineSchema({ fields, shortcuts: schema.shortcuts }).schema;
}

/** Makes a collection's `for`. `storeFor` gets a scope's rows, and the schema of what may be seen of them. */
export function unscoped<Row, Where, S extends Schema>(
  options: ParseOptions & { schema: S },
  storeFor: (where: Where | 'all', schema: Schema) => Store<Row>,
): UnscopedCollection<Row, Where, S> {
  // An app has few roles, and a schema is slow to make on each request.
  const schemas = new Map<string, Schema>([['[]', options.schema]]);
  const shared = sharedOptionsIn(options);
  return {
    for(scope: Scope<Where>) {
      if (scope?.where == null)
        throw new TypeError(`querybar: a scope needs "where": a condition on the rows, or 'all'.`);
      const stray = Object.keys(scope).find((name) => !SCOPE_PARTS.includes(name));
      if (stray) throw new TypeError(`querybar: a scope has ${SCOPE_PARTS.join(', ')}, but no "${stray}".`);

      const omitted = [...(scope.omit ?? [])].sort();
      const role = JSON.stringify(omitted);
      const schema = schemas.get(role) ?? omitFields(options.schema, omitted);
      schemas.set(role, schema);
      const variables = { ...shared.variables, ...scope.variables };
      return collectionOf(storeFor(scope.where, schema), {
        schema: schema as S,
        options: { ...shared, variables },
      });
    },
  };
}
