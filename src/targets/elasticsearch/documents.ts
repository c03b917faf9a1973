import type { ValueOf } from '../../query/types.js';
import type { Field, Fields, Schema } from '../../schema/types.js';
import { assertNoOthers, checkScript } from './strict.js';
import type { Script } from './types.js';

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

/** What goes in an operation's first line, under Elasticsearch's names. */
interface BulkHeader {
  /** Another index than the request's. */
  _index?: string;
  routing?: string;
  if_seq_no?: number;
  if_primary_term?: number;
  version?: number;
  version_type?: 'external' | 'external_gte';
  pipeline?: string;
  require_alias?: boolean;
}

/** How a document is changed. `upsert` is the one to write if there is none, and `true` stands for `update` itself. */
type BulkUpdate<Document> = { id: string | number; retry_on_conflict?: number } & (
  | { update: Partial<Document>; upsert?: boolean | Document }
  | { script: Script; upsert?: Document; scripted_upsert?: boolean }
);

/** One change to an index. `index` writes a document, and `create` does so only if its id is new. */
export type BulkOperation<Document> = BulkHeader &
  (
    | { index: Document; id?: string | number }
    | { create: Document; id?: string | number }
    | BulkUpdate<Document>
    | { delete: string | number }
  );

const ACTIONS = ['index', 'create', 'update', 'script', 'delete'];
const HEADER_PARTS: readonly string[] = [
  ...[
    '_index',
    'routing',
    'if_seq_no',
    'if_primary_term',
    'version',
    'version_type',
    'pipeline',
    'require_alias',
  ],
];

function linesOf(index: string, operation: Record<string, unknown>, position: number): object[] {
  const taker = `Operation ${position}`;
  const [given, another] = ACTIONS.filter((name) => operation?.[name] !== undefined);
  if (!given || another) {
    throw new TypeError(`${taker} needs exactly one of ${ACTIONS.join(', ')}. Another index goes in _index`);
  }
  const action = given === 'script' ? 'update' : given;
  const { [given]: content, ...rest } = operation;
  const parts = new Map(Object.entries(rest).filter(([, value]) => value !== undefined));
  /** Takes parts out of the operation, so that what is left over can be refused. */
  const take = (...names: string[]): Record<string, unknown> =>
    Object.fromEntries([...parts].filter(([name]) => names.includes(name) && parts.delete(name)));

  const id = action === 'delete' ? content : take('id').id;
  const hasId = (typeof id === 'string' && id !== '') || Number.isFinite(id);
  if (!hasId && (id !== undefined || action === 'update')) {
    throw new TypeError(`${taker} needs a string or a number as its id`);
  }
  const options = take(...HEADER_PARTS, ...(action === 'update' ? ['retry_on_conflict'] : []));
  const lines: object[] = [{ [action]: { _index: index, ...(hasId && { _id: String(id) }), ...options } }];
  if (given === 'script') {
    lines.push({ script: checkScript(content), ...take('upsert', 'scripted_upsert') });
  } else if (given !== 'delete') {
    if (typeof content !== 'object' || !content || Array.isArray(content)) {
      throw new TypeError(`${taker} needs an object as its document`);
    }
    const { upsert } = action === 'update' ? take('upsert') : {};
    const otherwise = upsert === true ? { doc_as_upsert: true } : upsert ? { upsert } : {};
    lines.push(action === 'update' ? { doc: content, ...otherwise } : content);
  }
  assertNoOthers(taker, Object.fromEntries(parts));
  return lines;
}

/** The lines of a bulk request on one index. Documents are sent as they are. */
export function bulkBody<Document extends object = object>(
  index: string,
  operations: Iterable<BulkOperation<NoInfer<Document>>>,
): object[] {
  if (typeof index !== 'string' || !index) throw new TypeError('Expected the name of an index');
  return Array.from(operations, (operation, position) => linesOf(index, operation as never, position)).flat();
}

/** The lines of `bulkBody` or `multiSearch` as the text of a request, for use without a client. */
export function toNdjson(lines: readonly object[]): string {
  return lines.map((line) => `${JSON.stringify(line)}\n`).join('');
}
