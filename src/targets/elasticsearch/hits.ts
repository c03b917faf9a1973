// What a request says about its hits: their order, the parts to return, and the words to mark.
import type { FilterNode, Node, Sort } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import { holdsNumbers, ignoresAccents } from '../../schema/kinds.js';
import { recordAt } from '../../schema/lookup.js';
import type { Field, Fields } from '../../schema/types.js';
import { choiceValues } from '../../schema/values/choices.js';
import { refuse } from '../../query/error.js';
import { anyOf } from './bool.js';
import {
  indexedField,
  indexedType,
  literalField,
  standardType,
  wholeValueField,
  type IndexedField,
  type IndexScope,
} from './scope.js';
import { assertNoOthers } from './strict.js';
import { piecesOf, wordPatterns } from './text-clauses.js';
import type { DslClause, KeyOfKind, SortMode, SortStep } from './types.js';

/** What the app's own steps can sort by. */
export type SortKey<F extends Fields> =
  KeyOfKind<F, Exclude<Field['kind'], 'nested' | 'record'>> | '_score' | '_doc';

const LAST_IF_UNMAPPED = 'if (!doc.containsKey(params.field)) return params.order.size(); ';

// The earliest place of the document's values. With none that is listed, it comes last.
const PLACE_SCRIPT =
  'int first = params.order.size(); ' +
  'for (def value : doc[params.field]) { ' +
  'int place = params.order.indexOf(value); if (place >= 0 && place < first) first = place; ' +
  '} return first;';

// A document's numbers are longs, doubles or keywords, and none of them equals an integer of the parameters.
const NUMBER_PLACE_SCRIPT =
  'int first = params.order.size(); ' +
  'for (def value : doc[params.field]) { ' +
  'double number = Double.parseDouble(value.toString()); ' +
  'for (int place = 0; place < first; place++) { if (params.order[place] == number) first = place; } ' +
  '} return first;';

/** The steps that order hits by a field. Text takes two: without its accents, and then with them. */
export function sortSteps(scope: IndexScope, { key, direction }: Sort, mode?: SortMode): SortStep[] {
  const target = indexedField(scope, key);
  const { field, normalized, loose } = target;
  if (field.kind === 'nested' || field.kind === 'record')
    refuse('invalid-operator', `"${key}" has no single value to sort by`);
  const name = normalized ?? wholeValueField(target);
  // A record's name may be in no document yet, and so in no mapping.
  const mayBeUnmapped = target.record !== undefined || target.settings.optional;
  if (mode && mode !== 'min' && mode !== 'max' && field.kind !== 'number') {
    refuse('invalid-operator', `"${key}" holds no numbers to take the ${mode} of`);
  }
  if (field.kind !== 'enum' || !field.ordered) {
    const order = { order: direction, missing: '_last' as const, ...(mode && { mode }) };
    const extras = {
      ...(mayBeUnmapped && { unmapped_type: indexedType(target) as ReturnType<typeof standardType> }),
      // JavaScript would round nanoseconds, and `searchAfter` then repeat or skip hits.
      ...(indexedType(target) === 'date_nanos' && { numeric_type: 'date' as const }),
    };
    const exact = { [name]: { ...order, ...extras } };
    return loose && loose !== name ? [{ [loose]: { ...order, unmapped_type: 'keyword' } }, exact] : [exact];
  }
  if (mode && mode !== (direction === 'asc' ? 'min' : 'max')) {
    refuse('invalid-operator', `"${key}" is an ordered enum, which sorts by whichever value comes first`);
  }

  const order = choiceValues(field).map((value) => (normalized ? fold(String(value)) : value));
  if (direction === 'desc') order.reverse();
  const source =
    (mayBeUnmapped ? LAST_IF_UNMAPPED : '') + (holdsNumbers(field) ? NUMBER_PLACE_SCRIPT : PLACE_SCRIPT);
  return [{ _script: { type: 'number', order: 'asc', script: { source, params: { field: name, order } } } }];
}

/** The same for the app's own order. A field ascends by default, and `_score` descends. */
export function builderSortSteps(
  scope: IndexScope,
  key: string,
  direction: Sort['direction'] = key === '_score' ? 'desc' : 'asc',
  mode?: SortMode,
): SortStep[] {
  if (key === '_score' || key === '_doc') return [{ [key]: { order: direction } }];
  return sortSteps(scope, { key, direction }, mode);
}

/** A key, or a pattern of names in the index, such as `meta.*`. */
export type KeyOrGlob<F extends Fields> = (keyof F & string) | `${string}*${string}`;

/** Which parts of each document are returned. */
export type SourceFilter = string[] | false | { includes?: string[]; excludes: string[] };

/** The name in the index for a key. A pattern stays one, except in a record, where the name may be a user's. */
export function nameOrGlob(scope: IndexScope, key: string): string {
  const isGlob = key.includes('*') && !Object.hasOwn(scope.fields, key) && !recordAt(scope.fields, key);
  return isGlob ? key : literalField(scope, key).name;
}

/** The `_source` of a request or of inner hits. */
export function sourceFilter(
  scope: IndexScope,
  keys: readonly string[],
  exclude: readonly string[] = [],
): SourceFilter {
  // To Elasticsearch, an empty list means every field.
  if (keys.length === 0) return false;
  const includes = keys.map((key) => nameOrGlob(scope, key));
  return exclude.length > 0 ? { includes, excludes: exclude.map((key) => nameOrGlob(scope, key)) } : includes;
}

/** Which hits of a bucket or a group to return. */
export interface HitsOptions<F extends Fields> {
  size?: number;
  from?: number;
  /** The best scores first, by default. */
  sort?: readonly { key: SortKey<F>; direction?: 'asc' | 'desc' }[];
  source?: readonly KeyOrGlob<F>[];
}

/** The same, as JSON. */
export interface InnerHits {
  size?: number;
  from?: number;
  sort?: SortStep[];
  _source?: SourceFilter;
}

/** The body of `top_hits` or `inner_hits`. */
export function innerHits<F extends Fields>(
  scope: IndexScope,
  { sort, source, ...page }: HitsOptions<F> = {},
): InnerHits {
  function stepsOf({
    key,
    direction,
    ...others
  }: {
    key: string;
    direction?: Sort['direction'];
  }): SortStep[] {
    assertNoOthers('A step of `sort`', others);
    return builderSortSteps(scope, key, direction);
  }
  return {
    ...page,
    ...(sort && { sort: sort.flatMap(stepsOf) }),
    ...(source && { _source: sourceFilter(scope, source) }),
  };
}

/** The fields to mark, by their names in the index. */
export type HighlightedFields = Record<string, { highlight_query?: DslClause }>;

/** The filters on a key that aren't negated. */
function filtersOn(key: string, node: Node | null): FilterNode[] {
  if (node?.type === 'and' || node?.type === 'or')
    return node.children.flatMap((child) => filtersOn(key, child));
  return node?.type === 'filter' && node.key === key ? [node] : [];
}

/** The words to mark for a filter that tests the whole value. */
function wordsToMark(target: IndexedField, node: FilterNode): DslClause[] {
  if (node.op === 'eq') return [{ match_phrase: { [target.name]: { query: String(node.value) } } }];
  if (node.op !== 'wildcard') return [];
  return node.value.flatMap((part, index, parts) =>
    piecesOf(part).flatMap((piece, position, pieces) => {
      const followsStar = index > 0 && position === 0;
      const precedesStar = index < parts.length - 1 && position === pieces.length - 1;
      const word = [...(followsStar ? [''] : []), piece, ...(precedesStar ? [''] : [])];
      return wordPatterns(target, word, node);
    }),
  );
}

/** The `fields` of a highlight. `root` is the user's query, and `query` the request's. */
export function highlightedFields(
  targets: readonly IndexedField[],
  root: Node | null,
  query: DslClause,
): HighlightedFields {
  const entries = targets.flatMap((target): [string, HighlightedFields[string]][] => {
    // A field is marked only by the clauses that name it, and some of those name a subfield.
    if (!target.analyzed) {
      const loose = ignoresAccents(target.field, 'free-text') ? target.loose : undefined;
      return [target.normalized ?? wholeValueField(target), ...(loose ? [loose] : [])].map((name) => [
        name,
        {},
      ]);
    }
    const words = filtersOn(target.key, root).flatMap((node) => wordsToMark(target, node));
    return [[target.name, words.length > 0 ? { highlight_query: anyOf([query, ...words]) } : {}]];
  });
  return Object.fromEntries(entries);
}
