import type { Node, Span, TextNode } from '../../query/types.js';
import { ignoresAccents } from '../../schema/kinds.js';
import { searchedKeys } from '../../schema/lookup.js';
import { isEquality, writeTree, type EqualityNode } from '../write-tree.js';
import { testPart } from './accents.js';
import { fieldCondition } from './filter.js';
import { connect, fromHook, isNotTrue, sql, type SqlFragment } from './fragment.js';
import { locate, pooledValues, someItem, someValue, type Location, type TableScope } from './location.js';
import type { SqlOptions } from './types.js';
import { blaming, checkValue } from './unsupported.js';

/** What holds for a whole query, whatever the scope. */
export interface Settings {
  freeText: SqlOptions['freeText'];
  /** Tests free text once against a list of the searched columns. That saves parameters but no index serves it. */
  poolsFreeText: boolean;
  /** Counts down, so that a forged query of any size is given up as soon as it can't fit. */
  paramsLeft: number;
}

/** The condition needs more parameters than the statement has left. */
export class OutOfParams extends Error {}

function leaf(span: Span, settings: Settings, build: () => SqlFragment): SqlFragment {
  return blaming(span, () => {
    const condition = build();
    condition.values.forEach(checkValue);
    settings.paramsLeft -= condition.values.length;
    if (settings.paramsLeft < 0) throw new OutOfParams();
    return condition;
  });
}

function canPool(location: Location): boolean {
  const { field, options } = location;
  const isPlain = !options.join && !options.where && !options.toStored && !options.normalized;
  return isPlain && !field.many && ignoresAccents(field, 'free-text');
}

function freeTextCondition(node: TextNode, scope: TableScope, settings: Settings): SqlFragment {
  const standard = (): SqlFragment => {
    const searched = searchedKeys(scope.fields).map((key) => locate(scope, key));
    const pooled = settings.poolsFreeText ? searched.filter(canPool) : [];
    const conditions = searched
      .filter((location) => !pooled.includes(location))
      .map((location) => fieldCondition(location, node));
    if (pooled[0]) {
      const values = pooledValues(scope, pooled);
      // In the list, the values have lost their columns' types.
      const list = { ...pooled[0], family: undefined, options: { trigrams: false } };
      conditions.push(someValue(scope, values, testPart(list, values.value, node)));
    }
    return connect('OR', conditions);
  };
  const hooked = scope.depth === 0 ? settings.freeText?.(node, { sql, standard }) : undefined;
  return fromHook(hooked, 'freeText') ?? standard();
}

/** A checked node as a condition. It is NULL, and not false, for some of the rows that fail. */
export function toCondition(root: Node, table: TableScope, settings: Settings): SqlFragment {
  return writeTree<TableScope, SqlFragment>(root, table, {
    and: (children) => connect('AND', children),
    or: (children) => connect('OR', children),
    not: isNotTrue,
    nested: (node, scope, writeChild) => someItem(locate(scope, node.key), writeChild),
    text: (node, scope) => leaf(node, settings, () => freeTextCondition(node, scope, settings)),
    filter: (node, scope) => leaf(node, settings, () => fieldCondition(locate(scope, node.key), node)),
    // A hook is shown each filter by itself.
    isListed: (clause, scope): clause is EqualityNode =>
      isEquality(clause) && !locate(scope, clause.key).options.where,
    list(members, scope) {
      const [{ key, from }] = members;
      const to = members.reduce((last, member) => Math.max(last, member.to), from);
      const values = members.map(({ value }) => value);
      return leaf({ from, to }, settings, () => fieldCondition(locate(scope, key), { type: 'list', values }));
    },
  });
}
