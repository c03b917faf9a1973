// The app's own condition, such as the user's tenant, and the parts of a request that a cluster lets escape it.
import type { Fields } from '../../schema/types.js';
import { clauseBuilder, type ClauseInput } from './clause-builder.js';
import { withExtraFields, type WithExtraFields } from './extra-fields.js';
import { rootScope, type IndexScope } from './scope.js';
import { checkClause } from './strict.js';
import type { ExtraFields, IndexLayout } from './types.js';

/** One such object serves `toElasticsearch`, `searchRequest` and `toMapping`. */
export interface ElasticsearchOptions<
  F extends Fields = Fields,
  Extra extends ExtraFields = ExtraFields,
> extends IndexLayout<F> {
  extraFields?: Extra;
  /** The documents that this user may see: a clause, a function of the clause builder, or `'all'`. */
  where?: NoInfer<ClauseInput<WithExtraFields<F, Extra>>> | 'all';
}

/** The tenant `a` must not see the documents of `A`. */
function withExactKeywords(scope: IndexScope): IndexScope {
  function exact(fields: Fields): Fields {
    const entries = Object.entries(fields).map(([key, field]) => {
      if (field.kind === 'nested') return [key, { ...field, fields: exact(field.fields) }];
      if (field.kind === 'record') return [key, { ...field, ...exact({ of: field.of }) }];
      return [key, field.kind === 'keyword' ? { ...field, caseSensitive: true, loose: false } : field];
    });
    return Object.fromEntries(entries);
  }
  return { ...scope, fields: exact(scope.fields) };
}

/** The scope of the app's own clauses, which has its `where`. */
export function appScope<F extends Fields, Extra extends ExtraFields>(
  options: ElasticsearchOptions<F, Extra>,
): IndexScope & { forUsers: IndexScope } {
  const scope = withExtraFields(rootScope(options), options.extraFields);
  if (!('where' in options)) return scope;
  const { where } = options;
  if (where === 'all') return { ...scope, where };
  // An `undefined`, as from a user with no tenant, must not open every document.
  if (!where) throw new TypeError("`where` must be a clause, a function that writes one, or 'all'");
  const clause = typeof where === 'function' ? where(clauseBuilder(withExactKeywords(scope))) : where;
  return { ...scope, where: structuredClone(checkClause(clause)) };
}

/** Throws unless the app has said that this part of a request may show what any document holds. */
export function assertOpen({ where }: IndexScope, part: string, instead: string): void {
  if (where === 'all') return;
  throw new TypeError(
    `${part} reads the whole index, whatever the request's filters. Give searchRequest \`where: 'all'\` ` +
      `if every user may see every document, or else ${instead}`,
  );
}
