import type { Node, Span } from '../../query/types.js';
import { cached, type ResolvedKey } from '../../schema/keys.js';
import { searchedKeys } from '../../schema/lookup.js';
import type { Field, FieldAllow, Schema } from '../../schema/types.js';
import type { Clause, ClauseList } from '../outline.js';
import type { Reader } from './reader.js';

/** The field that a key tests. There is none for a shortcut, for `sort`, or without a schema. */
export function fieldOf(target: ResolvedKey | undefined): Field | undefined {
  return target?.type === 'field' ? target.field : undefined;
}

const searchedIn = /* @__PURE__ */ cached(({ fields }: Schema) => new Set(searchedKeys(fields)));

/** Whether a key is a text that plain words look in too, and so likely holds prose. */
export function isSearchedText({ settings }: Reader, target: ResolvedKey): boolean {
  return (
    target.type === 'field' &&
    target.field?.kind === 'text' &&
    settings.schema !== undefined &&
    searchedIn(settings.schema).has(target.key)
  );
}

/** Whether neither the `allow` option nor the field's own turns a form off. */
export function allows(reader: Reader, form: keyof FieldAllow, target?: ResolvedKey): boolean {
  const { allow, isShortcut } = reader.settings;
  return allow[form] && (isShortcut || fieldOf(target)?.allow?.[form] !== false);
}

/** Whether a clause may be negated, which every field in its brackets has to allow. */
export function allowsNegation(reader: Reader, { filter, run }: Clause): boolean {
  return (
    allows(reader, 'not', filter?.target) && !run?.clauses.some((inner) => !allowsNegation(reader, inner))
  );
}

/** Whether a clause list is the `a or b` of `key:(a or b)`. */
export function isValueList({ owner, clauses, space }: ClauseList): boolean {
  const isItem = ({ negated, run, connective }: Clause, index: number): boolean =>
    !negated && !run && (index === 0 || (connective?.type ?? space) === 'or');
  return owner !== undefined && clauses.length > 1 && clauses.every(isItem);
}

/** The meaning of a pair of brackets, if they are allowed in the `outer` list. KQL's lists need theirs. */
export function ifGroupAllowed(
  reader: Reader,
  outer: ClauseList,
  inner: ClauseList,
  group: Span,
  node: Node | null,
): Node | null {
  const { allow, rules } = reader.settings;
  const isNested = outer.from > 0;
  if (
    (allow.groups && (allow.nesting || !isNested)) ||
    (!rules.punctuation && !outer.owner && isValueList(inner))
  )
    return node;
  return reader.refuse(
    'not-allowed',
    group,
    reader.messages[allow.groups ? 'nestingNotAllowed' : 'groupNotAllowed'],
  );
}
