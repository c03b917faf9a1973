import type { ValueOf } from '../../query/types.js';
import type { Field, Fields, Schema } from '../../schema/types.js';

type ListsIn<Lists, Key extends string> = Lists extends `${Key}.${infer Inner}` ? Inner : never;

type StoredValue<F extends Field, Lists> = F extends { of: infer Values extends Field }
  ? Record<string, OneOrMany<ValueOf<Values>, '*', Lists> | null | undefined>
  : F extends { fields: infer Inner extends Fields }
    ? StoredFields<Inner, Lists>
    : ValueOf<F>;

type OneOrMany<V, Key, Lists> = string extends Lists ? V | V[] : Key extends Lists ? V[] : V;

type InnerLists<Lists, Key extends string> = string extends Lists ? string : ListsIn<Lists, Key>;

// The open keys of a record are patterns, which an empty object satisfies.
type Declared<Key extends string> = Record<never, never> extends Record<Key, unknown> ? never : Key;

type StoredFields<F extends Fields, Lists> = string extends keyof F
  ? Record<string, unknown>
  : {
      -readonly [K in keyof F as Declared<K & string>]?:
        | (F[K] extends { of: Field }
            ? StoredValue<F[K], InnerLists<Lists, K & string>>
            : OneOrMany<StoredValue<F[K], InnerLists<Lists, K & string>>, K, Lists>)
        | null;
    };

/**
 * A document that holds each field under its key. A schema's type doesn't say which fields are `many`, so each may be
 * a list unless `Lists` names those that are: `DocumentOf<typeof schema, 'label' | 'items' | 'items.codes'>`.
 */
export type DocumentOf<S extends Schema, Lists extends string = string> = StoredFields<S['fields'], Lists>;

/** Decides a document's shard. */
interface DocumentRouting {
  routing?: string;
}

/** One change to an index. `index` writes a document, and `create` does so only if its id is new. */
export type BulkOperation<Document> = DocumentRouting &
  (
    | { index: Document; id?: string | number }
    | { create: Document; id?: string | number }
    | { update: Partial<Document>; id: string | number; upsert?: boolean }
    | { delete: string | number }
  );

const ACTIONS = ['index', 'create', 'update', 'delete'] as const;

type AnyOperation = DocumentRouting & { [Action in (typeof ACTIONS)[number] | 'id' | 'upsert']?: unknown };

function linesOf(index: string, operation: AnyOperation, position: number): object[] {
  const fault = (message: string): TypeError => new TypeError(`Operation ${position} ${message}`);
  const [action, another] = ACTIONS.filter((name) => operation?.[name] !== undefined);
  if (!action || another) throw fault(`needs exactly one of ${ACTIONS.join(', ')}`);
  const { routing, upsert, [action]: document } = operation;
  const id = action === 'delete' ? document : operation.id;
  const hasId = (typeof id === 'string' && id !== '') || Number.isFinite(id);
  if (!hasId && (id !== undefined || action === 'update'))
    throw fault('needs a string or a number as its id');
  const header = {
    [action]: { _index: index, ...(hasId && { _id: String(id) }), ...(routing && { routing }) },
  };
  if (action === 'delete') return [header];
  if (typeof document !== 'object' || !document || Array.isArray(document))
    throw fault('needs an object as its document');
  return [
    header,
    action === 'update' ? { doc: document, ...(upsert === true && { doc_as_upsert: true }) } : document,
  ];
}

/** The lines of a bulk request on one index. Documents are sent as they are. */
export function bulkBody<Document extends object = object>(
  index: string,
  operations: Iterable<BulkOperation<NoInfer<Document>>>,
): object[] {
  if (typeof index !== 'string' || !index) throw new TypeError('Expected the name of an index');
  return Array.from(operations, (operation, position) => linesOf(index, operation, position)).flat();
}
