import type { FilterNode, NestedNode, Node, TextNode } from '../../query/types.js';
import { isTextual } from '../../schema/kinds.js';
import { searchedKeys } from '../../schema/lookup.js';
import { refuse } from '../../query/error.js';
import { isEquality, writeTree, type TreeWriter } from '../write-tree.js';
import { allOf, anyOf, inContext, isScored, noneOf } from './bool.js';
import { indexedField, innerScope, type IndexedField, type IndexScope } from './scope.js';
import { containsClause, equalsClause, freeTextClause, regexClause, wildcardClause } from './text-clauses.js';
import type { DslClause, NestedScoreMode, Scalar } from './types.js';
import { hasValue, rangeClause, termClause } from './value-clauses.js';

function overridden(
  { key, settings, name }: IndexedField,
  node: FilterNode | TextNode,
): DslClause | undefined {
  const clause = settings.clause?.(node, { name });
  if (clause === undefined || clause === null) return undefined;
  if (typeof clause === 'object' && !(clause instanceof Promise)) return clause as DslClause;
  throw new TypeError(`The \`clause\` of "${key}" must return a query object or undefined`);
}

/** Holds when one item of a nested field meets the clause. */
export function someItem(target: IndexedField, query: DslClause, scoreMode?: NestedScoreMode): DslClause {
  // An object has no items to fail, so `author:{-name:x}` must ask for the object itself.
  if (target.settings.object) return allOf([{ exists: { field: target.name } }, query]);
  const mode = scoreMode ?? (isScored(query) ? (target.settings.scoreMode ?? 'max') : 'none');
  return {
    nested: {
      path: target.name,
      query,
      score_mode: mode,
      ...(target.settings.optional && { ignore_unmapped: true }),
    },
  };
}

function existsClause(target: IndexedField, node: FilterNode): DslClause {
  // Items are documents of their own, which `exists` on the parent doesn't see.
  const hasItems = target.field.kind === 'nested' && !target.settings.object;
  return hasItems ? someItem(target, { match_all: {} }) : hasValue(target, node);
}

function filterClause(target: IndexedField, node: FilterNode): DslClause {
  switch (node.op) {
    case 'exists':
      return existsClause(target, node);
    case 'range':
      return rangeClause(target, node);
    case 'contains':
      return containsClause(target, node.value, node);
    case 'wildcard':
      return wildcardClause(target, node.value, node);
    case 'regex':
      return regexClause(target, node.value, node);
    case 'custom':
      return refuse(
        'invalid-operator',
        `The operator "${node.name}" of "${target.key}" needs a \`clause\` in \`fields\``,
        node,
      );
    case 'eq':
      return isTextual(target.field)
        ? equalsClause(target, String(node.value), node)
        : termClause(target, node.value, node);
  }
}

/** The field and value of a `term` with no other parameter. */
function plainTerm(clause: DslClause): [name: string, value: Scalar] | undefined {
  const [name, term] = ('term' in clause && Object.entries(clause.term)[0]) || [];
  const isPlain = term?.value !== undefined && Object.keys(term).length === 1;
  return name !== undefined && isPlain ? [name, term.value] : undefined;
}

/** Any of the equalities on one key. Its plain terms are one `terms`, so that a long list is a single clause. */
function listClause(clauses: readonly DslClause[]): DslClause {
  const terms = clauses.map(plainTerm);
  const name = terms.find(Boolean)?.[0];
  const values = terms.flatMap((term) => (term && term[0] === name ? [term[1]] : []));
  if (name === undefined || values.length < 2) return anyOf(clauses);
  return anyOf([{ terms: { [name]: values } }, ...clauses.filter((_, index) => terms[index]?.[0] !== name)]);
}

function needsOneItem(node: Node): boolean {
  if (node.type === 'or') return node.children.some(needsOneItem);
  if (node.type === 'nested') return needsOneItem(node.child);
  return node.type === 'and' || node.type === 'not';
}

function nestedClause(
  node: NestedNode,
  scope: IndexScope,
  writeChild: (items: IndexScope) => DslClause,
): DslClause {
  const target = indexedField(scope, node.key);
  const clause = writeChild(innerScope(scope, target));
  if (!target.settings.object) return someItem(target, clause);
  if (!needsOneItem(node.child)) return clause;
  // A list of plain objects is flattened, and no longer says which values belong together.
  if (target.field.many) refuse('invalid-operator', `"${node.key}" is not indexed item by item`, node);
  return someItem(target, clause);
}

const writer: TreeWriter<IndexScope, DslClause> = {
  and: allOf,
  or: anyOf,
  not: noneOf,
  // `-cat` must not hide a car.
  negatedScope: (scope) => ({ ...scope, freeText: { ...scope.freeText, fuzziness: 0 } }),
  nested: nestedClause,
  text(node, scope) {
    const targets = searchedKeys(scope.fields).map((key) => indexedField(scope, key));
    return anyOf(
      targets.map((target) => overridden(target, node) ?? freeTextClause(target, node, scope.freeText)),
    );
  },
  filter(node, scope) {
    const target = indexedField(scope, node.key);
    return overridden(target, node) ?? filterClause(target, node);
  },
  isListed: isEquality,
  list: (nodes, scope) => listClause(nodes.map((node) => writer.filter(node, scope))),
};

/** The clause for a node that `checkQuery` has passed. */
export function translate(scope: IndexScope, node: Node): DslClause {
  return writeTree(node, scope, writer);
}

/** The clause for what `checkQuery` returns. */
export function translateChecked(
  scope: IndexScope,
  checked: { root: Node | null; matchesNothing: boolean },
): DslClause {
  if (checked.matchesNothing) return { match_none: {} };
  return checked.root ? inContext(translate(scope, checked.root)) : { match_all: {} };
}
