import type { FilterNode, NestedNode, Sort, TextNode } from '../query/types.js';
import { searchedKeys } from '../schema/lookup.js';
import { checkQuery, type CheckOptions } from './check-query.js';
import { itemScope, resolveField, type FieldScope, type FieldSettings, type ResolvedField } from './scope.js';
import { isEquality, writeTree, type TreeWriter, type EqualityNode } from './write-tree.js';

/** How a back end writes each kind of condition. A branch is given what was written for its children. */
export interface Translator<Condition, Settings = unknown> {
  /** With no children, every row matches. */
  and(children: Condition[]): Condition;
  /** With no children, no row matches. */
  or(children: Condition[]): Condition;
  /** Must keep the rows that failed `child` for lack of a value. */
  not(child: Condition): Condition;
  /** One item of the field meets `child`. */
  nested(child: Condition, target: ResolvedField<Settings>, node: NestedNode): Condition;
  /** Free text in one field. It is called for each searched field, and the results go to `or`. */
  text(node: TextNode, target: ResolvedField<Settings>): Condition;
  filter(node: FilterNode, target: ResolvedField<Settings>): Condition;
  /** Any of several `eq` filters on one key, as in `key:a,b` or `-key:a -key:b`. Without this, each goes to `filter`. */
  list?(nodes: EqualityNode[], target: ResolvedField<Settings>): Condition;
}

/** What `translateQuery` checks a query against. */
export interface TranslateOptions<Settings = unknown> extends CheckOptions {
  /** The back end's own settings for each field. A nested field's hold those of its fields, in `fields`. */
  fields?: FieldSettings<Settings> | undefined;
}

/** A query in a back end's own terms. */
export interface TranslatedQuery<Condition, Settings = unknown> {
  condition: Condition;
  sort: (ResolvedField<Settings> & Sort)[];
}

/**
 * Checks a query as `checkQuery` does, then builds a back end's condition from the leaves up, with every key
 * looked up in the schema.
 */
export function translateQuery<Condition, Settings = unknown>(
  query: unknown,
  options: TranslateOptions<Settings>,
  translator: Translator<Condition, Settings>,
): TranslatedQuery<Condition, Settings> {
  const writer: TreeWriter<FieldScope<Settings>, Condition> = {
    and: (children) => translator.and(children),
    or: (children) => translator.or(children),
    not: (child) => translator.not(child),
    nested(node, scope, writeChild) {
      const target = resolveField(scope, node.key);
      const { fields } = (target.settings ?? {}) as { fields?: FieldSettings<Settings> };
      return translator.nested(writeChild(itemScope(target, fields)), target, node);
    },
    text: (node, scope) =>
      translator.or(searchedKeys(scope.fields).map((key) => translator.text(node, resolveField(scope, key)))),
    filter: (node, scope) => translator.filter(node, resolveField(scope, node.key)),
    isListed: (node): node is EqualityNode => translator.list !== undefined && isEquality(node),
    list: (nodes, scope) => translator.list?.(nodes, resolveField(scope, nodes[0].key)) as Condition,
  };

  const { root, sort, matchesNothing } = checkQuery(query, options);
  const top: FieldScope<Settings> = { fields: options.schema.fields, settings: options.fields };
  return {
    condition: root ? writeTree(root, top, writer) : translator[matchesNothing ? 'or' : 'and']([]),
    sort: sort.map(({ key, direction }) => ({ ...resolveField(top, key), direction })),
  };
}
